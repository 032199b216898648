// Sequences of declarations, and those that need no file of their own.

#include "Checker/Checker.h"

namespace lockstep::sml {

using Written = syntax::Declaration::Form;

void Checker::declareTypes(ArrayRef<TypeName *> Group, SourceRange Range) {
  declare(core::Declaration::Form::Types, Range)
      .Names.assign(Group.begin(), Group.end());
}

void Checker::checkAbstype(const syntax::Declaration &Phrase) {
  Scope::Mark Start = Names->mark();
  std::vector<TypeName *> Group = checkDatatypes(Phrase);
  declareTypes(Group, Phrase.Range);
  Bindings<TypeEntry> Abstract = Names->Types.since(Start.Types);
  Scope::Mark Middle = Names->mark();
  checkDeclarations(Phrase.Body);
  Environment Body = Names->since(Middle);
  Names->forget(Start);

  for (TypeEntry &Entry : llvm::make_second_range(Abstract))
    Entry.Constructors.clear();
  for (TypeName *Name : Group)
    Name->Admits = Equality::Never;
  Solver.forgetEqualities();
  Names->Types.open(Abstract);
  Names->open(Body);
}

/// Has no binder yet, so it serves for a specification too.
ValueEntry Checker::checkException(const syntax::TypedName &Phrase) {
  checkBindable(Phrase.Head, /*AsConstructor=*/true);
  Type *Ty = Known.Exception;
  if (Phrase.Annotation)
    Ty = Types.function(checkType(*Phrase.Annotation), Ty);
  return {.Ty = {{}, Ty},
          .Kind = ValueEntry::Form::Exception,
          .IsConstructor = true,
          .Where = at(Phrase.Head.Range)};
}

void Checker::checkExceptions(const syntax::Declaration &Phrase) {
  NameSet Seen;
  Bindings<ValueEntry> Made;
  for (const syntax::TypedName &Each : Phrase.Entries) {
    checkDistinct(Seen, Each.Head, "declaration");
    ValueEntry &Entry = Made[Each.Head.Id] = checkException(Each);
    if (!Each.Original.Id) {
      Entry.Binder = createVariable(Each.Head.Id);
      core::Declaration &Fresh =
          declare(core::Declaration::Form::Exception, Each.Head.Range);
      Fresh.Binders = {Entry.Binder};
      Fresh.Carried = Each.Annotation ? Entry.Ty.Body->Parts[0] : nullptr;
    } else if (const ValueEntry *Original = lookUpValue(Each.Original)) {
      if (!Original->IsConstructor || Original->Kind != Entry.Kind)
        error(Each.Original.Range,
              "'" + Each.Original.spelling() + "' is not an exception");
      else
        Entry = *Original;
    }
  }
  Names->Values.open(Made);
}

void Checker::checkDeclaration(const syntax::Declaration &Phrase) {
  switch (Phrase.Kind) {
  case Written::Val:
  case Written::Fun:
    return checkValues(Phrase);
  case Written::Type: {
    NameSet Seen;
    return checkAbbreviations(Phrase.Types, Seen);
  }
  case Written::Datatype:
    return declareTypes(checkDatatypes(Phrase), Phrase.Range);
  case Written::Replication:
    return checkReplication(Phrase);
  case Written::Abstype:
    return checkAbstype(Phrase);
  case Written::Exception:
    return checkExceptions(Phrase);
  case Written::Local: {
    Scope::Mark Start = Names->mark();
    checkDeclarations(Phrase.Hidden);
    Scope::Mark Middle = Names->mark();
    checkDeclarations(Phrase.Body);
    return Names->hide(Start, Middle);
  }
  case Written::Open: {
    SmallVector<const Environment *> Opened;
    for (const syntax::LongName &Each : Phrase.Names)
      Opened.push_back(lookUpStructure(Each));
    for (const Environment *Each : Opened)
      Names->open(*Each);
    return;
  }
  case Written::Fixity:
    return;
  case Written::Semicolon:
    resolveOverloading();
    return resolveRecords();
  default:
    // Overloading is resolved within a run of Core declarations.
    resolveOverloading();
    return checkModules(Phrase);
  }
}

void Checker::checkDeclarations(const syntax::Declarations &Sequence) {
  for (const syntax::Declaration *Each : Sequence) {
    if (isBeyondLimits(Each->Range))
      return;
    checkDeclaration(*Each);
    isBeyondLimits(Each->Range);
  }
}

} // namespace lockstep::sml
