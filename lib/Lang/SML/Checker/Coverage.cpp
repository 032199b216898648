// Splits the values by the first column, as a decision tree would. The first
// row that is left with nothing to test is reached, and where no row is left,
// the path spells a missing value. See Maranget, "Warnings for pattern
// matching".

#include "Checker/Coverage.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <map>

namespace lockstep::sml {

using core::Pattern;
using Form = Pattern::Form;

static constexpr size_t MostSteps = 5'000'000;

namespace {
/// A row's columns, as a list whose tails are shared.
struct Cell {
  const Pattern *Head; ///< Null for a wildcard.
  const Cell *Tail;
  bool IsRefutable; ///< Whether this or a later one is.
};

struct Row {
  const Cell *Columns;
  size_t Index;
};

struct Example {
  enum class Shape { Atomic, Applied, Infix };

  std::string Text = "_";
  Shape Kind = Shape::Atomic;
  std::vector<Example> Halves; ///< Of a pair, for `::` to stand between.

  std::string within(Shape Loosest) const {
    return Kind > Loosest ? "(" + Text + ")" : Text;
  }
};

using Shape = Example::Shape;
using Rows = std::vector<Row>;
/// An example for each column, the first column last.
using Witness = std::optional<std::vector<Example>>;

class Splitter {
public:
  explicit Splitter(size_t Count) : IsReached(Count) {}

  const Cell *push(const Pattern *Head, const Cell *Tail);
  Witness split(const Rows &Matrix, size_t Width);
  bool hasGivenUp() const { return Steps > MostSteps; }

  std::vector<bool> IsReached;

private:
  Witness splitRecord(const Rows &Matrix, size_t Width);
  Witness splitCases(const Rows &Matrix, size_t Width, const Pattern &First);
  Witness splitCase(const Rows &Tested, const Rows &Others, size_t Width);

