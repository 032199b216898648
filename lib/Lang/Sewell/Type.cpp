// Makes types, and prints them.

#include "Type.h"

#include "llvm/ADT/STLExtras.h"

#include <numeric>

namespace lockstep::sewell {

Labels::Labels(ArrayRef<StringRef> Written)
    : Names(Written), Sorted(Written.size()) {
  std::iota(Sorted.begin(), Sorted.end(), 0);
  llvm::sort(Sorted,
             [&](unsigned A, unsigned B) { return Names[A] < Names[B]; });
}

unsigned Labels::rank(StringRef Name) const {
  auto IsBefore = [&](unsigned Position) { return Names[Position] < Name; };
  return llvm::partition_point(Sorted, IsBefore) - Sorted.begin();
}

std::optional<unsigned> Labels::find(StringRef Name) const {
  unsigned Rank = rank(Name);
  if (Rank == Sorted.size() || Names[Sorted[Rank]] != Name)
    return std::nullopt;
  return Sorted[Rank];
}

Type *Type::resolved() {
  Type *End = this;
  while (End->Solution)
    End = End->Solution;
  for (Type *Link = this; Link != End;)
    Link = std::exchange(Link->Solution, End);
  return End;
}

Type *Type::field(StringRef Label) const {
  std::optional<unsigned> Position = Fields->find(Label);
  return Position ? part(*Position) : nullptr;
}

bool Type::hasConstructorOf(const Type &Other) const {
  return Kind == Other.Kind &&
         (Fields == Other.Fields || Fields->names() == Other.Fields->names());
}

TypeArena::Solutions TypeArena::solutions() const {
  Solutions Found;
  for (const Type &Each : Types)
    Found.emplace_back(Each.Solution, Each.IsGround);
  return Found;
}

void TypeArena::restore(const Solutions &Earlier) {
  for (auto [Known, Each] : llvm::zip_first(Earlier, Types))
    std::tie(Each.Solution, Each.IsGround) = Known;
}

Type *TypeArena::make(TypeKind Kind, SourceRange Origin, ArrayRef<Type *> Parts,
                      const Labels *Fields) {
  Type &Fresh = Types.emplace_back(Type{Kind, Origin, {}, Fields});
  Fresh.Parts.assign(Parts.begin(), Parts.end());
  Fresh.IsGround =
      Kind != TypeKind::Variable && llvm::all_of(Parts, [](Type *Part) {
        return Part->resolved()->IsGround;
      });
  return &Fresh;
}

std::string TypePrinter::operator()(Type *Ty) {
  Printed = 0;
  print(Ty, Binding::Arrow);
  return std::exchange(Text, "");
}

void TypePrinter::print(Type *Ty, Binding Loosest) {
  if (++Printed > Limit) {
    Text += "...";
    return;
  }
  if (Variables != Naming::AsWritten)
    Ty = Ty->resolved();
  switch (Ty->Kind) {
  case TypeKind::Int:
    Text += "int";
    return;
  case TypeKind::Bool:
    Text += "bool";
    return;
  case TypeKind::Unit:
    Text += "unit";
    return;
  case TypeKind::Top:
    Text += "top";
    return;
  case TypeKind::Function:
    return printInfix(Ty, Loosest, Binding::Arrow, " -> ");
  case TypeKind::Product:
    return printInfix(Ty, Loosest, Binding::Product, " * ");
  case TypeKind::Sum:
    return printInfix(Ty, Loosest, Binding::Sum, " + ");
  case TypeKind::Record:
    return printRecord(Ty);
  case TypeKind::Ref:
  case TypeKind::List:
    print(Ty->Parts[0], Binding::Postfix);
    Text += Ty->is(TypeKind::Ref) ? " ref" : " list";
    return;
  case TypeKind::Variable:
    return printVariable(Ty);
  case TypeKind::Error:
    Text += "_";
    return;
  }
}

/// Only the arrow associates.
void TypePrinter::printInfix(Type *Ty, Binding Loosest, Binding Own,
                             StringRef Symbol) {
  auto Tighter = static_cast<Binding>(static_cast<int>(Own) + 1);
  if (Own < Loosest)
    Text += '(';
  print(Ty->Parts[0], Tighter);
  Text += Symbol;
  print(Ty->Parts[1], Own == Binding::Arrow ? Own : Tighter);
  if (Own < Loosest)
    Text += ')';
}

void TypePrinter::printRecord(Type *Ty) {
  Text += '{';
  for (auto [Position, Label] : llvm::enumerate(Ty->Fields->names())) {
    if (Position != 0)
      Text += ", ";
    if (Printed >= Limit) {
      Text += "...";
      break;
    }
    Text += Label;
    Text += ':';
    print(Ty->Parts[Position], Binding::Arrow);
  }
  Text += '}';
}

void TypePrinter::printVariable(Type *Ty) {
  Text += '\'';
  if (Variables != Naming::Alphabetical) {
    Text += Ty->Name;
    return;
  }
  constexpr unsigned Letters = 26;
  unsigned Number = Numbers.try_emplace(Ty, Numbers.size()).first->second;
  Text += static_cast<char>('a' + Number % Letters);
  if (Number >= Letters)
    Text += std::to_string(Number / Letters);
}

} // namespace lockstep::sewell
