// Makes terms.

#include "Syntax.h"

namespace lockstep::plotkin {

Term::~Term() {
  while (!Parts.empty())
    if (TermRef Last = Parts.pop_back_val(); Last && Last->UseCount() == 1)
      while (!Last->Parts.empty())
        Parts.push_back(Last->Parts.pop_back_val());
}

TermRef makeTerm(TermKind Kind, SourceRange Range, ArrayRef<TermRef> Parts) {
  TermRef Fresh = llvm::makeIntrusiveRefCnt<Term>();
  Fresh->Kind = Kind;
  Fresh->Range = Range;
  Fresh->Parts.append(Parts.begin(), Parts.end());
  return Fresh;
}

TermRef makeCopy(const Term &Original) {
  return llvm::makeIntrusiveRefCnt<Term>(Original);
}

TermRef unshare(TermRef Shared) {
  return Shared->UseCount() == 1 ? Shared : makeCopy(*Shared);
}

TermRef makeBlock(const TermRef &Declaration, const TermRef &Body,
                  const Type &Ty) {
  TermKind Kind = Ty.is(TypeKind::Command)       ? TermKind::Block
                  : Ty.is(TypeKind::Environment) ? TermKind::Private
                                                 : TermKind::Let;
  return makeTerm(Kind, Body->Range, {Declaration, Body});
}

TermRef makeBinding(StringRef Name, const TermRef &Value) {
  TermRef Fresh = makeTerm(TermKind::Binding, {}, Value);
  Fresh->Name = Name;
  return Fresh;
}

TermRef makeEnvironment(ArrayRef<TermRef> Bindings) {
  return makeTerm(TermKind::Environment, {}, Bindings);
}

TermRef makeNumber(Integer Value) {
  TermRef Fresh = makeTerm(TermKind::Number, {});
  Fresh->Number = std::move(Value);
  return Fresh;
}

TermRef makeTruth(bool Value) {
  TermRef Fresh = makeTerm(TermKind::Truth, {});
  Fresh->IsTrue = Value;
  return Fresh;
}

TermRef makeDefault(const Type &Ty) {
  return Ty.is(TypeKind::Bool) ? makeTruth(false) : makeNumber(0);
}

std::map<StringRef, TermRef> visibleBindings(const Term &Environment) {
  std::map<StringRef, TermRef> Visible;
  for (const TermRef &Binding : Environment.Parts)
    Visible.try_emplace(Binding->Name, Binding->Parts[0]);
  return Visible;
}

const TermRef &valueIn(const Term &Environment, StringRef Name) {
  auto Binds = [&](const TermRef &Binding) { return Binding->Name == Name; };
  return (*llvm::find_if(Environment.Parts, Binds))->Parts[0];
}

} // namespace lockstep::plotkin
