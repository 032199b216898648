#include "Checker/TypePrinter.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sml {

using Form = Type::Form;

static constexpr size_t LongestText = 2000;

void TypePrinter::reserveNames(Type *Ty, unsigned Walk, size_t &Budget) {
  Ty = Types.head(Ty);
  if (Budget == 0 || std::exchange(Ty->Visit, Walk) == Walk)
    return;
  --Budget;
  if (Ty->Rigid && Taken.insert(Ty->Rigid->Text.ltrim('\'')).second)
    Names[Ty] = Ty->Rigid->Text;
  for (Type *Part : Ty->Parts)
    reserveNames(Part, Walk, Budget);
}

void TypePrinter::reserveNames(Type *Ty) {
  size_t Budget = LongestText;
  reserveNames(Ty, Types.startWalk(), Budget);
}

void TypePrinter::printVariable(Type *Variable) {
  if (Variable->Classes != 0) {
    static constexpr StringRef Defaults[] = {"int", "real", "word", "string"};
    Text += Defaults[llvm::countr_zero(Variable->Classes)];
    return;
  }
  std::string &Name = Names[Variable];
  while (Name.empty()) {
    std::string Letters(1, static_cast<char>('a' + NextLetter % 26));
    if (NextLetter >= 26)
      Letters += std::to_string(NextLetter / 26);
    ++NextLetter;
    bool IsFree = Bound && !llvm::is_contained(*Bound, Variable);
    if (Taken.insert(Letters).second)
      Name = std::string(Variable->HasEquality ? "''" : "'") +
             (IsFree ? "_" : "") + Letters;
  }
  Text += Name;
}

void TypePrinter::printArguments(ArrayRef<Type *> Parts) {
  if (Parts.size() == 1) {
    print(Parts[0], Context::Operand);
  } else if (!Parts.empty()) {
    for (auto [Index, Part] : llvm::enumerate(Parts)) {
      Text += Index == 0 ? "(" : ", ";
      print(Part, Context::Anywhere);
    }
    Text += ')';
  }
  Text += Parts.empty() ? "" : " ";
}

void TypePrinter::printFields(const Type &Record) {
  llvm::ListSeparator Comma;
  Text += '{';
  for (auto [Label, Field] : llvm::zip_equal(Record.Labels, Record.Parts)) {
    if (Text.size() > LongestText)
      break;
    Text += (StringRef(Comma) + Label->Text + " : ").str();
    print(Field, Context::Anywhere);
  }
  Text += Record.Fields ? (StringRef(Comma) + "...}").str() : "}";
}

void TypePrinter::print(Type *Ty, Context Within) {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  if (Text.size() > LongestText)
    return;
  Ty = Types.head(Ty);
  bool IsTuple = Ty->is(Form::Record) && formTuple(Ty->Labels);
  if (Ty->is(Form::Error) || Depth > LongestText) {
    Text += '_';
  } else if (Ty->is(Form::Constructed)) {
    printArguments(Ty->Parts);
    Text += Ty->Name->Spelling;
  } else if (IsTuple && Ty->Parts.empty()) {
    Text += "unit";
  } else if (IsTuple || Ty->is(Form::Function)) {
    bool IsEnclosed =
        Within >= (IsTuple ? Context::Operand : Context::LeftOfArrow);
    Text += IsEnclosed ? "(" : "";
    print(Ty->Parts[0], IsTuple ? Context::Operand : Context::LeftOfArrow);
    for (Type *Part : Ty->Parts.drop_front().take_front(LongestText)) {
      Text += IsTuple ? " * " : " -> ";
      print(Part, IsTuple ? Context::Operand : Context::Anywhere);
    }
    Text += IsEnclosed ? ")" : "";
  } else if (Ty->is(Form::Record) || Ty->Fields) {
    printFields(*Ty);
  } else {
    printVariable(Ty);
  }
}

std::string TypePrinter::operator()(Type *Ty) {
  print(Ty, Context::Anywhere);
  if (Text.size() > LongestText)
    Text = Text.substr(0, LongestText) + "...";
  return std::exchange(Text, {});
}

std::string TypePrinter::operator()(const Scheme &General) {
  llvm::SaveAndRestore<decltype(Bound)> InScheme(Bound, General.Variables);
  return (*this)(General.Body);
}

std::string TypePrinter::arguments(ArrayRef<Type *> Parts) {
  printArguments(Parts);
  return std::exchange(Text, {});
}

/// `C` or `C of t`, for a constructor of type \p Ty.
static std::string describeConstructor(Symbol Name, Type *Ty,
                                       TypePrinter &Show) {
  Ty = Ty->solved();
  return Name->Text.str() +
         (Ty->is(Form::Function) ? " of " + Show(Ty->Parts[0]) : "");
}

std::string describe(Symbol Name, const ValueEntry &Entry, TypeStore &Types) {
  TypePrinter Show(Types);
  if (Entry.IsConstructor && Entry.Kind == ValueEntry::Form::Exception)
    return "exception " + describeConstructor(Name, Entry.Ty.Body, Show);
  return ((Entry.IsConstructor ? "the constructor " : "val ") + Name->Text +
          " : " + Show(Entry.Ty))
      .str();
}

std::string describe(Symbol Name, const TypeEntry &Entry, TypeStore &Types) {
  TypePrinter Show(Types);
  ArrayRef<Type *> Parameters = Entry.Function.Variables;
  std::string Text = Show.arguments(Parameters) + Name->Text.str();
  for (auto [Index, Each] : llvm::enumerate(Entry.Constructors))
    Text += (Index == 0 ? " = " : " | ") +
            describeConstructor(Each.first,
                                Types.apply(Each.second.Ty, Parameters), Show);
  if (!Entry.Constructors.empty())
    return "datatype " + Text;

  const TypeName *Same = Types.nameOf(Entry.Function);
  bool IsAbstract = Same && Same->Where.File == Entry.Where.File &&
                    Same->Where.Range.Begin == Entry.Where.Range.Begin;
  if (!IsAbstract)
    return "type " + Text + " = " + Show(Entry.Function.Body);
  return (Same->Admits == Equality::Never ? "type " : "eqtype ") + Text;
}

} // namespace lockstep::sml
