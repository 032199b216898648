// Type expressions, and the declarations of types and datatypes.

#include "Checker/Checker.h"

namespace lockstep::sml {

using syntax::TypeBinding;

std::vector<unsigned> Checker::sortLabels(ArrayRef<syntax::Name> Labels,
                                          std::vector<Symbol> &Sorted) {
  NameSet Seen;
  for (const syntax::Name &Label : Labels) {
    checkDistinct(Seen, Label, "record");
    Sorted.push_back(Label.Id);
  }
  std::ranges::sort(Sorted, precedes);
  Sorted.erase(llvm::unique(Sorted), Sorted.end());
  std::vector<unsigned> Positions;
  for (const syntax::Name &Label : Labels)
    Positions.push_back(findLabel(Sorted, Label.Id));
  return Positions;
}

static std::string countArguments(size_t Count) {
  if (Count == 0)
    return "no argument";
  return std::to_string(Count) + (Count == 1 ? " argument" : " arguments");
}

Type *Checker::checkConstructed(const syntax::Type &Phrase,
                                ArrayRef<Type *> Arguments) {
  const TypeEntry *Entry = lookUpType(Phrase.Head);
  if (!Entry)
    return Types.error();
  size_t Arity = Entry->Function.Variables.size();
  if (Arity == Arguments.size())
    return Types.apply(Entry->Function, Arguments);
  Diagnostic &Error =
      error(Phrase.Range, "the type '" + Phrase.Head.spelling() + "' takes " +
                              countArguments(Arity) + ", but here it has " +
                              countArguments(Arguments.size()));
  if (Arity == 1 && Arguments.empty())
    Error.note("the argument comes first, as in 'int " +
               Phrase.Head.spelling() + "'");
  return Types.error();
}

Type *Checker::checkType(const syntax::Type &Phrase) {
  if (isBeyondLimits(Phrase.Range))
    return Types.error();
  SmallVector<Type *, 2> Parts;
  for (const syntax::Type *Part : Phrase.Parts)
    Parts.push_back(checkType(*Part));
  switch (Phrase.Kind) {
    using enum syntax::Type::Form;
  case Variable:
    if (Type *const *Found = TypeVariables.find(Phrase.Head.Id))
      return *Found;
    error(Phrase.Range, "the type variable " + Phrase.Head.Id->Text +
                            " is not a parameter of this declaration");
    return Types.error();
  case Record: {
    std::vector<Symbol> Labels;
    std::vector<unsigned> Positions = sortLabels(Phrase.Labels, Labels);
    return Types.record(Labels, arrange<Type *>(Parts, Positions));
  }
  case Tuple:
    return Types.tuple(Parts);
  case Constructed:
    return checkConstructed(Phrase, Parts);
  case Function:
    return Types.function(Parts[0], Parts[1]);
  }
  llvm_unreachable("a type has one of those forms");
}

Type *Checker::rigidVariable(Symbol Name) {
  Type *Variable = freshType();
  Variable->Rigid = Name;
  Variable->HasEquality = Name->Text.starts_with("''");
  return Variable;
}

ArrayRef<Type *> Checker::bindParameters(ArrayRef<syntax::Name> Parameters) {
  NameSet Seen;
  SmallVector<Type *, 2> Variables;
  for (const syntax::Name &Each : Parameters) {
    checkDistinct(Seen, Each, "list of type variables");
    TypeVariables.bind(Each.Id, Variables.emplace_back(rigidVariable(Each.Id)));
  }
  return Types.keep<Type *>(Variables);
}

Scheme Checker::checkTypeFunction(const TypeBinding &Binding) {
  size_t Mark = TypeVariables.mark();
  ArrayRef<Type *> Parameters = bindParameters(Binding.Parameters);
  Type *Body = Binding.Body ? checkType(*Binding.Body) : nullptr;
  TypeVariables.forget(Mark);
  return {Parameters, Body};
}

TypeName *Checker::createName(const TypeBinding &Binding, Equality Admits) {
  return Types.name({Path + Binding.Head.Id->Text.str(),
                     static_cast<unsigned>(Binding.Parameters.size()), Admits,
                     at(Binding.Head.Range)});
}

void Checker::checkAbbreviations(ArrayRef<TypeBinding> Group, NameSet &Seen) {
  Bindings<TypeEntry> Made;
  for (const TypeBinding &Each : Group) {
    checkDistinct(Seen, Each.Head, "declaration");
    Made[Each.Head.Id] = {checkTypeFunction(Each), {}, at(Each.Head.Range)};
  }
  Names->Types.open(Made);
}

void Checker::bindType(Symbol Name, const TypeEntry &Entry) {
  Names->Types.bind(Name, Entry);
  for (const auto &[Id, Each] : Entry.Constructors)
    Names->Values.bind(Id, Each);
}

TypeEntry Checker::checkConstructors(const TypeBinding &Binding, TypeName *Name,
                                     NameSet &Seen) {
  size_t Mark = TypeVariables.mark();
  Name->Parameters = bindParameters(Binding.Parameters);
  Type *Result = Types.constructed(Name, Name->Parameters);
  TypeEntry Entry{{Name->Parameters, Result}, {}, Name->Where};
  Name->Constructors.reserve(Binding.Constructors.size());
  for (const syntax::TypedName &Each : Binding.Constructors) {
    checkDistinct(Seen, Each.Head, "declaration");
    checkBindable(Each.Head, /*AsConstructor=*/true);
    Type *Argument = Each.Annotation ? checkType(*Each.Annotation) : nullptr;
    Name->Constructors.push_back({Each.Head.Id, Argument, Name});
    Type *Ty = Argument ? Types.function(Argument, Result) : Result;
    Entry.Constructors.emplace_back(
        Each.Head.Id, ValueEntry{.Ty = {Name->Parameters, Ty},
                                 .Kind = ValueEntry::Form::Constructor,
                                 .IsConstructor = true,
                                 .Which = &Name->Constructors.back(),
                                 .Where = at(Each.Head.Range)});
  }
  TypeVariables.forget(Mark);
  return Entry;
}

/// Starts with all of \p Group admitting equality, and strikes names off.
void Checker::maximiseEquality(ArrayRef<TypeName *> Group) {
  for (bool Changed = true; std::exchange(Changed, false);) {
    for (TypeName *Name : Group) {
      if (Name->Admits == Equality::Never ||
          llvm::all_of(Name->Constructors, [&](const Constructor &Each) {
            return !Each.Argument ||
                   Types.admitsEquality(Each.Argument, Name->Parameters);
          }))
        continue;
      Name->Admits = Equality::Never;
      Changed = true;
    }
  }
}

std::vector<TypeName *>
Checker::checkDatatypes(const syntax::Declaration &Phrase) {
  NameSet SeenTypes;
  std::vector<TypeName *> Group;
  for (const TypeBinding &Each : Phrase.Datatypes) {
    checkDistinct(SeenTypes, Each.Head, "declaration");
    Group.push_back(createName(Each, Equality::IfArgumentsDo));
  }
  size_t Start = Names->Types.mark();
  for (auto [Each, Name] : llvm::zip_equal(Phrase.Datatypes, Group))
    Names->Types.bind(Each.Head.Id, {Types.functionOf(Name)});
  size_t AfterDrafts = Names->Types.mark();
  checkAbbreviations(Phrase.Types, SeenTypes);

  NameSet SeenConstructors;
  for (auto [Each, Name] : llvm::zip_equal(Phrase.Datatypes, Group))
    bindType(Each.Head.Id, checkConstructors(Each, Name, SeenConstructors));
  Names->Types.hide(Start, AfterDrafts);
  maximiseEquality(Group);
  return Group;
}

void Checker::checkReplication(const syntax::Declaration &Phrase) {
  const TypeEntry *Original = lookUpType(Phrase.Names[1]);
  TypeEntry Copy = Original ? *Original : TypeEntry{{{}, Types.error()}};
  Copy.Where = at(Phrase.Names[0].Range);
  bindType(Phrase.Names[0].Id, Copy);
}

} // namespace lockstep::sml
