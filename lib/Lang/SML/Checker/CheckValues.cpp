// `val` and `fun`: the scope of type variables, recursion and generalisation.

#include "Checker/Checker.h"

namespace lockstep::sml {

using Form = core::Declaration::Form;

/// Binds the type variables that this declaration is the outermost to mention,
/// as section 4.6 of the Definition has it.
std::vector<std::pair<syntax::Name, Type *>>
Checker::scopeTypeVariables(const syntax::Declaration &Phrase) {
  for (const syntax::Name &Each : Phrase.TypeVariables)
    if (TypeVariables.find(Each.Id))
      error(Each.Range, "the type variable " + Each.Id->Text +
                            " already belongs to an enclosing declaration");
  std::vector<std::pair<syntax::Name, Type *>> Scoped;
  for (auto [Name, Variable] : llvm::zip_equal(
           Phrase.TypeVariables, bindParameters(Phrase.TypeVariables)))
    Scoped.emplace_back(Name, Variable);
  for (const syntax::Name &Each : Phrase.Unguarded)
    if (!TypeVariables.find(Each.Id))
      Scoped.emplace_back(Each, bindParameters(Each).front());
  return Scoped;
}

Checker::ValueGroup Checker::checkBinding(const syntax::Rule &Binding) {
  ValueGroup Group{{Form::Value, at(Binding.Range)}};
  const Expression *Value = checkExpression(*Binding.Body);
  TypedPattern Left = checkPattern(*Binding.Patterns[0], Group.Bound);
  require(Value->Ty, Left.Ty, Binding.Body->Range, "the value of this binding");
  // The Definition forbids this warning at the top level.
  if (Left.Checked->IsRefutable && (Level > 1 || !Path.empty()))
    checkCoverage(Row{Left.Checked}, Binding, MatchKind::Binding,
                  Binding.Range);

  Group.Checked.Left = Left.Checked;
  Group.Checked.Values = {Value};
  for (ValueEntry &Entry : llvm::make_second_range(Group.Bound)) {
    Group.Checked.Binders.push_back(Entry.Binder);
    if (!Value->IsValue)
      Solver.pin(Entry.Ty.Body, Level - 1);
    if (IsLibrary && Value->Kind == Expression::Form::Primitive) {
      Entry.Kind = ValueEntry::Form::Primitive;
      Entry.Operator = Value->Operator;
      Entry.Binder = nullptr;
    }
  }
  return Group;
}

/// Every name in \p Phrase is the function, even one that was a constructor.
void Checker::bindRecursive(const syntax::Pattern &Phrase,
                            const ValueEntry &Function,
                            PatternVariables &Bound) {
  using enum syntax::Pattern::Form;
  bool IsNamed = (Phrase.Kind == Identifier || Phrase.Kind == Layered) &&
                 Phrase.Head.Qualifiers.empty();
  if (!IsNamed && Phrase.Kind != Wildcard && Phrase.Kind != Typed) {
    error(Phrase.Range, "'val rec' binds a function, so it needs a name here");
    return;
  }
  if (IsNamed)
    addVariable(Phrase.Head, Function, Bound);
  if (Phrase.Annotation)
    require(checkType(*Phrase.Annotation), Function.Ty.Body,
            Phrase.Annotation->Range, "this annotation");
  if (!Phrase.Parts.empty() && !isBeyondLimits(Phrase.Range))
    bindRecursive(*Phrase.Parts[0], Function, Bound);
}

Checker::ValueGroup
Checker::checkRecursiveBindings(ArrayRef<syntax::Rule> Recursive) {
  ValueGroup Group{{Form::Recursive, at(Recursive.front().Range)}};
  std::vector<Type *> Expected;
  for (const syntax::Rule &Each : Recursive) {
    const syntax::Pattern *Named = Each.Patterns[0];
    while (Named->Kind == syntax::Pattern::Form::Typed)
      Named = Named->Parts[0];
    ValueEntry Function{
        .Ty = {{}, Expected.emplace_back(freshType())},
        .Binder = createVariable(Named->Head.Id ? Named->Head.Id : intern(""))};
    Group.Checked.Binders.push_back(Function.Binder);
    bindRecursive(*Each.Patterns[0], Function, Group.Bound);
  }
  Names->Values.open(Group.Bound);
  for (auto [Each, Ty] : llvm::zip_equal(Recursive, Expected)) {
    const syntax::Expression *Body = Each.Body;
    while (Body->Kind == syntax::Expression::Form::Typed)
      Body = Body->Parts[0];
    if (Body->Kind != syntax::Expression::Form::Fn)
      error(Body->Range, "'val rec' can bind only an expression of the form "
                         "'fn ...'");
    Group.Checked.Values.push_back(checkAs(*Each.Body, Ty, "this function"));
  }
  return Group;
}

/// `fn x1 => ... fn xn => case (x1, ..., xn) of clauses`, from the point where
/// the \p Earlier arguments have been taken and a \p Ty is left.
const core::Expression *
Checker::checkClauses(const syntax::FunctionBinding &Function, Type *Ty,
                      SmallVectorImpl<const Expression *> &Earlier) {
  SourceRange Range = Function.Head.Range;
  size_t Arity = Function.Clauses.front().Patterns.size();
  auto CheckRules = [&](ArrayRef<Type *> Arguments, Type *Result) {
    return checkRules(Function.Clauses, Arguments, Result, MatchKind::Clauses,
                      Range, Function.Head.Id->Text);
  };
  if (Arity == 1)
    return makeFunction(Ty, Range,
                        [&] { return CheckRules(Ty->Parts[0], Ty->Parts[1]); });
  if (Earlier.size() < Arity)
    return makeLambda(Ty, Range, [&](const Expression *Argument) {
      Earlier.push_back(Argument);
      return checkClauses(Function, Ty->Parts[1], Earlier);
    });
  Expression *Arguments = makeTuple(Earlier, Range);
  Expression *Case =
      makeExpression(Expression::Form::Case, Ty, Range, Arguments);
  Case->Rules = CheckRules(Arguments->Ty->Parts, Ty);
  return Case;
}

Checker::ValueGroup
Checker::checkFunctions(ArrayRef<syntax::FunctionBinding> Functions) {
  ValueGroup Group{{Form::Recursive, at(Functions.front().Head.Range)}};
  std::vector<Type *> Expected;
  for (const syntax::FunctionBinding &Each : Functions) {
    Type *&Ty = Expected.emplace_back(freshType());
    for (size_t Left = Each.Clauses.front().Patterns.size(); Left != 0; --Left)
      Ty = Types.function(freshType(), Ty);
    const core::Variable *Binder = createVariable(Each.Head.Id);
    Group.Checked.Binders.push_back(Binder);
    addVariable(Each.Head, {.Ty = {{}, Ty}, .Binder = Binder}, Group.Bound);
  }
  Names->Values.open(Group.Bound);
  for (auto [Each, Ty] : llvm::zip_equal(Functions, Expected)) {
    SmallVector<const Expression *> Arguments;
    Group.Checked.Values.push_back(checkClauses(Each, Ty, Arguments));
  }
  return Group;
}

/// Closes the group's types, declares it, and binds its names.
void Checker::generalise(ValueGroup &Group) {
  SmallVector<Type *> Bodies;
  for (const ValueEntry &Entry : llvm::make_second_range(Group.Bound))
    Bodies.push_back(Entry.Ty.Body);
  ArrayRef<Type *> Variables = Solver.generalise(Bodies, Level);
  for (ValueEntry &Entry : llvm::make_second_range(Group.Bound))
    Entry.Ty.Variables = Variables;
  Names->Values.open(Group.Bound);

  core::Declaration &Result = declare(Group.Checked.Kind, {});
  Group.Checked.IsLibrary = Result.IsLibrary;
  Group.Checked.TypeVariables = Variables;
  Result = std::move(Group.Checked);
}

void Checker::checkValues(const syntax::Declaration &Phrase) {
  size_t Outer = TypeVariables.mark();
  size_t Start = Names->Values.mark();
  ++Level;
  std::vector<std::pair<syntax::Name, Type *>> Scoped =
      scopeTypeVariables(Phrase);
  ArrayRef<syntax::Rule> Values = Phrase.Values;
  SmallVector<ValueGroup, 0> Groups;
  for (const syntax::Rule &Each : Values.take_front(Phrase.FirstRecursive))
    Groups.push_back(checkBinding(Each));
  if (Phrase.FirstRecursive < Values.size())
    Groups.push_back(
        checkRecursiveBindings(Values.drop_front(Phrase.FirstRecursive)));
  if (!Phrase.Functions.empty())
    Groups.push_back(checkFunctions(Phrase.Functions));
  --Level;
  TypeVariables.forget(Outer);
  Names->Values.forget(Start);

  for (const auto &[Name, Variable] : Scoped)
    if (Variable->Level <= Level)
      error(Name.Range,
            "this declaration cannot be polymorphic in " + Name.Id->Text)
          .note("it must be a function or another plain value, and " +
                Name.Id->Text + " must not be tied to an outer variable");
  NameSet Seen;
  for (ValueGroup &Group : Groups) {
    for (const auto &[Name, Entry] : Group.Bound)
      checkDistinct(Seen, {Name, Entry.Where.Range}, "declaration");
    generalise(Group);
  }
}

} // namespace lockstep::sml
