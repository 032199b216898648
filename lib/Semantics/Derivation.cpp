#include "lockstep/Semantics/Derivation.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep {

Inference *Recorder::innermost() {
  return Hidden || Open.empty() ? nullptr : &Nodes[Open.back().Node];
}

std::vector<size_t> &Recorder::siblingsAt(size_t Height) {
  return Height == 0 ? Roots : Nodes[Open[Height - 1].Node].Premises;
}

void Recorder::overflow() {
  if (!std::exchange(IsFull, true) && WhenFull)
    WhenFull();
}

MarkedText Recorder::print(Printer Text) {
  if (!Text || IsFull)
    return "";
  MarkedText Printed = capture(Text);
  Bytes += Printed.size();
  if (Bytes > MaxBytes)
    overflow();
  return Printed;
}

void Recorder::open(const RuleSet *Rules, Printer Question) {
  if (Nodes.size() == MaxNodes)
    overflow();
  if (IsFull || height() > MaxDepth) {
    if (Inference *Conclusion = innermost())
      Conclusion->IsElided = true;
    ++Hidden;
    return;
  }
  siblingsAt(Open.size()).push_back(Nodes.size());
  Open.push_back({Nodes.size(), Rules});
  Nodes.push_back({.Judgement = print(Question)});
}

void Recorder::closeTo(size_t Height) {
  Hidden = Height - std::min(Height, Open.size());
  for (; Open.size() > Height; Open.pop_back()) {
    Inference &Node = Nodes[Open.back().Node];
    auto Holds = [&](size_t Premise) {
      return Nodes[Premise].Status == Verdict::Holds;
    };
    if (!Open.back().IsAnswered)
      Node.Judgement += '?';
    else if (Node.Status != Verdict::Fails &&
             llvm::all_of(Node.Premises, Holds))
      Node.Status = Verdict::Holds;
  }
}

void Recorder::prove(size_t Height, Printer Answer) {
  for (size_t Level = Height; Level < Open.size(); ++Level) {
    Open[Level].IsAnswered = true;
    Nodes[Open[Level].Node].Judgement += print(Answer);
  }
}

void Recorder::proveLater(size_t Height,
                          std::function<void(raw_ostream &)> Answer) {
  for (size_t Level = Height; Level < Open.size(); ++Level) {
    Open[Level].IsAnswered = true;
    Deferred.emplace_back(Open[Level].Node, Answer);
  }
}

void Recorder::settle() {
  for (const auto &[Node, Answer] : std::exchange(Deferred, {}))
    Nodes[Node].Judgement += print(Answer);
}

void Recorder::name(const RuleSet *Rules, StringRef Rule) {
  if (Inference *Node = innermost(); Node && Open.back().Rules == Rules)
    Node->Rule = Rule;
}

void Recorder::addCondition(Printer Condition) {
  if (Inference *Node = innermost())
    Node->Conditions.push_back(print(Condition));
}

static void markFailure(Inference &Node, const Twine &Reason) {
  if (std::exchange(Node.Status, Verdict::Fails) != Verdict::Fails)
    Node.Reason = Reason.str();
}

// A failure among the goals that are left out counts against the nearest one
// that is shown.
void Recorder::reject(const Twine &Reason) {
  if (!Open.empty())
    markFailure(Nodes[Open.back().Node], Reason);
}

void Recorder::rejectPremise(const Twine &Reason) {
  const std::vector<size_t> &Premises = siblingsAt(Open.size());
  if (Hidden || Premises.empty())
    return reject(Reason);
  markFailure(Nodes[Premises.back()], Reason);
}

void Recorder::adoptLastPremise() {
  Inference *Node = innermost();
  if (!Node)
    return;
  std::vector<size_t> &Siblings = siblingsAt(Open.size() - 1);
  if (Siblings.size() < 2)
    return;
  Node->Premises.push_back(Siblings.end()[-2]);
  Siblings.erase(Siblings.end() - 2);
}

Derivation Recorder::take(StringRef Stuck) {
  Derivation Tree;
  if (!Roots.empty())
    Tree = {std::move(Nodes), Roots.back()};
  Nodes.clear();
  Roots.clear();
  Deferred.clear();
  Bytes = 0;
  IsFull = false;
  if (Tree.empty() || Stuck.empty() || Tree.root().Status == Verdict::Holds)
    return Tree;

  Inference *Last = &Tree.Nodes[Tree.Root];
  while (!Last->Premises.empty() &&
         Tree[Last->Premises.back()].Status != Verdict::Holds)
    Last = &Tree.Nodes[Last->Premises.back()];
  markFailure(*Last, Stuck);
  return Tree;
}

} // namespace lockstep