  llvm::BumpPtrAllocator Memory;
  size_t Steps = 0;
};
} // namespace

const Cell *Splitter::push(const Pattern *Head, const Cell *Tail) {
  while (Head && Head->Kind <= Form::Variable)
    Head = Head->Parts.empty() ? nullptr : Head->Parts[0];
  ++Steps;
  bool IsRefutable = (Head && Head->IsRefutable) || (Tail && Tail->IsRefutable);
  return new (Memory) Cell{Head, Tail, IsRefutable};
}

static Example showRecord(ArrayRef<Symbol> Labels, bool IsFlexible,
                          std::vector<Example> &Fields) {
  bool IsTuple = !IsFlexible && formTuple(Labels);
  std::vector<Example> Halves;
  if (Labels.size() == 2)
    Halves.assign(Fields.rbegin(), Fields.rbegin() + 2);
  for (Example &Half : Halves)
    Half.Halves.clear();
  std::vector<std::string> Items;
  for (Symbol Label : Labels) {
    Items.push_back((IsTuple ? "" : Label->Text.str() + " = ") +
                    Fields.back().Text);
    Fields.pop_back();
  }
  if (IsFlexible)
    Items.emplace_back("...");
  return {(IsTuple ? "(" : "{") + llvm::join(Items, ", ") +
              (IsTuple ? ")" : "}"),
          Shape::Atomic, std::move(Halves)};
}

Witness Splitter::splitRecord(const Rows &Matrix, size_t Width) {
  std::vector<Symbol> Labels;
  bool IsFlexible = true;
  for (const Row &Each : Matrix) {
    if (const Pattern *Head = Each.Columns->Head; Head && IsFlexible) {
      llvm::append_range(Labels, Head->Labels);
      IsFlexible = Head->IsFlexible;
    }
  }
  std::ranges::sort(Labels, precedes);
  Labels.erase(llvm::unique(Labels), Labels.end());

  Rows Opened;
  for (auto [Columns, Index] : Matrix) {
    const Pattern *Head = std::exchange(Columns, Columns->Tail)->Head;
    for (Symbol Label : llvm::reverse(Labels)) {
      size_t At = Head ? findLabel(Head->Labels, Label) : 0;
      bool IsThere = Head && At < Head->Parts.size();
      Columns = push(IsThere ? Head->Parts[At] : nullptr, Columns);
    }
    Opened.push_back({Columns, Index});
    if (hasGivenUp())
      return std::nullopt;
  }
  Witness Missed = split(Opened, Width - 1 + Labels.size());
  if (Missed)
    Missed->push_back(showRecord(Labels, IsFlexible, *Missed));
  return Missed;
}

/// The name of a constructor or an exception, or the text of a constant.
static std::string caseOf(const Pattern &Head) {
  std::string Text;
  if (Head.Literal)
    llvm::raw_string_ostream(Text) << *Head.Literal->Source;
  else if (Head.Kind == Form::Exception)
    Text = llvm::utohexstr(reinterpret_cast<uintptr_t>(Head.Binder));
  else
    Text = Head.Which->Name->Text;
  return Text;
}

static Example showCase(StringRef Name, std::optional<Example> Argument) {
  if (!Argument)
    return {Name == "nil" ? "[]" : Name.str()};
  if (Name != "::")
    return {Name.str() + " " + Argument->within(Shape::Atomic), Shape::Applied};
  if (Argument->Halves.empty())
    return {"_ :: _", Shape::Infix};
  return {Argument->Halves[0].within(Shape::Applied) +
              " :: " + Argument->Halves[1].Text,
          Shape::Infix};
}

/// Goes on with the values that have the constructor of the rows \p Tested.
Witness Splitter::splitCase(const Rows &Tested, const Rows &Others,
                            size_t Width) {
  const Pattern &First = *Tested.front().Columns->Head;
  bool HasArgument = !First.Parts.empty();
  Rows Opened;
  std::ranges::merge(Tested, Others, std::back_inserter(Opened), {},
                     &Row::Index, &Row::Index);
  for (Row &Each : Opened) {
    const Pattern *Head = std::exchange(Each.Columns, Each.Columns->Tail)->Head;
    if (HasArgument)
      Each.Columns = push(Head ? Head->Parts[0] : nullptr, Each.Columns);
  }
  Witness Missed = split(Opened, Width - !HasArgument);
  if (Missed && HasArgument)
    Missed->back() = showCase(caseOf(First), Missed->back());
  else if (Missed)
    Missed->push_back(showCase(caseOf(First), std::nullopt));
  return Missed;
}

/// A value like \p First that \p IsTested denies, if there is one.
static std::optional<Example>
findUntested(const Pattern &First, function_ref<bool(StringRef)> IsTested) {
  if (First.Kind == Form::Exception)
    return Example();
  if (First.Which) {
    for (const Constructor &Each : First.Which->Owner->Constructors)
      if (!IsTested(Each.Name->Text))
        return showCase(Each.Name->Text, Each.Argument
                                             ? std::optional(Example())
                                             : std::nullopt);
    return std::nullopt;
  }
  syntax::Constant Other{First.Literal->Source->Kind};
  bool IsCharacter = Other.Kind == syntax::Constant::Form::Character;
  for (int64_t Count = 0; !IsCharacter || Count <= UINT8_MAX; ++Count) {
    Other.Number = IsCharacter ? (Count + 'a') % (UINT8_MAX + 1) : Count;
    Other.Text = Count == 0 ? "" : std::to_string(Count);
    std::string Text;
    llvm::raw_string_ostream(Text) << Other;
    if (!IsTested(Text))
      return Example{Text};
  }
  return std::nullopt;
}

Witness Splitter::splitCases(const Rows &Matrix, size_t Width,
                             const Pattern &First) {
  llvm::MapVector<std::string, Rows, std::map<std::string, unsigned>> Cases;
  Rows Others;
  for (const Row &Each : Matrix)
    (Each.Columns->Head ? Cases[caseOf(*Each.Columns->Head)] : Others)
        .push_back(Each);

  Witness Missed;
  if (std::optional<Example> Untested = findUntested(
          First, [&](StringRef Case) { return Cases.contains(Case.str()); })) {
    Rows Rest;
    for (const Row &Each : Others)
      Rest.push_back({Each.Columns->Tail, Each.Index});
    Missed = split(Rest, Width - 1);
    if (Missed)
      Missed->push_back(*Untested);
  }
  for (const auto &[Case, Tested] : Cases)
    if (Witness Here = splitCase(Tested, Others, Width); !Missed)
      Missed = std::move(Here);
  return Missed;
}

Witness Splitter::split(const Rows &Matrix, size_t Width) {
  Steps += Matrix.empty() ? Width : Matrix.size();
  if (hasGivenUp())
    return std::nullopt;
  if (Matrix.empty())
    return std::vector<Example>(Width);
  if (Width == 0 || !Matrix.front().Columns->IsRefutable) {
    IsReached[Matrix.front().Index] = true;
    return std::nullopt;
  }
  for (const Row &Each : Matrix)
    if (const Pattern *First = Each.Columns->Head)
      return First->Kind == Form::Record ? splitRecord(Matrix, Width)
                                         : splitCases(Matrix, Width, *First);
  Rows Rest;
  for (const Row &Each : Matrix)
    Rest.push_back({Each.Columns->Tail, Each.Index});
  Witness Missed = split(Rest, Width - 1);
  if (Missed)
    Missed->emplace_back();
  return Missed;
}

Coverage findCoverage(ArrayRef<SmallVector<const Pattern *, 1>> Patterns,
                      bool AreArguments) {
  Splitter Search(Patterns.size());
  Rows Matrix;
  for (auto [Index, Each] : llvm::enumerate(Patterns)) {
    const Cell *Columns = nullptr;
    for (const Pattern *Head : llvm::reverse(Each))
      Columns = Search.push(Head, Columns);
    Matrix.push_back({Columns, Index});
  }
  Witness Missed = Search.split(Matrix, Patterns.front().size());
  Coverage Found;
  if (Search.hasGivenUp())
    return Found;
  if (Missed)
    for (const Example &Each : llvm::reverse(*Missed))
      Found.Missing.push_back(
          Each.within(AreArguments ? Shape::Atomic : Shape::Infix));
  for (size_t Index = 0; Index < Patterns.size(); ++Index)
    if (!Search.IsReached[Index])
      Found.Redundant.push_back(Index);
  return Found;
}

} // namespace lockstep::sml
