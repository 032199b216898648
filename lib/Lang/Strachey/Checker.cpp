// Checks a program against the productions for Cmd and Exp.

#include "Checker.h"

#include "lockstep/Frontend/InputSet.h"

#include "llvm/ADT/ScopedHashTable.h"
#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::strachey {

namespace {
enum class Category { Command, Expression };

class Checker {
public:
  Checker(const SourceFile &File, Diagnostics &Report)
      : File(File), Report(Report) {}

  CheckedProgram checkProgram(Phrase &Root);

private:
  void require(Phrase &P, Category Wanted);
  void reportMisplaced(const Phrase &P, Category Wanted);
  void checkParts(Phrase &P, Category Own);
  void checkBinder(Phrase &P, Category Own);
  void resolve(Phrase &Identifier, Category Wanted);

  const SourceFile &File;
  Diagnostics &Report;
  /// A name's binder, and its position there.
  llvm::ScopedHashTable<StringRef, std::pair<const Phrase *, unsigned>> Bound;
  const Phrase *Innermost = nullptr;
  InputSet Locations;
};
} // namespace

/// Nothing, for the forms that both categories have.
static std::optional<Category> categoryOf(Form Shape) {
  if (Shape <= Form::Conditional)
    return std::nullopt;
  return Shape <= Form::Assign ? Category::Command : Category::Expression;
}

/// The category of the first branch that has one.
static std::optional<Category> evidentCategory(const Phrase &P) {
  if (P.Shape != Form::Conditional)
    return categoryOf(P.Shape);
  std::optional<Category> First = evidentCategory(P[1]);
  return First ? First : evidentCategory(P[2]);
}

static Category categoryOfPart(const Phrase &P, size_t Index, Category Own) {
  switch (P.Shape) {
  case Form::Conditional:
    return Index == 0 ? Category::Expression : Own;
  case Form::ResultIs:
    return Index == 0 ? Category::Command : Category::Expression;
  case Form::Sequence:
  case Form::Recursion:
  case Form::Quote:
    return Category::Command;
  default:
    return Category::Expression;
  }
}

CheckedProgram Checker::checkProgram(Phrase &Root) {
  Category Whole = evidentCategory(Root).value_or(Category::Expression);
  require(Root, Whole);
  return {&File, &Root, Whole == Category::Command, Locations.sorted()};
}

void Checker::require(Phrase &P, Category Wanted) {
  Category Own = categoryOf(P.Shape).value_or(Wanted);
  // The parts of a misplaced phrase are likely to be grouped by mistake too.
  if (Own != Wanted)
    reportMisplaced(P, Wanted);
  else if (P.Shape == Form::Identifier)
    resolve(P, Wanted);
  else if (P.Shape == Form::Lambda || P.Shape == Form::Recursion)
    checkBinder(P, Own);
  else
    checkParts(P, Own);
}

void Checker::reportMisplaced(const Phrase &P, Category Wanted) {
  if (Wanted == Category::Command) {
    Report.error(File, P.Range, "expected a command, found an expression");
    return;
  }
  Diagnostic &Error =
      Report.error(File, P.Range, "expected an expression, found a command");
  if (P.Shape == Form::Sequence && Innermost && Innermost->Parts[0] == &P)
    Error.note(
        "the body of a procedure reaches as far right as it can: put the "
        "procedure in parentheses, or end its body with 'resultis'");
}

void Checker::checkParts(Phrase &P, Category Own) {
  for (auto [Index, Part] : llvm::enumerate(P.Parts))
    require(*Part, categoryOfPart(P, Index, Own));
}

void Checker::checkBinder(Phrase &P, Category Own) {
  P.Depth = Innermost ? Innermost->Depth + 1 : 0;
  llvm::SaveAndRestore<const Phrase *> Inside(Innermost, &P);
  llvm::ScopedHashTableScope Scope(Bound);
  for (auto [Position, Name] : llvm::enumerate(P.Names))
    Bound.insert(Name, {&P, Position});
  checkParts(P, Own);
}

/// The grammar lets any identifier stand in either category, so a wrong use is
/// an error only if it is reached.
void Checker::resolve(Phrase &Identifier, Category Wanted) {
  std::tie(Identifier.Binder, Identifier.Position) =
      Bound.lookup(Identifier.name());
  if (!Identifier.Binder)
    Locations.add(Identifier.name());
  if (Identifier.namesCommand() != (Wanted == Category::Command))
    Report.warning(File, Identifier.Range,
                   "this fails if it is reached: " +
                       wrongUseMessage(Identifier));
}

CheckedProgram check(const SourceFile &File, Phrase &Root,
                     Diagnostics &Report) {
  return Checker(File, Report).checkProgram(Root);
}

} // namespace lockstep::strachey
