// Solves the constraints of the typing rules, and explains those that fail.

#include "Constraints.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sewell {

static TypePrinter briefPrinter() {
  return TypePrinter(TypePrinter::Naming::Alphabetical, TypePrinter::Brief);
}

Diagnostic &Constraints::wrongType(SourceRange Where, StringRef Role,
                                   StringRef Subject, StringRef Expected,
                                   StringRef Found) {
  std::string Phrase =
      Subject.empty() ? Role.str() : (Role + " '" + Subject + "'").str();
  Diagnostic &Error = Report.error(File, Where,
                                   Phrase + " has the wrong type: expected " +
                                       Expected + ", found " + Found);
  if (BlamesRule)
    Used.reject(Error.Message);
  else
    Used.rejectPremise("expected " + Expected);
  return Error;
}

std::optional<Clash> Constraints::compare(Type *Found, Type *Wanted) {
  return HasSubtyping ? Order.require(Found, Wanted)
                      : Solver.unify(Found, Wanted);
}

bool Constraints::fit(SourceRange Where, Type *Found, const Demand &Wanted) {
  std::optional<Clash> Cause = compare(Found, Wanted.Ty);
  if (Cause)
    mismatch(Where, Found, Wanted, *Cause);
  return !Cause;
}

void Constraints::admit(const Binder &Variable, Type *Given) {
  llvm::SaveAndRestore Blame(BlamesRule, true);
  if (std::optional<Clash> Cause = compare(Given, Variable.Annotation))
    mismatch(Variable.Range, Variable.Annotation,
             {Given, "the variable", Variable.Name}, Cause->flipped());
}

/// Says what keeps two record types apart.
static void explainRecords(Diagnostic &Error, Clash Cause, bool HasSubtyping) {
  auto Lacks = [&](Type *Record, Type *Other, StringRef Side) {
    for (StringRef Label : Other->Fields->names()) {
      if (!Record->field(Label)) {
        Error.note("the " + Side + " record has no field '" + Label + "'");
        return true;
      }
    }
    return false;
  };
  if (Lacks(Cause.Left, Cause.Right, "found"))
    return;
  if (!Lacks(Cause.Right, Cause.Left, "expected"))
    Error.note("the order of the fields matters without --subtyping");
  else if (HasSubtyping)
    Error.note("extra fields are not allowed under 'ref', which is invariant, "
               "or in the argument that a function needs");
}

void Constraints::mismatch(SourceRange Where, Type *Found, const Demand &Wanted,
                           Clash Cause) {
  TypePrinter Show = briefPrinter();
  std::string Expected = Show(Wanted.Ty);
  Diagnostic &Error =
      wrongType(Where, Wanted.Role, Wanted.Subject, Expected, Show(Found));
  if (Cause.isCircular()) {
    Clash Cycle = Cause.Left->is(TypeKind::Variable) ? Cause : Cause.flipped();
    std::string Variable = Show(Cycle.Left);
    Error.note(Variable + " occurs in " + Show(Cycle.Right) +
               ", so the type would be infinite");
  } else if (Cause.Left->Fields && Cause.Right->Fields) {
    explainRecords(Error, Cause, HasSubtyping);
  }
  noteOrigin(Error, "expected", Cause.Right, Show);
  noteOrigin(Error, "found", Cause.Left, Show);
}

/// Points to where \p Ty came from, unless the error points there already.
void Constraints::noteOrigin(Diagnostic &Error, StringRef Side, Type *Ty,
                             TypePrinter &Show) {
  if (Ty->Origin.Begin != Error.Range.Begin ||
      Ty->Origin.End != Error.Range.End)
    Error.note(Ty->Origin,
               "the " + Side + " type " + Show(Ty) + " comes from here");
}

static StringRef describe(TypeKind Kind) {
  switch (Kind) {
  case TypeKind::Function:
    return "a function";
  case TypeKind::Product:
    return "a pair";
  case TypeKind::Sum:
    return "a sum";
  case TypeKind::Record:
    return "a record";
  case TypeKind::Ref:
    return "a reference";
  default:
    return "a list";
  }
}

