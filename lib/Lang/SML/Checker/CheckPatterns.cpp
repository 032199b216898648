// Patterns, and the warnings about what they cover.

#include "Checker/Checker.h"
#include "Checker/Coverage.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::sml {

using Form = core::Pattern::Form;
using Written = syntax::Pattern::Form;

const core::Pattern *Checker::makePattern(Pattern Fresh) {
  Fresh.IsRefutable =
      Fresh.Kind == Form::Constant || Fresh.Kind == Form::Exception ||
      (Fresh.Which && Fresh.Which->Owner->Constructors.size() > 1) ||
      llvm::any_of(Fresh.Parts,
                   [](const Pattern *Part) { return Part->IsRefutable; });
  return Output.Nodes.add(std::move(Fresh));
}

const core::Pattern *Checker::tuplePattern(ArrayRef<const Pattern *> Fields) {
  return makePattern({.Kind = Form::Record,
                      .Parts = Fields,
                      .Labels = Types.tupleLabels(Fields.size())});
}

void Checker::addVariable(const syntax::Name &Name, ValueEntry Entry,
                          PatternVariables &Bound) {
  checkBindable(Name, /*AsConstructor=*/false);
  Entry.IsLibrary = IsLibrary;
  Entry.Where = at(Name.Range);
  auto [First, IsNew] = Bound.insert({Name.Id, Entry});
  if (!IsNew)
    error(Name.Range, "'" + Name.Id->Text + "' is bound twice here")
        .note(First->second.Where.Range, "it is first bound here");
}

Checker::TypedPattern
Checker::checkVariablePattern(const syntax::Pattern &Phrase,
                              PatternVariables &Bound) {
  Type *Ty = Phrase.Annotation ? checkType(*Phrase.Annotation) : freshType();
  Pattern Result{.Kind = Form::Variable,
                 .Binder = createVariable(Phrase.Head.Id)};
  addVariable(Phrase.Head, {.Ty = {{}, Ty}, .Binder = Result.Binder}, Bound);
  if (Phrase.Kind == Written::Layered) {
    if (const ValueEntry *Entry = lookUpValue(Phrase.Head, false);
        Entry && Entry->IsConstructor)
      error(Phrase.Head.Range, "only a variable can stand before 'as', and '" +
                                   Phrase.Head.Id->Text + "' is a constructor");
    TypedPattern Inner = checkPattern(*Phrase.Parts[0], Bound);
    require(Inner.Ty, Ty, Phrase.Parts[0]->Range, "this pattern");
    Result.Parts = {Inner.Checked};
  }
  return {makePattern(std::move(Result)), Ty};
}

Checker::TypedPattern Checker::checkRecordPattern(const syntax::Pattern &Phrase,
                                                  PatternVariables &Bound) {
  std::vector<const Pattern *> Parts;
  std::vector<Type *> Fields;
  for (const syntax::Pattern *Each : Phrase.Parts) {
    TypedPattern Field = checkPattern(*Each, Bound);
    Parts.push_back(Field.Checked);
    Fields.push_back(Field.Ty);
  }
  if (Phrase.Kind != Written::Record)
    return {tuplePattern(Parts), Types.tuple(Fields)};
  std::vector<Symbol> Labels;
  std::vector<unsigned> Positions = sortLabels(Phrase.Labels, Labels);
  Fields = arrange<Type *>(Fields, Positions);
  Type *Ty = Phrase.IsFlexible ? flexibleRecord(Labels, Fields, Phrase.Range)
                               : Types.record(Labels, Fields);
  return {makePattern({.Kind = Form::Record,
                       .Parts = arrange<const Pattern *>(Parts, Positions),
                       .Labels = Ty->Labels,
                       .IsFlexible = Phrase.IsFlexible}),
          Ty};
}

Checker::TypedPattern Checker::checkListPattern(const syntax::Pattern &Phrase,
                                                PatternVariables &Bound) {
  Type *Element = freshType();
  std::vector<const Pattern *> Parts;
  for (const syntax::Pattern *Each : Phrase.Parts) {
    TypedPattern Next = checkPattern(*Each, Bound);
    require(Next.Ty, Element, Each->Range, "this element of the list");
    Parts.push_back(Next.Checked);
  }
  const Pattern *Rest =
      makePattern({.Kind = Form::Constructor, .Which = Known.Nil.Which});
  for (const Pattern *Each : llvm::reverse(Parts))
    Rest = makePattern({.Kind = Form::Constructor,
                        .Parts = {tuplePattern({Each, Rest})},
                        .Which = Known.Cons.Which});
  return {Rest, Types.constructed(Known.List, Element)};
}

