// The transformations (a) to (f), each applied to the first equation that any
// of them fits.

#include "Transformations.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::sewell {

namespace {
class EquationSet {
public:
  EquationSet(ArrayRef<TypePair> Equations, raw_ostream &Out)
      : Open(Equations.rbegin(), Equations.rend()), Out(Out) {}

  std::optional<Clash> solve();

private:
  bool transform(Type *S, Type *T);
  void eliminate(Type *X, Type *T);
  bool fail(char Letter, Type *S, Type *T);
  void print(const Twine &Margin);

  /// The variables x whose equation x = t is the only one to mention them.
  std::vector<Type *> Solved;
  std::vector<TypePair> Open; ///< The next to be examined is last.
  raw_ostream &Out;
  TypePrinter Show{TypePrinter::Naming::Given};
};
} // namespace

void EquationSet::print(const Twine &Margin) {
  llvm::ListSeparator Comma;
  Out << Margin << " {";
  for (Type *X : Solved)
    Out << Comma << '\'' << X->Name << " = " << Show(X);
  for (auto [S, T] : llvm::reverse(Open))
    Out << Comma << Show(S) << " = " << Show(T);
  Out << "}\n";
}

bool EquationSet::fail(char Letter, Type *S, Type *T) {
  Out << '(' << Letter << ") fails at " << Show(S) << " = " << Show(T) << '\n';
  return false;
}

/// (f) If x occurs in other equations, it is replaced there by t.
void EquationSet::eliminate(Type *X, Type *T) {
  auto Mentions = [&](Type *Ty) { return occursIn(X, Ty); };
  bool OccursElsewhere =
      llvm::any_of(Solved, Mentions) || llvm::any_of(Open, [&](TypePair Other) {
        return Mentions(Other.first) || Mentions(Other.second);
      });
  X->Solution = T;
  Solved.push_back(X);
  if (OccursElsewhere)
    print("(f)");
}

/// Deals with S = T, which has been taken out of the set. False if that fails.
bool EquationSet::transform(Type *S, Type *T) {
  if (!S->is(TypeKind::Variable) && !T->is(TypeKind::Variable)) {
    // (b) F(s1, ..., sm) = G(t1, ..., tn) fails.
    if (!S->hasConstructorOf(*T))
      return fail('b', S, T);
    // (a) F(s1, ..., sn) = F(t1, ..., tn) becomes s1 = t1, ..., sn = tn.
    for (size_t Index = S->Parts.size(); Index-- > 0;)
      Open.emplace_back(S->part(Index), T->part(Index));
    print("(a)");
  } else if (S == T) { // (c) x = x is dropped.
    print("(c)");
  } else if (!S->is(TypeKind::Variable)) { // (d) t = x becomes x = t.
    Open.emplace_back(T, S);
    print("(d)");
  } else if (occursIn(S, T)) { // (e) x = t fails if x occurs in t.
    return fail('e', S, T);
  } else {
    eliminate(S, T);
  }
  return true;
}

std::optional<Clash> EquationSet::solve() {
  print("   ");
  while (!Open.empty()) {
    Clash Next = {Open.back().first->resolved(),
                  Open.back().second->resolved()};
    Open.pop_back();
    if (!transform(Next.Left, Next.Right))
      return Next;
  }
  return std::nullopt;
}

std::optional<Clash> unifyInSteps(ArrayRef<TypePair> Equations,
                                  raw_ostream &Out) {
  return EquationSet(Equations, Out).solve();
}

} // namespace lockstep::sewell