Type *Constraints::shape(SourceRange Where, Type *Found, TypeKind Kind,
                         StringRef Role, StringRef Subject) {
  Found = Found->resolved();
  if (Found->is(Kind))
    return Found;
  bool IsOpen = Found->is(TypeKind::Variable);
  SmallVector<Type *, 2> Parts(
      Kind == TypeKind::Ref || Kind == TypeKind::List ? 1 : 2);
  for (Type *&Part : Parts)
    Part = Types.make(IsOpen ? TypeKind::Variable : TypeKind::Error, Where);
  Type *Shaped = Types.make(Kind, Where, Parts);
  if (Solver.unify(Found, Shaped)) {
    TypePrinter Show = briefPrinter();
    Diagnostic &Error =
        wrongType(Where, Role, Subject, describe(Kind), Show(Found));
    noteOrigin(Error, "found", Found, Show);
  }
  return Shaped;
}

static Type *recordOf(const Expr &Projection) {
  return Projection.Parts[0]->Ty->resolved();
}

Type *Constraints::project(const Expr &Projection) {
  if (!recordOf(Projection)->is(TypeKind::Variable))
    return fieldType(Projection);
  Projections.push_back(
      {&Projection, Types.make(TypeKind::Variable, Projection.Range)});
  return Projections.back().Result;
}

Type *Constraints::fieldType(const Expr &Projection) {
  Type *Record = recordOf(Projection);
  StringRef Label = Projection.Name;
  if (Record->is(TypeKind::Error))
    return Record;
  if (Type *Field = Record->Fields ? Record->field(Label) : nullptr)
    return Field;
  TypePrinter Show = briefPrinter();
  Diagnostic &Error =
      wrongType(Projection[0].Range, "the operand of", ("#" + Label).str(),
                ("a record with a field '" + Label + "'").str(), Show(Record));
  if (Record->Fields)
    if (StringRef Near = closestSpelling(Label, Record->Fields->names());
        !Near.empty())
      Error.note("did you mean '" + Near + "'?");
  noteOrigin(Error, "found", Record, Show);
  return Types.make(TypeKind::Error, Projection.Range);
}

/// Settling one projection may solve the variable that others are waiting for.
void Constraints::finishProjections() {
  llvm::DenseMap<Type *, SmallVector<Postponed, 1>> Waiting;
  std::vector<Postponed> Ready(Projections.rbegin(), Projections.rend());
  while (!Ready.empty()) {
    Postponed Next = Ready.back();
    Ready.pop_back();
    const Expr &Projection = *Next.Projection;
    if (recordOf(Projection)->is(TypeKind::Variable)) {
      Waiting[recordOf(Projection)].push_back(Next);
      continue;
    }
    fit(Projection.Range, fieldType(Projection),
        {Next.Result, "the field", Projection.Name});
    for (Type *Variable : Solver.takeSolved())
      llvm::append_range(Ready, Waiting.lookup(Variable));
  }
}

void Constraints::requireEquality(const Expr &Comparison) {
  if (Comparison[0].Ty->resolved()->is(TypeKind::Variable))
    Equalities.push_back(&Comparison);
  else
    finishEquality(Comparison);
}

void Constraints::finishEquality(const Expr &Comparison) {
  const Expr &Operand = *Comparison.Parts[0];
  Type *Ty = Operand.Ty->resolved();
  if (Ty->is(TypeKind::Bool) ||
      !Solver.unify(Ty, Types.make(TypeKind::Int, Operand.Range)))
    return;
  TypePrinter Show = briefPrinter();
  Diagnostic &Error =
      wrongType(Operand.Range, "the operand of", spelling(Comparison.Op),
                "int or bool", Show(Ty));
  noteOrigin(Error, "found", Ty, Show);
}

void Constraints::finish() {
  BlamesRule = true;
  finishProjections();
  // After another error, an unknown type is likely to be its consequence.
  for (const auto &[Projection, Result] : Projections)
    if (recordOf(*Projection)->is(TypeKind::Variable) && !Report.hasErrors())
      Used.reject(Report
                      .error(File, Projection->Range,
                             "cannot infer which record type '#" +
                                 Projection->Name + "' is applied to")
                      .note(recordOf(*Projection)->Origin,
                            "a type annotation here would settle it")
                      .Message);
  for (const Expr *Comparison : Equalities)
    finishEquality(*Comparison);
}

} // namespace lockstep::sewell