Checker::TypedPattern
Checker::checkConstructedPattern(const syntax::Pattern &Phrase,
                                 PatternVariables &Bound) {
  std::optional<TypedPattern> Argument;
  if (Phrase.Kind == Written::Infix)
    Argument = checkRecordPattern(Phrase, Bound);
  else if (Phrase.Kind == Written::Apply)
    Argument = checkPattern(*Phrase.Parts[0], Bound);
  auto Refuse = [&](StringRef Why) -> TypedPattern {
    if (!Why.empty())
      error(Phrase.Head.Range, "'" + Phrase.Head.spelling() + "' " + Why);
    return {makePattern({Form::Wildcard}), Types.error()};
  };
  const ValueEntry *Entry = lookUpValue(Phrase.Head);
  if (!Entry || !Entry->IsConstructor)
    return Refuse(Entry ? "is not a constructor, so it cannot be matched" : "");

  Type *Ty = Types.head(instantiate(Entry->Ty, Phrase.Range).first);
  if (Ty->is(Type::Form::Function) != Argument.has_value())
    return Refuse(Argument ? "takes no argument"
                           : "needs an argument; write it in parentheses with "
                             "a pattern for that");
  Pattern Result{.Kind = Entry->Which ? Form::Constructor : Form::Exception,
                 .Binder = Entry->Binder,
                 .Which = Entry->Which};
  if (Argument) {
    SourceRange Range = Phrase.Parts[0]->Range.to(Phrase.Parts.back()->Range);
    require(Argument->Ty, Ty->Parts[0], Range,
            "the argument of '" + Phrase.Head.spelling() + "'");
    Result.Parts = {Argument->Checked};
    Result.Carried = Ty->Parts[0];
    Ty = Ty->Parts[1];
  }
  if (Entry->Which && Entry->Which->Name->Text == "ref")
    Result.Kind = Form::Reference;
  return {makePattern(std::move(Result)), Ty};
}

Checker::TypedPattern Checker::checkPattern(const syntax::Pattern &Phrase,
                                            PatternVariables &Bound) {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  switch (isBeyondLimits(Phrase.Range) ? Written::Wildcard : Phrase.Kind) {
  case Written::Wildcard:
    return {makePattern({Form::Wildcard}), freshType()};
  case Written::Constant: {
    if (Phrase.Literal->Kind == syntax::Constant::Form::Real)
      error(Phrase.Range, "a real constant cannot be a pattern")
          .note("'Real.==' compares reals");
    const core::Constant *Literal =
        checkConstant(*Phrase.Literal, Phrase.Range);
    return {makePattern({.Kind = Form::Constant, .Literal = Literal}),
            Literal->Ty};
  }
  case Written::Identifier:
    if (Phrase.Head.Qualifiers.empty()) {
      const ValueEntry *Entry = Names->Values.find(Phrase.Head.Id);
      if (!Entry || !Entry->IsConstructor)
        return checkVariablePattern(Phrase, Bound);
    }
    return checkConstructedPattern(Phrase, Bound);
  case Written::Record:
  case Written::Tuple:
    return checkRecordPattern(Phrase, Bound);
  case Written::List:
    return checkListPattern(Phrase, Bound);
  case Written::Apply:
  case Written::Infix:
    return checkConstructedPattern(Phrase, Bound);
  case Written::Typed: {
    Type *Ty = checkType(*Phrase.Annotation);
    TypedPattern Inner = checkPattern(*Phrase.Parts[0], Bound);
    require(Inner.Ty, Ty, Phrase.Parts[0]->Range, "this pattern");
    return {Inner.Checked, Ty};
  }
  case Written::Layered:
    return checkVariablePattern(Phrase, Bound);
  }
  llvm_unreachable("a pattern has one of those forms");
}

void Checker::checkCoverage(ArrayRef<Row> Rows, ArrayRef<syntax::Rule> Rules,
                            MatchKind Kind, SourceRange Range, StringRef Name) {
  // Patterns that are ill typed need not even have the same shape.
  if (IsLibrary || Report.status() != ExitStatus::Success)
    return;
  auto Caution = [&](Cautions::Response How, SourceRange At,
                     const Twine &Message, const Twine &Note) {
    if (How != Cautions::Response::Ignore)
      (How == Cautions::Response::Warn ? Report.warning(*File, At, Message)
                                       : error(At, Message))
          .note(Note);
  };
  Coverage Found = findCoverage(Rows, Kind == MatchKind::Clauses);
  for (size_t Index : Found.Redundant)
    Caution(Doubts.RedundantMatch, Rules[Index].Range,
            "this pattern is redundant",
            "the patterns before it take every value that it matches");
  if (Found.Missing.empty() || Kind == MatchKind::Handler)
    return;
  std::string Example =
      (Name.empty() ? "" : Name.str() + " ") + llvm::join(Found.Missing, " ");
  if (Kind == MatchKind::Binding)
    Caution(Doubts.NonexhaustiveBind, Range, "this binding is not exhaustive",
            "it raises Bind on: " + Example);
  else
    Caution(Doubts.NonexhaustiveMatch, Range, "this match is not exhaustive",
            "it has no case for: " + Example);
}

} // namespace lockstep::sml
