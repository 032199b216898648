#include "Checker/Matcher.h"

#include "Checker/TypePrinter.h"

namespace lockstep::sml {

using Form = ValueEntry::Form;

Matcher::Matcher(Checker &Context, const Environment &Actual,
                 const Signature &Wanted, SourceRange Range, StringRef Subject)
    : Context(Context), Types(Context.Types), Actual(Actual), Wanted(Wanted),
      Range(Range), Subject(Subject),
      Unrealised(Wanted.Flexible.begin(), Wanted.Flexible.end()),
      Concrete(Types, Context.Environments),
      Abstract(Types, Context.Environments) {
  realiseTypes(&Actual, *Wanted.Members, "");
  for (TypeName *Name : Wanted.Flexible)
    if (Unrealised.contains(Name))
      Concrete.map(Name, {Types.functionOf(Name).Variables, Types.error()});
}

template <typename Entry>
const Entry *Matcher::find(const Bindings<Entry> &Has, StringRef Sort,
                           const std::string &Prefix, Symbol Name,
                           const Location *Specified) {
  if (const auto *Found = Has.find(Name); Found != Has.end())
    return &Found->second;
  Diagnostic &Error = Context.error(
      Range, Subject + " lacks the " + Sort + " '" + Prefix + Name->Text +
                 "', which its signature has" + suggest(Name, Has));
  if (Specified && Specified->File)
    Error.note(*Specified->File, Specified->Range, "it is specified here");
  return nullptr;
}

template <typename Entry>
Diagnostic &Matcher::reportDifference(const std::string &Prefix, Symbol Name,
                                      const Entry &Has, const Entry &Wants,
                                      const Twine &Why) {
  Diagnostic &Error =
      Context.error(Range, Subject + " does not match its signature: '" +
                               Prefix + Name->Text + "' " + Why);
  auto Show = [&](StringRef Side, const Entry &Each) {
    std::string Text =
        "the " + Side.str() + " has " + describe(Name, Each, Types);
    if (Each.Where.File)
      Error.note(*Each.Where.File, Each.Where.Range, Text);
    else
      Error.note(Text);
  };
  Show("signature", Wants);
  Show("structure", Has);
  return Error;
}

/// What is missing is left for `enrich` to report.
void Matcher::realiseTypes(const Environment *Has, const Environment &Wants,
                           const std::string &Prefix) {
  for (const auto &[Id, Specified] : Wants.Types) {
    TypeName *Name = Types.nameOf(Specified.Function);
    const auto *Found = Has->Types.find(Id);
    if (!Unrealised.contains(Name) || Found == Has->Types.end())
      continue;
    const Scheme &Function = Found->second.Function;
    if (Function.Variables.size() != Name->Arity)
      continue;
    if (Name->Admits != Equality::Never &&
        !Types.admitsEquality(Function.Body, Function.Variables))
      reportDifference(Prefix, Id, Found->second, Specified,
                       "does not admit equality");
    Concrete.map(Name, Function);
    Unrealised.erase(Name);
  }
  for (const auto &[Id, Inner] : Wants.Structures)
    if (const Environment *Found = Has->Structures.lookup(Id))
      realiseTypes(Found, *Inner, Prefix + Id->Text.str() + ".");
}

/// They have the same number of variables, and no others.
bool Matcher::areEqual(const Scheme &Left, const Scheme &Right) {
  SmallVector<Type *> Arguments;
  while (Arguments.size() < Left.Variables.size())
    Arguments.push_back(Context.rigidVariable(intern("'a")));
  return !Context.Solver.unify(Types.apply(Left, Arguments),
                               Types.apply(Right, Arguments));
}

void Matcher::matchType(const std::string &Prefix, Symbol Name,
                        const TypeEntry &Has, const TypeEntry &Wants) {
  auto Differs = [&](const Twine &Why) {
    reportDifference(Prefix, Name, Has, Wants, Why);
  };
  if (Has.Function.Variables.size() != Wants.Function.Variables.size())
    return Differs("has another number of parameters");
  TypeEntry Realised = Concrete.realise(Wants);
  if (!areEqual(Has.Function, Realised.Function)) {
    reportDifference(Prefix, Name, Has, Realised, "is another type");
    return;
  }
  if (Wants.Constructors.empty())
    return;
  if (Has.Constructors.empty())
    return Differs("is not a datatype");
  llvm::SmallDenseMap<Symbol, const ValueEntry *> Own;
  for (const auto &[Id, Each] : Has.Constructors)
    Own[Id] = &Each;
  for (const auto &[Id, Each] : Realised.Constructors) {
    if (!Own.contains(Id))
      return Differs("lacks the constructor '" + Id->Text + "'");
    if (!areEqual(Own[Id]->Ty, Each.Ty))
      return Differs("gives '" + Id->Text + "' another argument");
  }
  if (Has.Constructors.size() != Wants.Constructors.size())
    Differs("has more constructors");
}

const core::Variable *Matcher::declareInstance(Symbol Name,
                                               ArrayRef<Type *> TypeVariables,
                                               const core::Expression *Value) {
  core::Declaration &Alias =
      Context.declare(core::Declaration::Form::Value, Range);
  Alias.Binders = {Context.createVariable(Name)};
  Alias.Left = Context.makePattern(
      {.Kind = core::Pattern::Form::Variable, .Binder = Alias.Binders[0]});
  Alias.TypeVariables = TypeVariables;
  Alias.Values = {Value};
  return Alias.Binders[0];
}

ValueEntry Matcher::matchValue(const std::string &Prefix, Symbol Name,
                               const ValueEntry &Has, const ValueEntry &Wants) {
  ValueEntry Realised = Wants;
  Realised.Ty = Concrete.realise(Wants.Ty);
  ++Context.Level;
  SmallVector<Type *> Rigid;
  for (const Type *Each : Wants.Ty.Variables)
    Rigid.push_back(Context.rigidVariable(Each->Rigid));
  const core::Expression *Value = Context.mention(Has, Range);
  --Context.Level;
  Type *Expected = Types.apply(Realised.Ty, Rigid);

  if (Wants.IsConstructor && (!Has.IsConstructor || Has.Kind != Wants.Kind)) {
    reportDifference(Prefix, Name, Has, Realised,
                     Wants.Kind == Form::Exception ? "is not an exception"
                                                   : "is not a constructor");
  } else if (auto Failure = Context.Solver.unify(Value->Ty, Expected)) {
    bool IsTooSpecial = Failure->Expected && Failure->Expected->Rigid;
    Diagnostic &Error = reportDifference(
        Prefix, Name, Has, Realised,
        IsTooSpecial ? "is not polymorphic enough" : "has another type");
    TypePrinter Show(Types);
    Show.reserveNames(Expected);
    if (!IsTooSpecial)
      Context.explain(Error, *Failure, Value->Ty, Expected, Show);
  } else if (llvm::any_of(Rigid, [&](const Type *Each) {
               return Each->Level <= Context.Level;
             })) {
    reportDifference(Prefix, Name, Has, Realised,
                     "is not a plain value, so it cannot be polymorphic");
  }

  ValueEntry Result = Has;
  Result.IsConstructor = Wants.IsConstructor;
  Result.Ty = Shown->realise(Wants.Ty);
  bool IsParameter = Call && Wants.Binder;
  if (Wants.Kind == Form::Variable &&
      (Has.Kind == Form::Variable ? !Has.Ty.Variables.empty() : IsParameter))
    Result.Binder = declareInstance(Name, Types.keep<Type *>(Rigid), Value);
  if (IsParameter)
    Call->Arguments.emplace_back(Wants.Binder, Result.Binder);
  return Result;
}

const Environment *Matcher::enrich(const Environment &Has,
                                   const Environment &Wants,
                                   const std::string &Prefix) {
  if (&Has == &Context.Unknown || &Wants == &Context.Unknown ||
      Context.isBeyondLimits(Range))
    return &Context.Unknown;
  Environment Result;
  for (const auto &[Name, Entry] : Wants.Types) {
    if (const auto *Found = find(Has.Types, "type", Prefix, Name, &Entry.Where))
      matchType(Prefix, Name, *Found, Entry);
    Result.Types[Name] = Shown->realise(Entry);
  }
  for (const auto &[Name, Entry] : Wants.Values) {
    ValueEntry &Made = Result.Values[Name] = Entry;
    Made.Ty = Shown->realise(Entry.Ty);
    if (const auto *Found =
            find(Has.Values, Entry.IsConstructor ? "constructor" : "value",
                 Prefix, Name, &Entry.Where))
      Made = matchValue(Prefix, Name, *Found, Entry);
  }
  for (const auto &[Name, Inner] : Wants.Structures) {
    const auto *Found =
        find(Has.Structures, "structure", Prefix, Name, nullptr);
    Result.Structures[Name] =
        Found ? enrich(**Found, *Inner, Prefix + Name->Text.str() + ".")
              : &Context.Unknown;
  }
  return Context.keep(std::move(Result));
}

const Environment *Matcher::ascribe(bool IsOpaque) {
  if (IsOpaque) {
    Shown = &Abstract;
    std::vector<TypeName *> Sealed;
    for (const TypeName *Name : Wanted.Flexible) {
      TypeName &Fresh = *Sealed.emplace_back(Abstract.rename(Name, ""));
      Fresh.Representation = *Concrete.find(Name);
      // No signature can say that `real Array2.array` admits equality.
      if (Context.IsLibrary && Fresh.Admits != Equality::Never &&
          Types.admitsEquality(Fresh.Representation->Body, std::nullopt))
        Fresh.Admits = Equality::Always;
    }
    Context.declareTypes(Sealed, Range);
  }
  return enrich(Actual, *Wanted.Members, "");
}

Realiser &Matcher::supply(core::Application &Made) {
  Call = &Made;
  for (const TypeName *Name : Wanted.Flexible)
    Made.TypeArguments.emplace_back(Name, *Concrete.find(Name));
  enrich(Actual, *Wanted.Members, "");
  return Concrete;
}

} // namespace lockstep::sml
