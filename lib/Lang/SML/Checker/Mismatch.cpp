// Tells the user why two types differ.

#include "Checker/Checker.h"
#include "Checker/TypePrinter.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::sml {

using Form = Type::Form;

static std::string listClasses(uint8_t Classes) {
  static constexpr StringRef Names[] = {"integers", "reals", "words",
                                        "characters or strings"};
  SmallVector<StringRef> Members;
  for (auto [Bit, Name] : llvm::enumerate(Names))
    if (Classes >> Bit & 1)
      Members.push_back(Name);
  StringRef Last = Members.pop_back_val();
  return llvm::join(Members, ", ") + (Classes & TextClass ? ", " : " or ") +
         Last.str();
}

static bool belongsTo(const Type *Ty, Builtin Kind, Class Which) {
  return Ty->is(Kind) || Ty->Classes == Which;
}

static void compareLabels(Diagnostic &Error, const Type &Found,
                          const Type &Expected) {
  if (formTuple(Found.Labels) && formTuple(Expected.Labels)) {
    Error.note("the tuple has " + Twine(Found.Labels.size()) +
               " components, but needs " + Twine(Expected.Labels.size()));
    return;
  }
  auto Report = [&](const Type &Has, const Type &Lacks, StringRef Verdict) {
    const Symbol *Odd = llvm::find_if(Has.Labels, [&](Symbol Label) {
      return findLabel(Lacks.Labels, Label) == Lacks.Labels.size();
    });
    if (Odd != Has.Labels.end())
      Error.note("the field '" + (*Odd)->Text + "' " + Verdict);
  };
  Report(Expected, Found, "is missing");
  Report(Found, Expected, "should not be there");
}

/// Advice for the mistakes that beginners make most.
static void advise(Diagnostic &Error, Type *Found, Type *Expected) {
  auto Between = [&](auto IsOne, auto IsOther) {
    return (IsOne(Found) && IsOther(Expected)) ||
           (IsOther(Found) && IsOne(Expected));
  };
  auto IsInt = [](Type *Ty) { return belongsTo(Ty, Builtin::Int, IntClass); };
  auto IsReal = [](Type *Ty) {
    return belongsTo(Ty, Builtin::Real, RealClass);
  };
  if (Found->is(Form::Record) && Expected->is(Form::Record))
    compareLabels(Error, *Found, *Expected);
  else if (Between(IsInt, IsReal))
    Error.note("integers and reals do not mix: 'real' and 'floor' convert, "
               "'div' divides integers, and '/' divides reals");
  else if (Between([](Type *Ty) { return Ty->is(Builtin::Char); },
                   [](Type *Ty) { return Ty->is(Builtin::String); }))
    Error.note("#\"a\" is a character and \"a\" is a string; 'str' makes a "
               "string of a character");
  else if (Found->Rigid || Expected->Rigid)
    Error.note((Found->Rigid ? Found : Expected)->Rigid->Text +
               " is written in an annotation, so it must work for every type");
  else if (Found->is(Form::Function))
    Error.note("that is a function; is an argument missing?");
  else if (Found->is(Builtin::Reference))
    Error.note("that is a reference; '!' gives its contents");
}

static void tellApart(Diagnostic &Error, const TypeName &One,
                      const TypeName &Other) {
  Error.note("two different types have the name " + One.Spelling);
  for (const TypeName *Each : {&One, &Other})
    if (Each->Where.File)
      Error.note(*Each->Where.File, Each->Where.Range,
                 Each == &One ? "the one found is declared here"
                              : "the one expected is declared here");
}

void Checker::explain(Diagnostic &Error, const Clash &Failure, Type *Found,
                      Type *Expected, TypePrinter &Show) {
  std::string Part = Show(Failure.Found);
  switch (Failure.Why) {
    using enum Clash::Reason;
  case Shapes:
    if (Failure.Found != Types.head(Found) ||
        Failure.Expected != Types.head(Expected))
      Error.note("the part that differs is " + Part + ", which should be " +
                 Show(Failure.Expected));
    if (Failure.Found->Name && Failure.Expected->Name &&
        Failure.Found->Name->Spelling == Failure.Expected->Name->Spelling)
      return tellApart(Error, *Failure.Found->Name, *Failure.Expected->Name);
    return advise(Error, Failure.Found, Failure.Expected);
  case Circular:
    Error.note(Show(Failure.Expected) + " would have to equal " + Part +
               ", which contains it");
    return;
  case NoEquality:
    Error.note("values of type " + Part + " cannot be compared with '='");
    if (belongsTo(Failure.Found, Builtin::Real, RealClass))
      Error.note("'Real.==' compares reals");
    else if (Failure.Found->Rigid)
      Error.note("a type variable that admits equality has two quotes: '" +
                 Part);
    return;
  case OutsideClass:
    if (!Failure.Found->Name)
      return advise(Error, Failure.Found, Failure.Expected);
    Error.note("the operator here works on " +
               listClasses(Failure.Expected->Classes) + ", and not on " + Part);
    if (Failure.Found->is(Builtin::String))
      Error.note("'^' joins strings");
    return;
  case Escapes:
    Error.note("the type " + Failure.Found->Name->Spelling +
               " would be used outside the scope of its declaration");
    return;
  case MissingField:
    Error.note(Part + " has no field '" + Failure.Label->Text + "'" +
               suggest(Failure.Label, Failure.Found->Labels));
    return;
  case OtherFields:
    Error.note("a record that is written with '...' or '#' must have the same "
               "labels wherever it is used");
    return;
  }
}

Diagnostic *Checker::reportMismatch(const Clash &Failure, Type *Found,
                                    Type *Expected, SourceRange Range,
                                    const Twine &What) {
  if (isBeyondLimits(Range))
    return nullptr;
  TypePrinter Show(Types);
  Show.reserveNames(Types.function(Found, Expected));
  Diagnostic &Error = error(Range, What + " has the wrong type");
  Error.note("expected " + Show(Expected));
  Error.note("   found " + Show(Found));
  explain(Error, Failure, Found, Expected, Show);
  return &Error;
}

Diagnostic *Checker::require(Type *Found, Type *Expected, SourceRange Range,
                             const Twine &What) {
  std::optional<Clash> Failure = Solver.unify(Found, Expected);
  return Failure ? reportMismatch(*Failure, Found, Expected, Range, What)
                 : nullptr;
}

} // namespace lockstep::sml
