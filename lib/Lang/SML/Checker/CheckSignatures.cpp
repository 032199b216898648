// Signatures and their specifications. Each elaboration makes fresh names, so
// `where type` and `sharing` can define those in place.

#include "Checker/Checker.h"
#include "Checker/TypePrinter.h"

namespace lockstep::sml {

using Written = syntax::Declaration::Form;

/// Runs \p Find with only the types and structures of \p Members in scope.
template <typename Lookup>
auto Checker::lookUpWithin(const Environment &Members, Lookup Find) {
  Scope Only;
  Only.Types.open(Members.Types);
  Only.Structures.open(Members.Structures);
  llvm::SaveAndRestore Within(Names, &Only);
  return Find();
}

std::optional<TypeEntry> Checker::findSpecified(const Environment &Members,
                                                const syntax::LongName &Name) {
  return lookUpWithin(Members, [&] {
    const TypeEntry *Entry = lookUpType(Name);
    return Entry ? std::optional(*Entry) : std::nullopt;
  });
}

/// The name that \p Entry is, if the signature that began at \p FirstName is
/// still free to define it.
TypeName *Checker::flexibleName(const TypeEntry &Entry, unsigned FirstName) {
  TypeName *Name = Types.nameOf(Entry.Function);
  return Name && Name->Birth >= FirstName ? Name : nullptr;
}

void Checker::checkWhereType(const syntax::TypeBinding &Binding,
                             const Environment &Members, unsigned FirstName) {
  Scheme Function = checkTypeFunction(Binding);
  std::optional<TypeEntry> Entry = findSpecified(Members, Binding.Head);
  if (!Entry)
    return;
  auto Refuse = [&](const Twine &Why) {
    error(Binding.Head.Range, "'where type' cannot define '" +
                                  Binding.Head.spelling() + "', " + Why)
        .note("the signature has: " + describe(Binding.Head.Id, *Entry, Types));
  };
  TypeName *Name = flexibleName(*Entry, FirstName);
  if (!Name)
    Refuse("which is defined already");
  else if (Name->Arity != Function.Variables.size())
    Refuse("which has another number of parameters");
  else if (Name->Admits != Equality::Never &&
           !Types.admitsEquality(Function.Body, Function.Variables))
    Refuse("which must admit equality, as a type that does not");
  else if (Name->HasConstructorsSpecified && !Types.nameOf(Function))
    Refuse("which is a datatype, as a type that is not");
  else
    Name->Definition = Function;
}

void Checker::shareTypes(const TypeEntry &Left, const TypeEntry &Right,
                         const Twine &Name, SourceRange Range,
                         unsigned FirstName) {
  TypeName *Kept = flexibleName(Left, FirstName);
  TypeName *Merged = flexibleName(Right, FirstName);
  if (!Kept || !Merged) {
    error(Range, Name +
                     " cannot be shared, because one of them is defined as " +
                     TypePrinter(Types)((Kept ? Right : Left).Function.Body))
        .note("'where type' can make a type equal to one that is defined");
    return;
  }
  if (Kept->Arity != Merged->Arity) {
    error(Range, Name + " cannot be shared, because they differ in their "
                        "number of parameters");
    return;
  }
  if (Kept == Merged)
    return;
  if (Kept->Birth > Merged->Birth)
    std::swap(Kept, Merged);
  Kept->Admits = std::max(Kept->Admits, Merged->Admits);
  Kept->HasConstructorsSpecified |= Merged->HasConstructorsSpecified;
  Merged->Definition = Types.functionOf(Kept);
}

void Checker::shareStructures(const Environment &Left, const Environment &Right,
                              const std::string &Prefix, SourceRange Range,
                              unsigned FirstName) {
  for (const auto &[Name, Entry] : Left.Types)
    if (const auto *Other = Right.Types.find(Name); Other != Right.Types.end())
      shareTypes(Entry, Other->second,
                 "the types '" + Prefix + Name->Text + "'", Range, FirstName);
  for (const auto &[Name, Inner] : Left.Structures)
    if (const Environment *Other = Right.Structures.lookup(Name))
      shareStructures(*Inner, *Other, Prefix + Name->Text.str() + ".", Range,
                      FirstName);
}

void Checker::checkSharing(const syntax::Declaration &Phrase,
                           const Environment &Specified, unsigned FirstName) {
  if (Phrase.Kind == Written::TypeSharing) {
    std::optional<TypeEntry> First = findSpecified(Specified, Phrase.Names[0]);
    for (const syntax::LongName &Name : ArrayRef(Phrase.Names).drop_front())
      if (auto Other = findSpecified(Specified, Name); First && Other)
        shareTypes(*First, *Other,
                   "'" + Phrase.Names[0].spelling() + "' and '" +
                       Name.spelling() + "'",
                   Phrase.Range, FirstName);
    return;
  }
  SmallVector<const Environment *> Earlier;
  for (const syntax::LongName &Name : Phrase.Names) {
    const Environment *Next =
        lookUpWithin(Specified, [&] { return lookUpStructure(Name); });
    for (const Environment *Each : Earlier)
      shareStructures(*Each, *Next, "", Phrase.Range, FirstName);
    Earlier.push_back(Next);
  }
}

/// Binds each type variable of \p Phrase that is not bound yet.
void Checker::bindImplicitly(const syntax::Type &Phrase,
                             SmallVectorImpl<Type *> &Variables) {
  if (Phrase.Kind == syntax::Type::Form::Variable &&
      !TypeVariables.find(Phrase.Head.Id))
    Variables.push_back(bindParameters(Phrase.Head).front());
  for (const syntax::Type *Part : Phrase.Parts)
    bindImplicitly(*Part, Variables);
}

ValueEntry Checker::specifyValue(const syntax::TypedName &Phrase) {
  checkBindable(Phrase.Head, /*AsConstructor=*/false);
  size_t Mark = TypeVariables.mark();
  SmallVector<Type *> Variables;
  bindImplicitly(*Phrase.Annotation, Variables);
  Scheme Ty{Types.keep<Type *>(Variables), checkType(*Phrase.Annotation)};
  TypeVariables.forget(Mark);
  return {.Ty = Ty, .Where = at(Phrase.Head.Range)};
}

void Checker::specifyTypes(const syntax::Declaration &Phrase,
                           std::vector<TypeName *> &Flexible) {
  NameSet Seen;
  for (const syntax::TypeBinding &Each : Phrase.Types) {
    checkDistinct(Seen, Each.Head, "specification");
    Scheme Function = checkTypeFunction(Each);
    if (!Each.Body)
      Function = Types.functionOf(Flexible.emplace_back(createName(
          Each, Phrase.Kind == Written::Eqtype ? Equality::IfArgumentsDo
                                               : Equality::Never)));
    Names->Types.bind(Each.Head.Id, {Function, {}, at(Each.Head.Range)});
  }
}

void Checker::specifyModules(const syntax::Declaration &Phrase,
                             std::vector<TypeName *> &Flexible) {
  NameSet Seen;
  Bindings<const Environment *> Made;
  for (const syntax::ModuleBinding &Each : Phrase.Modules) {
    bool IsIncluded = Phrase.Kind == Written::Include;
    llvm::SaveAndRestore Inside(Path,
                                IsIncluded ? Path : pathInto(Each.Head.Id));
    Signature Inner = checkSignature(*Each.Interface);
    llvm::append_range(Flexible, Inner.Flexible);
    if (IsIncluded) {
      Names->open(*Inner.Members);
      continue;
    }
    checkDistinct(Seen, Each.Head, "specification");
    Made[Each.Head.Id] = Inner.Members;
  }
  Names->Structures.open(Made);
}

void Checker::checkSpecification(const syntax::Declaration &Phrase,
                                 std::vector<TypeName *> &Flexible) {
  switch (Phrase.Kind) {
  case Written::ValSpecification:
  case Written::Exception:
    for (const syntax::TypedName &Each : Phrase.Entries)
      Names->Values.bind(Each.Head.Id, Phrase.Kind == Written::Exception
                                           ? checkException(Each)
                                           : specifyValue(Each));
    return;
  case Written::Type:
  case Written::Eqtype:
    return specifyTypes(Phrase, Flexible);
  case Written::Datatype:
    for (TypeName *Name : checkDatatypes(Phrase))
      Flexible.emplace_back(Name)->HasConstructorsSpecified = true;
    return;
  case Written::Replication:
    return checkReplication(Phrase);
  default:
    return specifyModules(Phrase, Flexible);
  }
}

/// Adds what one specification has bound in \p Table to \p All.
template <typename Entry>
void Checker::addSpecified(const ScopedTable<Entry> &Table, size_t Mark,
                           Bindings<Entry> &All, SourceRange Range) {
  Table.forEachSince(Mark, [&](Symbol Name, const Entry &Meaning) {
    if (!All.insert({Name, Meaning}).second)
      error(Range, "this signature specifies '" + Name->Text + "' twice");
  });
}

Signature Checker::checkSpecifications(const syntax::Declarations &Sequence) {
  Scope::Mark Start = Names->mark();
  unsigned FirstName = Types.now();
  std::vector<TypeName *> Flexible;
  Environment All;
  for (const syntax::Declaration *Each : Sequence) {
    Scope::Mark Before = Names->mark();
    if (Each->Kind == Written::Sharing || Each->Kind == Written::TypeSharing)
      checkSharing(*Each, All, FirstName);
    else
      checkSpecification(*Each, Flexible);
    addSpecified(Names->Values, Before.Values, All.Values, Each->Range);
    addSpecified(Names->Types, Before.Types, All.Types, Each->Range);
    addSpecified(Names->Structures, Before.Structures, All.Structures,
                 Each->Range);
  }
  Names->forget(Start);
  return {std::move(Flexible), keep(std::move(All))};
}

Signature Checker::checkSignature(const syntax::Signature &Phrase) {
  unsigned FirstName = Types.now();
  Signature Result{{}, &Unknown};
  if (isBeyondLimits(Phrase.Range))
    return Result;
  if (Phrase.Kind == syntax::Signature::Form::Sig) {
    Result = checkSpecifications(Phrase.Specifications);
  } else if (Phrase.Kind == syntax::Signature::Form::Where) {
    Result = checkSignature(*Phrase.Inner);
    if (Result.Members != &Unknown)
      checkWhereType(Phrase.Realisation, *Result.Members, FirstName);
  } else if (const Signature *Named = lookUpSignature(Phrase.Head)) {
    Realiser Fresh(Types, Environments);
    for (const TypeName *Each : Named->Flexible)
      Result.Flexible.push_back(Fresh.rename(Each, Path));
    if (Named->Members != &Unknown)
      Result.Members = Fresh.realise(Named->Members);
  }
  std::erase_if(Result.Flexible,
                [](const TypeName *Each) { return Each->Definition; });
  return Result;
}

} // namespace lockstep::sml
