// The transition systems of Plotkin's first chapter. They have no types, so any
// of them may be stuck.

#include "Writer.h"

namespace lockstep::fuzz {

namespace {
class SystemWriter : Writer {
public:
  explicit SystemWriter(Chooser &Choose) : Writer(Choose) {}

  Sample counters();
  Sample automaton();
  Sample grammar();
  Sample petriNet();

private:
  Text joined(unsigned Most, StringRef Separator, Maker Item) {
    return llvm::join(several(1, Most, Item), Separator);
  }
  /// Takes a turn round a loop for each unit of \p From, and empties it.
  void drain(StringRef From, std::vector<Text> &Lines);
};
} // namespace

void SystemWriter::drain(StringRef From, std::vector<Text> &Lines) {
  auto Line = [&](size_t Ahead) { return llvm::utostr(Lines.size() + Ahead); };
  size_t Test = Lines.size();
  Lines.emplace_back();
  Choose.repeat(0, 3, [&] {
    Text Counter = Choose.among({"J", From == "I" ? "K" : "I"});
    Lines.push_back(
        fill("% % : %", {Choose.oneIn(6) ? "dec" : "inc", Counter, Line(2)}));
  });
  Lines.push_back(fill("dec % : %", {From.str(), llvm::utostr(Test + 1)}));
  Lines[Test] =
      fill("zero % : %/%", {From.str(), Line(1), llvm::utostr(Test + 2)});
}

Sample SystemWriter::counters() {
  risk("may stop only");
  risk("decrement");
  risk("instruction");
  std::vector<Text> Lines;
  if (Choose.oneIn(4))
    Lines = {"zero J : 3/2", "dec K : 3"};
  Choose.repeat(1, 4, [&] { drain(Choose.among({"I", "K"}), Lines); });
  Lines.emplace_back(Choose.oneIn(8) ? "inc J : 99" : "stop");
  Made.Arguments = {"I=" + digit(), "J=" + natural(), "K=" + digit(3)};
  return finish(llvm::join(Lines, "\n"));
}

Sample SystemWriter::automaton() {
  risk("state");
  auto State = [&] { return Choose.among({"p", "q", "r"}); };
  auto Move = [&] { return fill("% % -> %", {State(), digit(2), State()}); };
  return finish(fill("start p\nfinal %\np 0, 1 -> %\n%\ninput %",
                     {State(), State(), joined(8, "\n", Move),
                      joined(6, "", [&] { return digit(2); })}));
}

Sample SystemWriter::grammar() {
  maybeVariant("leftmost", 2);
  auto Word = [&](ArrayRef<StringRef> Symbols) {
    return joined(4, "", [&] { return Choose.among(Symbols); });
  };
  return finish(fill(
      "S -> % | %\nT -> % | ε",
      {Word({"a", "T"}), Word({"a", "b", "S", "T"}), Word({"a", "b", "S"})}));
}

/// Tokens move only to later conditions, so every run ends.
Sample SystemWriter::petriNet() {
  risk("contact");
  return finish("case c0 c1\n" + joined(5, "\n", [&] {
                  unsigned From = Choose.below(4);
                  return fill("%: c% -> c%",
                              {fresh("e"), llvm::utostr(From),
                               llvm::utostr(From + 1 + Choose.below(3))});
                }));
}

Sample generateCounters(Chooser &Choose) {
  return SystemWriter(Choose).counters();
}
Sample generateAutomaton(Chooser &Choose) {
  return SystemWriter(Choose).automaton();
}
Sample generateGrammar(Chooser &Choose) {
  return SystemWriter(Choose).grammar();
}
Sample generatePetriNet(Chooser &Choose) {
  return SystemWriter(Choose).petriNet();
}

} // namespace lockstep::fuzz
