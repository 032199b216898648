#include "ValuePrinter.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/SaveAndRestore.h"

#include <charconv>
#include <cmath>

namespace lockstep::sml {

using rules::Value;

static constexpr unsigned DeepestShown = 12;
static constexpr size_t MostElements = 100;
static constexpr size_t MostCharacters = 4000;

namespace {
class ValuePrinter {
public:
  ValuePrinter(const Scope &Visible, TypeStore &Types, raw_ostream &Out)
      : Bound(Visible.since({})), Types(Types), Out(Out) {}

  /// \p IsOperand asks for parentheses around an application.
  void print(Value Shown, Type *Ty, bool IsOperand = false);

private:
  void printBuiltin(Value Shown, Type *Ty, bool IsOperand);
  void printApplied(StringRef Name, Value Argument, Type *Ty, bool IsOperand);
  void printElements(ArrayRef<Value> Elements, Type *Ty);
  void printRecord(Value Shown, const Type &Ty);
  void printData(Value Shown, Type *Ty, bool IsOperand);
  void printException(Value Shown, bool IsOperand);
  const TypeEntry *findDatatype(const Environment &Members, TypeName *Name);

  Environment Bound;
  TypeStore &Types;
  raw_ostream &Out;
  llvm::DenseMap<TypeName *, const TypeEntry *> Datatypes;
  unsigned Depth = 0;
};
} // namespace

static std::string describeReal(double Number, unsigned Bits) {
  if (std::isnan(Number))
    return "nan";
  char Buffer[32];
  char *End = Bits == 32 ? std::to_chars(Buffer, std::end(Buffer),
                                         static_cast<float>(Number))
                               .ptr
                         : std::to_chars(Buffer, std::end(Buffer), Number).ptr;
  std::string Text(Buffer, End);
  std::ranges::replace(Text, '-', '~');
  std::ranges::replace(Text, 'e', 'E');
  std::erase(Text, '+');
  return Text + (Text.find_first_of(".Ei") == Text.npos ? ".0" : "");
}

void ValuePrinter::printApplied(StringRef Name, Value Argument, Type *Ty,
                                bool IsOperand) {
  Out << (IsOperand ? "(" : "") << Name << ' ';
  print(Argument, Ty, /*IsOperand=*/true);
  Out << (IsOperand ? ")" : "");
}

void ValuePrinter::printElements(ArrayRef<Value> Elements, Type *Ty) {
  llvm::interleaveComma(Elements.take_front(MostElements), Out,
                        [&](Value Each) { print(Each, Ty); });
  Out << (Elements.size() > MostElements ? ", ..." : "");
}

void ValuePrinter::printBuiltin(Value Shown, Type *Ty, bool IsOperand) {
  using Literal = syntax::Constant;
  switch (Ty->Name->Kind) {
  case Builtin::Int:
    Out << Literal{Literal::Form::Integer, Shown.integer()};
    return;
  case Builtin::Word:
    Out << "0wx" << llvm::utohexstr(Shown.Number);
    return;
  case Builtin::Real:
    Out << describeReal(Shown.Real, Shown.Bits);
    return;
  case Builtin::Char:
    Out << Literal{Literal::Form::Character, Shown.Number};
    return;
  case Builtin::String:
    Out << Literal{Literal::Form::String, 0,
                   bytesOf(Shown).substr(0, MostCharacters)}
        << (Shown.fields().size() > MostCharacters ? "..." : "");
    return;
  case Builtin::Exception:
    return printException(Shown, IsOperand);
  case Builtin::Reference:
    return printApplied("ref", Shown[0], Ty->Parts[0], IsOperand);
  case Builtin::Array:
  case Builtin::Vector:
    Out << (Ty->is(Builtin::Array) ? "[|" : "#[");
    printElements(Shown.fields(), Ty->Parts[0]);
    Out << (Ty->is(Builtin::Array) ? "|]" : "]");
    return;
  default:
    return printData(Shown, Ty, IsOperand);
  }
}

/// A packet does not say what type it carries, so only the text of `Fail` is
/// shown.
void ValuePrinter::printException(Value Shown, bool IsOperand) {
  StringRef Name = Shown[0].info<Spelling>()->Text;
  Value Argument = Shown[1];
  bool IsText = Argument.is(Value::Form::Vector) && Name == "Fail";
  if (Argument.is(Value::Form::Unit)) {
    Out << Name;
    return;
  }
  Out << (IsOperand ? "(" : "") << Name << ' ';
  if (IsText)
    Out << syntax::Constant{syntax::Constant::Form::String, 0,
                            bytesOf(Argument)};
  else
    Out << '-';
  Out << (IsOperand ? ")" : "");
}

void ValuePrinter::printRecord(Value Shown, const Type &Ty) {
  bool IsTuple = formTuple(Ty.Labels);
  Out << (IsTuple ? '(' : '{');
  for (auto [Index, Label] : llvm::enumerate(Ty.Labels)) {
    Out << (Index == 0 ? "" : ", ")
        << (IsTuple ? "" : Label->Text.str() + " = ");
    print(Shown[Index], Ty.Parts[Index]);
  }
  Out << (IsTuple ? ')' : '}');
}

const TypeEntry *ValuePrinter::findDatatype(const Environment &Members,
                                            TypeName *Name) {
  for (const TypeEntry &Entry : llvm::make_second_range(Members.Types))
    if (!Entry.Constructors.empty() && Types.nameOf(Entry.Function) == Name)
      return &Entry;
  for (const Environment *Inner : llvm::make_second_range(Members.Structures))
    if (const TypeEntry *Found = findDatatype(*Inner, Name))
      return Found;
  return nullptr;
}

void ValuePrinter::printData(Value Shown, Type *Ty, bool IsOperand) {
  if (!Datatypes.contains(Ty->Name))
    Datatypes[Ty->Name] = findDatatype(Bound, Ty->Name);
  const TypeEntry *Entry = Datatypes[Ty->Name];
  if (!Entry) {
    Out << '-';
    return;
  }
  Symbol Name = Shown.info<Spelling>();
  if (Name->Text == "::" || Name->Text == "nil") {
    std::vector<Value> Elements;
    for (; Shown.isObject() && Elements.size() <= MostElements;
         Shown = Shown[0][1])
      Elements.push_back(Shown[0][0]);
    Out << '[';
    printElements(Elements, Ty->Parts[0]);
    Out << ']';
  } else if (!Shown.isObject()) {
    Out << Name->Text;
  } else {
    auto Found = llvm::find_if(Entry->Constructors, [&](const auto &Each) {
      return Each.first == Name;
    });
    Type *Function = Types.head(Types.apply(Found->second.Ty, Ty->Parts));
    printApplied(Name->Text, Shown[0], Function->Parts[0], IsOperand);
  }
}

void ValuePrinter::print(Value Shown, Type *Ty, bool IsOperand) {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  Ty = Types.head(Ty);
  if (Depth > DeepestShown || Out.tell() > MostCharacters)
    Out << "...";
  else if (Ty->is(Type::Form::Record))
    printRecord(Shown, *Ty);
  else if (Ty->Name)
    printBuiltin(Shown, Ty, IsOperand);
  else
    Out << (Ty->is(Type::Form::Function) ? "fn" : "-");
}

std::string describe(Value Shown, Type *Ty, const Scope &Visible,
                     TypeStore &Types) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  ValuePrinter(Visible, Types, Out).print(Shown, Ty);
  return Text;
}

} // namespace lockstep::sml
