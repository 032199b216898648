#include "lockstep/Semantics/Primitives.h"

#include "lockstep/Semantics/Notation.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"

namespace lockstep {

std::optional<Integer> calculate(Operator Op, const Integer &A,
                                 const Integer &B) {
  if (isDivision(Op) && B.isZero())
    return std::nullopt;
  switch (Op) {
  case Operator::Add:
    return A + B;
  case Operator::Subtract:
    return A - B;
  case Operator::Multiply:
    return A * B;
  case Operator::Quotient:
    return A.quot(B);
  case Operator::Div:
    return A.div(B);
  case Operator::Mod:
    return A.mod(B);
  default:
    llvm_unreachable("not an arithmetic operator");
  }
}

bool compare(Operator Op, const Integer &A, const Integer &B) {
  switch (Op) {
  case Operator::Equal:
    return A == B;
  case Operator::NotEqual:
    return A != B;
  case Operator::Less:
    return A < B;
  case Operator::LessEqual:
    return A <= B;
  case Operator::Greater:
    return A > B;
  case Operator::GreaterEqual:
    return A >= B;
  default:
    llvm_unreachable("not a comparison");
  }
}

NamedIntegers initialStore(ArrayRef<Input> Locations,
                           const NamedIntegers &Arguments, bool IsExact) {
  NamedIntegers Store = Arguments;
  if (!IsExact)
    for (const Input &Each : Locations)
      Store.try_emplace(Each.Name, 0);
  return Store;
}

Diagnostic divisionByZero(const SourceFile &File, SourceRange Range) {
  return Diagnostic::error(File, Range, "division by zero");
}

Diagnostic absentLocation(const SourceFile &File, SourceRange Range,
                          StringRef Name) {
  return Diagnostic::error(File, Range,
                           "the location '" + Name + "' is not in the store");
}

void printStore(raw_ostream &Out, const NamedIntegers &Store) {
  for (const auto &[Name, Value] : Store)
    Out << Name << " = " << Value << '\n';
}

void printStoreInline(raw_ostream &Out, const NamedIntegers &Store) {
  llvm::ListSeparator Comma;
  Out << '{';
  for (const auto &[Name, Value] : Store) {
    Out << Comma;
    Marked Entry = Marked::storeEntry(Out);
    Out << Name << ' ' << Symbol::MapsTo << ' ' << Value;
  }
  Out << '}';
}

} // namespace lockstep
