// Expressions. Their derived forms are expanded as in Appendix A of the
// Definition.

#include "Checker/Checker.h"
#include "Checker/TypePrinter.h"

namespace lockstep::sml {

using core::Expression;
using Form = Expression::Form;
using Written = syntax::Expression::Form;

static bool areValues(ArrayRef<const Expression *> Parts) {
  return llvm::all_of(Parts,
                      [](const Expression *Part) { return Part->IsValue; });
}

Expression *Checker::makeExpression(Form Kind, Type *Ty, SourceRange Range,
                                    ArrayRef<const Expression *> Parts) {
  Expression *Fresh = Output.Nodes.add(Expression{Kind, Ty, at(Range)});
  Fresh->Parts.assign(Parts.begin(), Parts.end());
  Fresh->IsValue = (Kind <= Form::List || Kind == Form::Fn) && areValues(Parts);
  return Fresh;
}

Expression *Checker::mention(const ValueEntry &Entry, SourceRange Range) {
  static constexpr Form Forms[] = {Form::Variable, Form::Primitive,
                                   Form::Constructor, Form::Exception};
  auto [Ty, Arguments] = instantiate(Entry.Ty, Range);
  Expression *Result =
      makeExpression(Forms[static_cast<size_t>(Entry.Kind)], Ty, Range);
  Result->TypeArguments = Arguments;
  Result->Binder = Entry.Binder;
  Result->Which = Entry.Which;
  Result->Operator = Entry.Operator;
  return Result;
}

Expression *Checker::checkAs(const syntax::Expression &Phrase, Type *Expected,
                             const Twine &What) {
  Expression *Checked = checkExpression(Phrase);
  if (std::optional<Clash> Failure = Solver.unify(Checked->Ty, Expected)) {
    const syntax::Expression *Last = &Phrase;
    while (Last->Kind == Written::Let || Last->Kind == Written::Sequence)
      Last = Last->Parts.back();
    reportMismatch(*Failure, Checked->Ty, Expected, Last->Range, What);
  }
  return Checked;
}

Expression *Checker::makeTuple(ArrayRef<const Expression *> Fields,
                               SourceRange Range) {
  SmallVector<Type *> Parts;
  for (const Expression *Field : Fields)
    Parts.push_back(Field->Ty);
  Expression *Tuple =
      makeExpression(Form::Record, Types.tuple(Parts), Range, Fields);
  Tuple->Labels = Tuple->Ty->Labels;
  return Tuple;
}

/// Also a tuple, and the operands of an infix operator.
Expression *Checker::checkRecord(const syntax::Expression &Phrase) {
  SmallVector<const Expression *, 2> Fields;
  for (const syntax::Expression *Each : Phrase.Parts)
    Fields.push_back(checkExpression(*Each));
  Expression *Record = makeTuple(Fields, Phrase.Range);
  if (Phrase.Kind != Written::Record)
    return Record;
  std::vector<Symbol> Labels;
  Record->Positions = Types.keep<unsigned>(sortLabels(Phrase.Labels, Labels));
  Record->Ty =
      Types.record(Labels, arrange(Record->Ty->Parts, Record->Positions));
  Record->Labels = Record->Ty->Labels;
  return Record;
}

Expression *Checker::checkList(const syntax::Expression &Phrase) {
  Type *Element = nullptr;
  SmallVector<const Expression *, 2> Elements;
  for (const syntax::Expression *Each : Phrase.Parts) {
    Elements.push_back(Element
                           ? checkAs(*Each, Element, "this element of the list")
                           : checkExpression(*Each));
    Element = Elements.front()->Ty;
  }
  Type *Ty = Types.constructed(Known.List, Element ? Element : freshType());
  return makeExpression(Form::List, Ty, Phrase.Range, Elements);
}

Expression *Checker::select(Symbol Label, const Expression *Record,
                            SourceRange Range) {
  Type *Whole = Types.head(Record->Ty);
  size_t Index = findLabel(Whole->Labels, Label);
  bool IsKnown = Index < Whole->Labels.size();
  Type *Field = IsKnown ? Whole->Parts[Index] : freshType();
  if (!IsKnown)
    require(Whole, flexibleRecord(Label, Field, Range), Record->Where.Range,
            "the argument of '#" + Label->Text + "'");
  Expression *Result = makeExpression(Form::Select, Field, Range, Record);
  Result->Labels = Types.keep<Symbol>(Label);
  return Result;
}

Expression *
Checker::makeFunction(Type *Ty, SourceRange Range,
                      function_ref<std::vector<core::Rule>()> Write) {
  llvm::SaveAndRestore InFrame(Current, {Current.Depth + 1});
  Expression *Function = makeExpression(Form::Fn, Ty, Range);
  Function->Rules = Write();
  Function->FrameSize = Current.Size;
  return Function;
}

Expression *Checker::makeLambda(
    Type *Ty, SourceRange Range,
    function_ref<const Expression *(const Expression *)> Write) {
  return makeFunction(Ty, Range, [&]() -> std::vector<core::Rule> {
    core::Variable *Parameter = createVariable(intern("argument"));
    Parameter->IsArgument = true;
    const Expression *Body =
        Write(mention({.Ty = {{}, Ty->Parts[0]}, .Binder = Parameter}, Range));
    return {
        {makePattern({.Kind = Pattern::Form::Variable, .Binder = Parameter}),
         Body}};
  });
}

Expression *Checker::checkSelector(const syntax::Expression &Phrase) {
  Type *Field = freshType();
  Type *Record = flexibleRecord(Phrase.Head.Id, Field, Phrase.Range);
  return makeLambda(Types.function(Record, Field), Phrase.Range,
                    [&](const Expression *Argument) {
                      return select(Phrase.Head.Id, Argument, Phrase.Range);
                    });
}

/// Leaves \p Entry null after an error.
Expression *Checker::checkIdentifier(const syntax::LongName &Name,
                                     const ValueEntry *&Entry) {
  Entry = lookUpValue(Name);
  return Entry ? mention(*Entry, Name.Range)
               : makeExpression(Form::Record, Types.error(), Name.Range);
}

Expression *Checker::checkLet(const syntax::Expression &Phrase) {
  Expression *Let = makeExpression(Form::Let, freshType(), Phrase.Range);
  unsigned FirstName = Types.now();
  Scope::Mark Start = Names->mark();
  {
    llvm::SaveAndRestore Into(Declared, &Let->Locals);
    checkDeclarations(Phrase.Locals);
  }
  Let->Parts = {checkExpression(*Phrase.Parts[0])};
  Names->forget(Start);
  Type *Ty = Let->Parts[0]->Ty;
  if (Types.now() == FirstName) {
    Let->Ty = Ty;
  } else if (std::optional<Clash> Failure = Solver.unify(Ty, Let->Ty)) {
    error(Phrase.Parts[0]->Range,
          "the type " + Failure->Found->Name->Spelling +
              " is declared inside this 'let', so its result cannot have it")
        .note("the result has type " + TypePrinter(Types)(Ty));
    Let->Ty = Types.error();
  }
  return Let;
}

/// Evaluates \p Effects, for nothing else, and then \p Last.
Expression *Checker::makeSequence(ArrayRef<const Expression *> Effects,
                                  const Expression *Last, SourceRange Range) {
  Expression *Let = makeExpression(Form::Let, Last->Ty, Range, Last);
  llvm::SaveAndRestore Into(Declared, &Let->Locals);
  for (const Expression *Each : Effects) {
    core::Declaration &Effect =
        declare(core::Declaration::Form::Value, Each->Where.Range);
    Effect.Left = makePattern({Pattern::Form::Wildcard});
    Effect.Values = {Each};
  }
  return Let;
}

Expression *Checker::checkSequence(const syntax::Expression &Phrase) {
  std::vector<const Expression *> Parts;
  for (const syntax::Expression *Each : Phrase.Parts)
    Parts.push_back(checkExpression(*Each));
  return makeSequence(ArrayRef(Parts).drop_back(), Parts.back(), Phrase.Range);
}

Expression *Checker::checkConditional(const syntax::Expression &Phrase) {
  SourceRange Range = Phrase.Range;
  if (Phrase.Kind == Written::If) {
    Expression *Test = checkAs(*Phrase.Parts[0], Known.Bool, "this condition");
    Expression *Then = checkExpression(*Phrase.Parts[1]);
    Expression *Else = checkExpression(*Phrase.Parts[2]);
    if (Diagnostic *Error = require(Else->Ty, Then->Ty, Phrase.Parts[2]->Range,
                                    "the 'else' branch"))
      Error->note(Phrase.Parts[1]->Range,
                  "it must have the type of the 'then' branch");
    return makeExpression(Form::If, Then->Ty, Range, {Test, Then, Else});
  }
  bool IsAnd = Phrase.Kind == Written::AndAlso;
  StringRef Role =
      IsAnd ? "this operand of 'andalso'" : "this operand of 'orelse'";
  Expression *Left = checkAs(*Phrase.Parts[0], Known.Bool, Role);
  Expression *Right = checkAs(*Phrase.Parts[1], Known.Bool, Role);
  return makeExpression(Form::If, Known.Bool, Range,
                        {Left, IsAnd ? Right : mention(Known.True, Range),
                         IsAnd ? mention(Known.False, Range) : Right});
}

/// `let val rec loop = fn _ => if test then (body; loop ()) else () in loop ()`
Expression *Checker::checkWhile(const syntax::Expression &Phrase) {
  SourceRange Range = Phrase.Range;
  ValueEntry Loop{.Ty = {{}, Types.function(Known.Unit, Known.Unit)},
                  .Binder = createVariable(intern("while"))};
  auto Again = [&] {
    return makeExpression(Form::Apply, Known.Unit, Range,
                          {mention(Loop, Range), makeTuple({}, Range)});
  };
  Expression *Let = makeExpression(Form::Let, Known.Unit, Range, Again());
  Expression *Function = makeLambda(Loop.Ty.Body, Range, [&](const auto *) {
    Expression *Test = checkAs(*Phrase.Parts[0], Known.Bool, "this condition");
    Expression *Body = checkExpression(*Phrase.Parts[1]);
    return makeExpression(
        Form::If, Known.Unit, Range,
        {Test, makeSequence(Body, Again(), Range), makeTuple({}, Range)});
  });
  llvm::SaveAndRestore Into(Declared, &Let->Locals);
  core::Declaration &Binding =
      declare(core::Declaration::Form::Recursive, Range);
  Binding.Binders = {Loop.Binder};
  Binding.Values = {Function};
  return Let;
}

std::vector<core::Rule> Checker::checkRules(ArrayRef<syntax::Rule> Rules,
                                            ArrayRef<Type *> Arguments,
                                            Type *Result, MatchKind Kind,
                                            SourceRange Range, StringRef Name) {
  StringRef Role =
      Kind == MatchKind::Clauses ? "the result of this clause" : "this branch";
  std::vector<core::Rule> Checked;
  std::vector<Row> Rows;
  for (const syntax::Rule &Each : Rules) {
    PatternVariables Bound;
    Row &Columns = Rows.emplace_back();
    for (auto [Phrase, Ty] : llvm::zip_equal(Each.Patterns, Arguments)) {
      TypedPattern Column = checkPattern(*Phrase, Bound);
      require(Column.Ty, Ty, Phrase->Range, "this pattern");
      Columns.push_back(Column.Checked);
    }
    if (Each.Result)
      require(checkType(*Each.Result), Result, Each.Result->Range, Role);
    size_t Mark = Names->Values.mark();
    Names->Values.open(Bound);
    Checked.push_back({Columns.size() == 1 ? Columns[0] : tuplePattern(Columns),
                       checkAs(*Each.Body, Result, Role)});
    Names->Values.forget(Mark);
  }
  checkCoverage(Rows, Rules, Kind, Range, Name);
  return Checked;
}

/// `fn`, `case` and `handle`.
Expression *Checker::checkMatching(const syntax::Expression &Phrase) {
  SourceRange Range = Phrase.Range;
  if (Phrase.Kind == Written::Fn) {
    Type *Ty = Types.function(freshType(), freshType());
    return makeFunction(Ty, Range, [&] {
      return checkRules(Phrase.Rules, Ty->Parts[0], Ty->Parts[1],
                        MatchKind::Cases, Range);
    });
  }
  bool IsCase = Phrase.Kind == Written::Case;
  Expression *First = checkExpression(*Phrase.Parts[0]);
  Expression *Result =
      makeExpression(IsCase ? Form::Case : Form::Handle,
                     IsCase ? freshType() : First->Ty, Range, First);
  Result->Rules =
      checkRules(Phrase.Rules, IsCase ? First->Ty : Known.Exception, Result->Ty,
                 IsCase ? MatchKind::Cases : MatchKind::Handler, Range);
  return Result;
}

Expression *Checker::checkExpression(const syntax::Expression &Phrase) {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  if (isBeyondLimits(Phrase.Range))
    return makeExpression(Form::Record, Types.error(), Phrase.Range);
  switch (Phrase.Kind) {
  case Written::Constant: {
    const core::Constant *Literal =
        checkConstant(*Phrase.Literal, Phrase.Range);
    Expression *Result =
        makeExpression(Form::Constant, Literal->Ty, Phrase.Range);
    Result->Literal = Literal;
    return Result;
  }
  case Written::Identifier: {
    const ValueEntry *Entry = nullptr;
    return checkIdentifier(Phrase.Head, Entry);
  }
  case Written::Record:
  case Written::Tuple:
    return checkRecord(Phrase);
  case Written::Selector:
    return checkSelector(Phrase);
  case Written::List:
    return checkList(Phrase);
  case Written::Sequence:
    return checkSequence(Phrase);
  case Written::Let:
    return checkLet(Phrase);
  case Written::Apply:
  case Written::Infix:
    return checkApplication(Phrase);
  case Written::Typed:
    return checkAs(*Phrase.Parts[0], checkType(*Phrase.Annotation),
                   "this annotated expression");
  case Written::AndAlso:
  case Written::OrElse:
  case Written::If:
    return checkConditional(Phrase);
  case Written::Raise:
    return makeExpression(
        Form::Raise, freshType(), Phrase.Range,
        checkAs(*Phrase.Parts[0], Known.Exception, "what is raised here"));
  case Written::While:
    return checkWhile(Phrase);
  case Written::Handle:
  case Written::Case:
  case Written::Fn:
    return checkMatching(Phrase);
  }
  llvm_unreachable("an expression has one of those forms");
}

} // namespace lockstep::sml
