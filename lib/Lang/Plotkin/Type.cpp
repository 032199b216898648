// Interns types, and prints them as a program would write them.

#include "Type.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::plotkin {

bool TypeTable::Order::operator()(const Type &A, const Type &B) const {
  return std::tie(A.Kind, A.Result, A.Params, A.Attributes) <
         std::tie(B.Kind, B.Result, B.Params, B.Attributes);
}

const Type *TypeTable::intern(Type Fresh) {
  auto IsError = [](const Type *Part) {
    return Part && Part->is(TypeKind::Error);
  };
  if (IsError(Fresh.Result) || llvm::any_of(Fresh.Params, IsError))
    return error();
  return &*Known.insert(std::move(Fresh)).first;
}

StringRef Type::keyword() const {
  if (Result->is(TypeKind::Command))
    return "procedure";
  return Result->is(TypeKind::Environment) ? "class" : "function";
}

static void print(raw_ostream &Out, const Type &Ty);

static void printOperand(raw_ostream &Out, const Type &Ty) {
  bool IsCompound = Ty.is(TypeKind::Abstraction);
  Out << (IsCompound ? "(" : "");
  print(Out, Ty);
  Out << (IsCompound ? ")" : "");
}

static void printAbstraction(raw_ostream &Out, const Type &Ty) {
  llvm::ListSeparator Comma;
  for (const Type *Param : Ty.Params)
    printOperand(Out << Comma, *Param);
  if (Ty.Params.empty())
    Out << "()";
  const Type &Result = *Ty.Result;
  if (Result.is(TypeKind::Command))
    Out << " proc";
  else if (Result.Params.size() == 1 && !Result.Result->is(TypeKind::Command))
    print(Out << " -> ", Result);
  else
    printOperand(Out << " -> ", Result);
}

static void printAttributes(raw_ostream &Out, const Type &Ty) {
  llvm::ListSeparator Comma;
  Out << '(';
  for (const auto &[Name, Attribute] : Ty.Attributes)
    print(Out << Comma << Name << " : ", *Attribute);
  Out << ')';
}

static void print(raw_ostream &Out, const Type &Ty) {
  switch (Ty.Kind) {
  case TypeKind::Nat:
    Out << "nat";
    return;
  case TypeKind::Bool:
    Out << "bool";
    return;
  case TypeKind::Loc:
  case TypeKind::Name:
    printOperand(Out, *Ty.Result);
    Out << (Ty.is(TypeKind::Loc) ? " loc" : " name");
    return;
  case TypeKind::Abstraction:
    return printAbstraction(Out, Ty);
  case TypeKind::Command:
    Out << "command";
    return;
  case TypeKind::Environment:
    return printAttributes(Out, Ty);
  case TypeKind::Error:
    Out << '?';
    return;
  }
}

std::string Type::toString() const {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  print(Out, *this);
  return Text;
}

} // namespace lockstep::plotkin
