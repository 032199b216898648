#include "Domains.h"

#include "lockstep/Semantics/Notation.h"

#include "llvm/ADT/StringExtras.h"

#include <map>
#include <vector>

namespace lockstep::strachey {

raw_ostream &operator<<(raw_ostream &Out, const Value &V) {
  if (const auto *Truth = std::get_if<bool>(&V))
    return Out << (*Truth ? "true" : "false");
  if (const auto *Number = std::get_if<Integer>(&V))
    return Out << *Number;
  return Out << placeholder(kindOf(V));
}

/// A program can chain any number of cells and scopes. So what a deletion
/// releases waits its turn, instead of being deleted by a nested call.
template <typename Node> static void deleteInTurn(Node *Dead) {
  static thread_local std::vector<Node *> Waiting;
  static thread_local bool IsDeleting = false;
  Waiting.push_back(Dead);
  if (std::exchange(IsDeleting, true))
    return;
  while (!Waiting.empty()) {
    Node *Next = Waiting.back();
    Waiting.pop_back();
    delete Next;
  }
  IsDeleting = false;
}

Location newLocation(Value Contents) {
  return {new Cell{std::move(Contents)}, deleteInTurn<Cell>};
}

static unsigned depth(const Scope *Which) { return Which->Binder->Depth; }

/// Two shortcuts of one length merge into a longer one, as the digits of a
/// skew-binary number do.
static const Scope *shortcutBelow(const Scope *Outer) {
  const Scope *Near = Outer ? Outer->Shortcut : nullptr;
  const Scope *Far = Near ? Near->Shortcut : nullptr;
  bool Merge = Far && depth(Outer) - depth(Near) == depth(Near) - depth(Far);
  return Merge ? Far : Outer;
}

Environment extend(Scope Innermost) {
  Innermost.Shortcut = shortcutBelow(Innermost.Outer.get());
  return {new Scope(std::move(Innermost)), deleteInTurn<Scope>};
}

Environment findScope(const Environment &Env, const Phrase &Binder) {
  if (Env->Binder == &Binder)
    return Env;
  const Scope *Inside = Env.get();
  while (Inside->Outer->Binder != &Binder)
    Inside = depth(Inside->Shortcut) > Binder.Depth ? Inside->Shortcut
                                                    : Inside->Outer.get();
  return Inside->Outer;
}

void StateView::add(std::string Name, const Location &Alpha) {
  Names[Alpha.get()] = {std::move(Name), Alpha};
}

void StateView::printValue(raw_ostream &Out, const Value &V) const {
  if (const auto *Alpha = std::get_if<Location>(&V))
    Out << '@' << Names.find(Alpha->get())->second.first;
  else
    Out << V;
}

void StateView::printEnvironment(raw_ostream &Out,
                                 const Environment &Env) const {
  std::map<StringRef, const Scope *> Visible;
  for (const Scope *Each = Env.get(); Each; Each = Each->Outer.get())
    for (const std::string &Name : Each->Binder->Names)
      Visible.try_emplace(Name, Each);
  llvm::ListSeparator Comma;
  Out << '{';
  for (auto [Name, Where] : Visible) {
    Out << Comma << Name << ' ' << Symbol::MapsTo << ' ';
    if (Where->Binder->Shape == Form::Lambda)
      printValue(Out, Where->Argument);
    else if (Where->Approximant)
      Out << "θ" << *Where->Approximant;
    else
      Out << "θ";
  }
  Out << '}';
}

void StateView::printState(raw_ostream &Out) const {
  llvm::ListSeparator Comma;
  Out << '{';
  for (const auto &[Name, Alpha] : llvm::make_second_range(Names)) {
    Out << Comma << '@' << Name << ' ' << Symbol::MapsTo << ' ';
    printValue(Out, Alpha->Contents);
  }
  Out << '}';
}

} // namespace lockstep::strachey
