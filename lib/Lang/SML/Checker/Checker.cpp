// Looks up names, and settles what a phrase leaves to its context: overloading
// and flexible records.

#include "Checker/Checker.h"

#include "Checker/TypePrinter.h"
#include "lockstep/Support/Limits.h"

#include <cmath>

namespace lockstep::sml {

using syntax::LongName;

/// Few errors are shown, and each suggestion looks at every name in scope.
static constexpr unsigned MostSuggestions = 100;
static constexpr size_t LongestAnagram = 20;

/// A large program of nested functors needs about half of this.
static constexpr size_t TypesPerByte = 20;

Checker::Checker(core::Program &Output, TypeStore &Types, unsigned IntBits,
                 Diagnostics &Report)
    : Output(Output), Types(Types), Solver(Types), Report(Report),
      IntBits(IntBits), Declared(&Output.Body) {
  Solver.SeesRepresentations = true;
}

void Checker::checkFile(const SourceFile &Source,
                        const syntax::Declarations &Program, Scope &Within) {
  if (!Report.hasErrors() && std::exchange(HasReachedLimit, false))
    Types.startCountAgain();
  if (!IsLibrary) {
    Output.SourceBytes += Source.text().size();
    Types.MostTypes += TypesPerByte * Source.text().size();
  }
  File = &Source;
  Names = &Within;
  checkDeclarations(Program);
  resolveOverloading();
  resolveRecords();
  Output.FrameSize = Current.Size;
}

bool Checker::isBeyondLimits(SourceRange Range) {
  if (HasReachedLimit)
    return true;
  if (Types.IsExhausted)
    Report.limit(*File, Range,
                 "the program's types grow too large here; the limits are " +
                     Twine(Types.MostTypes) + " parts in all, and " +
                     Twine(MaxNesting) + " levels");
  else if (Depth > 2 * size_t{MaxNesting} || isStackLow())
    Report.limit(*File, Range,
                 "the program is nested too deeply; the limit is " +
                     Twine(MaxNesting) + " levels");
  else
    return false;
  return HasReachedLimit = true;
}

std::string suggest(Symbol Misspelt, ArrayRef<Symbol> Candidates) {
  StringRef Word = Misspelt->Text;
  // With so many names in scope, a loose likeness would always find one.
  unsigned Farthest = std::max<size_t>(Word.size() / 4, 1);
  std::vector<StringRef> Texts;
  for (Symbol Each : llvm::reverse(Candidates))
    if (Word.edit_distance_insensitive(Each->Text, /*AllowReplacements=*/true,
                                       Farthest) <= Farthest ||
        (Word.size() < LongestAnagram &&
         std::ranges::is_permutation(Word, Each->Text)))
      Texts.push_back(Each->Text);
  StringRef Near = closestSpelling(Word, Texts);
  return Near.empty() ? "" : ("; did you mean '" + Near + "'?").str();
}

/// Names a structure that has \p Name: of several, the one with the shortest
/// name.
template <typename Entry>
static std::string suggestQualified(Symbol Name, const Scope &Names,
                                    Bindings<Entry> Environment::*Members) {
  Symbol Owner = nullptr;
  for (const auto &[Id, Inner] : Names.Structures.since(0)) {
    auto Found = (Inner->*Members).find(Name);
    if (Found != (Inner->*Members).end() &&
        (!Owner || Id->Text.size() < Owner->Text.size()))
      Owner = Id;
  }
  return Owner ? ("; did you mean '" + Owner->Text + "." + Name->Text + "'?")
                     .str()
               : "";
}

template <typename Entry>
const Entry *Checker::lookUp(const LongName &Name, StringRef Sort,
                             ScopedTable<Entry> Scope::*Table,
                             Bindings<Entry> Environment::*Members,
                             bool IsRequired) {
  auto Complain = [&](const Twine &Message, auto Suggest) {
    if (IsRequired && !HasReachedLimit)
      error(Name.Range,
            Message + (++Misspellings > MostSuggestions ? "" : Suggest()));
    return nullptr;
  };
  if (Name.Qualifiers.empty()) {
    if (const Entry *Found = (Names->*Table).find(Name.Id))
      return Found;
    return Complain("there is no " + Sort + " '" + Name.Id->Text + "'", [&] {
      std::string Near = suggest(Name.Id, (Names->*Table).since(0));
      return Near.empty() ? suggestQualified(Name.Id, *Names, Members) : Near;
    });
  }
  LongName Outer = Name;
  Outer.Id = Outer.Qualifiers.pop_back_val();
  const Environment *const *Inside = lookUp(
      Outer, "structure", &Scope::Structures, &Environment::Structures, true);
  if (!Inside || *Inside == &Unknown)
    return nullptr;
  const Bindings<Entry> &All = (*Inside)->*Members;
  if (auto Found = All.find(Name.Id); Found != All.end())
    return &Found->second;
  return Complain("the structure '" + Outer.spelling() + "' has no " + Sort +
                      " '" + Name.Id->Text + "'",
                  [&] { return suggest(Name.Id, All); });
}

const ValueEntry *Checker::lookUpValue(const LongName &Name, bool IsRequired) {
  return lookUp(Name, "value or constructor", &Scope::Values,
                &Environment::Values, IsRequired);
}

const TypeEntry *Checker::lookUpType(const LongName &Name) {
  return lookUp(Name, "type", &Scope::Types, &Environment::Types, true);
}

const Environment *Checker::lookUpStructure(const LongName &Name) {
  const Environment *const *Found = lookUp(
      Name, "structure", &Scope::Structures, &Environment::Structures, true);
  return Found ? *Found : &Unknown;
}

const Signature *Checker::lookUpSignature(const syntax::Name &Name) {
  return lookUp({Name}, "signature", &Scope::Signatures,
                &Environment::Signatures, true);
}

const FunctorEntry *Checker::lookUpFunctor(const syntax::Name &Name) {
  return lookUp({Name}, "functor", &Scope::Functors, &Environment::Functors,
                true);
}

void Checker::checkDistinct(NameSet &Seen, const syntax::Name &Name,
                            StringRef Where) {
  auto [First, IsNew] = Seen.try_emplace(Name.Id, Name.Range);
  if (!IsNew)
    error(Name.Range, "'" + Name.Id->Text + "' appears twice in this " + Where)
        .note(First->second, "it first appears here");
}

void Checker::checkBindable(const syntax::Name &Name, bool AsConstructor) {
  StringRef Text = Name.Id->Text;
  bool IsFixed = llvm::is_contained<StringRef>(
      {"true", "false", "nil", "::", "ref", "="}, Text);
  if (!IsLibrary && (IsFixed || (AsConstructor && Text == "it")))
    error(Name.Range, "'" + Text + "' cannot be declared" +
                          (IsFixed ? " again" : " as a constructor"));
}

/// Names within deep structures leave out the outer ones, to stay short.
std::string Checker::pathInto(Symbol Structure) const {
  constexpr size_t LongestPath = 200;
  return (Path.size() > LongestPath ? "" : Path) + Structure->Text.str() + ".";
}

core::Variable *Checker::createVariable(Symbol Name) {
  return Output.Nodes.add(core::Variable{Name, Current.Depth, Current.Size++});
}

core::Declaration &Checker::declare(core::Declaration::Form Kind,
                                    SourceRange Range) {
  core::Declaration *Fresh = Output.Nodes.add(
      core::Declaration{Kind, at(Range), IsLibrary && Level == 0});
  Declared->push_back(Fresh);
  return *Fresh;
}

Type *Checker::flexibleRecord(ArrayRef<Symbol> Labels, ArrayRef<Type *> Fields,
                              SourceRange Range) {
  Type *Record = freshType();
  Record->Fields = Types.spine();
  Record->Labels = Types.keep(Labels);
  Record->Parts = Types.keep(Fields);
  Records.emplace_back(Record, at(Range));
  return Record;
}

/// Gives the instance, and the types that stand for the scheme's variables.
std::pair<Type *, ArrayRef<Type *>> Checker::instantiate(const Scheme &General,
                                                         SourceRange Range) {
  if (General.Variables.empty())
    return {General.Body, {}};
  TypeCopier Copier(Types);
  ArrayRef<Type *> Arguments = Copier.refresh(General.Variables, Level);
  for (Type *Each : Arguments) {
    if (Each->Classes != 0)
      Overloaded.push_back(Each);
    if (Each->Fields)
      Records.emplace_back(Each, at(Range));
  }
  return {Copier.copy(General.Body), Arguments};
}

const core::Constant *Checker::checkConstant(const syntax::Constant &Literal,
                                             SourceRange Range) {
  using enum syntax::Constant::Form;
  core::Constant *Checked = Output.Nodes.add(core::Constant{
      &Literal, Literal.Kind == String ? Known.String : Known.Char, at(Range)});
  if (Literal.Kind == String || Literal.Kind == Character)
    return Checked;
  Checked->Ty = Overloaded.emplace_back(freshType());
  Checked->Ty->Classes = Literal.Kind == Word ? WordClass : IntClass;
  if (Literal.Kind == Real)
    Checked->Ty->Classes = RealClass;
  return Constants.emplace_back(Checked);
}

/// Also gives a real its value, which depends on its width.
void Checker::checkRange(core::Constant &Literal) {
  Type *Ty = Literal.Ty->solved();
  bool Fits = true;
  if (Ty->is(Builtin::Real)) {
    std::string Text = Literal.Source->Text;
    std::ranges::replace(Text, '~', '-');
    Literal.Real = Ty->Name->Bits == 32 ? std::strtof(Text.c_str(), nullptr)
                                        : std::strtod(Text.c_str(), nullptr);
    Fits = std::isfinite(Literal.Real);
  } else if (Ty->Name && Ty->Name->Bits != 0) {
    Integer Excess = Literal.Source->Number.shiftedRight(Ty->Name->Bits -
                                                         Ty->is(Builtin::Int));
    Fits = Excess == 0 || Excess == -1;
  }
  if (Fits)
    return;
  Diagnostic &Error =
      error(Literal.Where.Range, "this constant does not fit in the type " +
                                     Ty->Name->Spelling + ", which has " +
                                     Twine(Ty->Name->Bits) + " bits");
  if (Ty->is(Builtin::Int))
    Error.note("the type IntInf.int has no bound, and '--default-int=inf' "
               "makes it the default");
}

void Checker::resolveOverloading() {
  for (Type *Each : std::exchange(Overloaded, {})) {
    Each = Each->solved();
    Type *Defaults[] = {Known.Int, Known.Real, Known.Word, Known.String};
    if (Each->Classes != 0)
      Each->Solution = Defaults[llvm::countr_zero(Each->Classes)];
  }
  for (core::Constant *Literal : std::exchange(Constants, {}))
    checkRange(*Literal);
}

void Checker::resolveRecords() {
  for (auto [Record, Where] : std::exchange(Records, {})) {
    Record = Record->solved();
    // After an error, there may be no use left that would have told.
    if (!Record->Fields || Report.hasErrors())
      continue;
    std::optional<ArrayRef<Symbol>> All = Record->Fields->root()->Labels;
    if (!All) {
      error(Where.Range, "cannot tell which other fields this record has")
          .note("so far it is " + TypePrinter(Types)(Record) +
                "; give it a type that names every field");
      continue;
    }
    for (Symbol Label : Record->Labels)
      if (findLabel(*All, Label) == All->size())
        error(Where.Range, "this record has no field '" + Label->Text +
                               "' where else it is used");
  }
}

} // namespace lockstep::sml
