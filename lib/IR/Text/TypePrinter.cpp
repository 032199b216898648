#include "TypePrinter.h"

#include "Spelling.h"
#include "lockstep/IR/Printer.h"

#include "llvm/ADT/StringSet.h"

namespace lockstep::ir {

/// The longest text of a type that is repeated at each use.
static constexpr size_t LongestSpelling = 100;

void printString(raw_ostream &Out, StringRef Text) {
  Out << '"';
  for (char Byte : Text) {
    if (Byte == '\n')
      Out << "\\n";
    else if (Byte == '"' || Byte == '\\')
      Out << '\\' << Byte;
    else if (llvm::isPrint(Byte))
      Out << Byte;
    else
      Out << '\\' << llvm::toHex(StringRef(&Byte, 1));
  }
  Out << '"';
}

void printWord(raw_ostream &Out, StringRef Word) {
  if (!Word.empty() && llvm::isAlpha(Word.front()) &&
      llvm::all_of(Word, isNameCharacter) && !isTypeKeyword(Word))
    Out << Word;
  else
    printString(Out, Word);
}

void TypePrinter::printList(raw_ostream &Out, ArrayRef<const Type *> Types) {
  llvm::interleaveComma(Types, Out, [&](const Type *Ty) { print(Out, Ty); });
}

void TypePrinter::printResults(raw_ostream &Out, const Type *Function) {
  ArrayRef<const Type *> Results = Function->results();
  if (Results.empty())
    return;
  Out << (Results.size() == 1 ? " -> " : " -> [");
  printList(Out, Results);
  Out << (Results.size() == 1 ? "" : "]");
}

void TypePrinter::printStructure(raw_ostream &Out, const Type *Ty) {
  switch (Ty->kind()) {
  case TypeKind::Int:
    Out << "int";
    return;
  case TypeKind::Bool:
    Out << "bool";
    return;
  case TypeKind::Word:
    Out << "word" << Ty->bits();
    return;
  case TypeKind::Real:
    Out << "real";
    return;
  case TypeKind::Exception:
    Out << "exn";
    return;
  case TypeKind::Sum:
    return printWord(Out, Ty->name());
  case TypeKind::Ref:
    return print(Out << "ref ", Ty->element());
  case TypeKind::Array:
    return print(Out << "array ", Ty->element());
  case TypeKind::Tag:
    return print(Out << "tag ", Ty->element());
  case TypeKind::Tuple:
    printList(Out << '(', Ty->fields());
    Out << ')';
    return;
  case TypeKind::Function:
    printList(Out << "fn(", Ty->params());
    return printResults(Out << ')', Ty);
  }
}

static bool hasDistinctConstructors(const Type *Sum) {
  llvm::StringSet<> Seen;
  return llvm::all_of(Sum->constructors(), [&](const Constructor &Each) {
    return Seen.insert(Each.Name).second;
  });
}

const TypePrinter::Spelling &TypePrinter::spell(const Type *Ty) {
  if (auto Found = Known.find(Ty); Found != Known.end())
    return Found->second;
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  printStructure(Out, Ty);
  if (Text.size() > LongestSpelling) {
    std::string Name = "#" + std::to_string(++AbbreviationCount);
    Abbreviations += "type " + Name + " = " + Text + "\n";
    Text = Name;
  }
  return Known[Ty] = {Text, hasDistinctConstructors(Ty)};
}

void TypePrinter::print(raw_ostream &Out, const Type *Ty) {
  Out << spell(Ty).Text;
}

void TypePrinter::printConstructor(raw_ostream &Out, const Type *Sum,
                                   unsigned Which) {
  if (Sum && Which < Sum->constructors().size() &&
      spell(Sum).HasDistinctConstructors)
    printWord(Out, Sum->constructors()[Which].Name);
  else
    Out << Which;
}

void TypePrinter::printSumDeclaration(raw_ostream &Out, const Type *Sum) {
  printWord(Out << "sum ", Sum->name());
  llvm::ListSeparator Comma(",");
  Out << " {";
  for (const Constructor &Each : Sum->constructors()) {
    printWord(Out << Comma << ' ', Each.Name);
    if (!Each.Fields.empty()) {
      printList(Out << '(', Each.Fields);
      Out << ')';
    }
  }
  Out << " }\n";
}

std::string toString(const Type *Ty) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  TypePrinter().printStructure(Out, Ty);
  return Text;
}

} // namespace lockstep::ir
