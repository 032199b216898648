#include "Writer.h"

#include "llvm/ADT/APInt.h"

namespace lockstep::fuzz {

Text fill(StringRef Pattern, std::initializer_list<Text> Fillers) {
  ArrayRef<Text> All = Fillers;
  Text Filled;
  size_t Next = 0;
  while (Pattern.contains('%')) {
    auto [Before, After] = Pattern.split('%');
    bool IsNumbered = !After.empty() && llvm::isDigit(After.front());
    Filled += Before;
    Filled += All[IsNumbered ? After.front() - '0' : Next++];
    Pattern = After.drop_front(IsNumbered);
  }
  return Filled + Pattern.str();
}

Writer::Writer(Chooser &Choose)
    : Choose(Choose),
      FavouredPower(std::array{0, 0, 0, 62, 62, 63, 64, 127}[Choose.below(8)]),
      HasTicks(Choose.oneIn(2)) {}

Text Writer::maybeTicking(const Text &Value, StringRef Pattern) {
  if (!Choose.oneIn(3) || !HasTicks)
    return Value;
  return fill(Pattern, {location("clock"), fresh(""), Value});
}

//===- The scope ----------------------------------------------------------===//

static bool isHidden(ArrayRef<Binding> Scope, size_t Index) {
  return llvm::any_of(Scope.drop_front(Index + 1), [&](const Binding &Later) {
    return Later.Name == Scope[Index].Name;
  });
}

std::vector<Binding> Writer::Block::bindings() const {
  std::vector<Binding> Visible;
  for (size_t Index = Start; Index < Scope.size(); ++Index)
    if (!isHidden(Scope, Index))
      Visible.push_back(Scope[Index]);
  return Visible;
}

Text Writer::bind(const Text &Name, const Type &Ty) {
  Scope.push_back({Name, Ty, Choose.newLabel()});
  return Name;
}

std::optional<Binding> Writer::pick(function_ref<bool(const Type &)> Suits) {
  SmallVector<const Binding *> Candidates;
  SmallVector<uint32_t> Labels;
  for (auto [Index, Each] : llvm::enumerate(Scope)) {
    if (!Suits(Each.Ty) || isHidden(Scope, Index))
      continue;
    Candidates.push_back(&Each);
    Labels.push_back(Each.Label);
  }
  if (std::optional<size_t> Index = Choose.pickLabel(Labels))
    return *Candidates[*Index];
  return std::nullopt;
}

std::optional<Binding> Writer::pick(const Type &Ty) {
  return pick([&](const Type &Each) { return Each == Ty; });
}

std::vector<Text> Writer::several(unsigned Least, unsigned Most, Maker Item) {
  std::vector<Text> Items;
  Choose.repeat(Least, Most, [&] { Items.push_back(Item()); });
  return Items;
}

std::vector<Text> Writer::forMost(const Block &Declared,
                                  function_ref<Text(const Binding &)> Item) {
  std::vector<Binding> Variables = Declared.bindings();
  SmallVector<uint32_t> Labels;
  for (const Binding &Each : Variables)
    Labels.push_back(Each.Label);
  std::vector<Text> Items;
  Choose.forMost(
      Labels, [&](size_t Index) { Items.push_back(Item(Variables[Index])); });
  return Items;
}

//===- Numbers ------------------------------------------------------------===//

Text Writer::natural(unsigned Least) {
  static constexpr unsigned Powers[] = {62, 62, 62, 63, 63,  64,  64,
                                        61, 31, 32, 8,  126, 127, 128};
  bool IsLarge = Choose.oneIn(FavouredPower ? 2 : 4);
  unsigned Power = Powers[Choose.below(std::size(Powers))];
  unsigned Offset = Choose.below(8);
  if (!IsLarge)
    return llvm::utostr(Least + Offset);
  static constexpr int Distances[] = {0, -1, 1, 0, -1, 0, -2, 0};
  llvm::APInt Number =
      llvm::APInt::getOneBitSet(192, FavouredPower ? FavouredPower : Power) +
      llvm::APInt(192, Distances[Offset], /*isSigned=*/true);
  return llvm::toString(Number, /*Radix=*/10, /*Signed=*/false);
}

Text Writer::literal(unsigned Least) {
  Text Magnitude = natural(Least);
  return HasNegatives && Choose.oneIn(FavouredPower ? 2 : 4)
             ? "(-" + Magnitude + ")"
             : Magnitude;
}

Text Writer::divisor(Maker Operand) {
  return Choose.select({
      {20, [&] { return literal(/*Least=*/1); }},
      {HasNegatives * (FavouredPower ? 15U : 3U), [&] { return Text("(-1)"); }},
      {10, [&] { return fill("(% * 2 + 1)", {Operand()}); }},
      {2,
       [&] {
         risk("by zero");
         return Operand();
       }},
  });
}

Text Writer::difference(Maker Operand) {
  if (HasNegatives)
    return fill("(% - %)", {Operand(), Operand()});
  if (!Choose.oneIn(8))
    return fill("(%0 + %1 - %2 mod %1)", {Operand(), natural(1), Operand()});
  risk("cannot subtract");
  return fill("(% - %)", {Operand(), Operand()});
}

Text Writer::arithmetic(Maker Operand) {
  return Choose.select({
      {4, [&] { return fill("(% + %)", {Operand(), Operand()}); }},
      {3, [&] { return difference(Operand); }},
      {1, [&] { return fill("(% * %)", {Operand(), literal()}); }},
      {1, [&] { return fill("(% * %)", {literal(), Operand()}); }},
      {1,
       [&] {
         return fill("(% * % mod %)", {Operand(), Operand(), natural(2)});
       }},
      {5,
       [&] {
         return fill("(% % %)", {Operand(), Choose.among({"/", "div", "mod"}),
                                 divisor(Operand)});
       }},
  });
}

Text Writer::comparison(Maker Operand) {
  // A number must come back from a larger size in the form that it had.
  if (Choose.oneIn(6))
    return fill("(%0 %1 = %0)",
                {literal(), Choose.among({"* 2 / 2", "+ 1 - 1"})});
  return fill(
      "(% % %)",
      {Operand(), Choose.among({"=", "<", ">", "<=", ">=", "<>"}), Operand()});
}

//===- Options and arguments ----------------------------------------------===//

bool Writer::maybeVariant(StringRef Name, unsigned Odds) {
  bool IsChosen = Choose.oneIn(Odds);
  if (IsChosen)
    Made.Options.push_back("--variant=" + Name.str());
  return IsChosen;
}

Text Writer::variantAmong(ArrayRef<StringRef> Rivals) {
  Text Chosen = Choose.among(Rivals);
  if (!Chosen.empty())
    Made.Options.push_back("--variant=" + Chosen);
  return Chosen;
}

void Writer::risk(StringRef Message) {
  Text Option = "--allow-error=" + Message.str();
  if (!llvm::is_contained(Made.Options, Option))
    Made.Options.push_back(Option);
}

Sample Writer::finish(Text Source, StringRef MissingMessage) {
  Made.Source = std::move(Source) + "\n";
  for (unsigned Index = 0; Index < InputCount; ++Index) {
    Text Name = "l" + llvm::utostr(Index);
    Text Value = StringRef(literal()).trim("()").str();
    bool IsMissing = Choose.oneIn(12);
    if (Locations.erase(Name) != 0 && !IsMissing)
      Made.Arguments.push_back(Name + "=" + Value);
    if (IsMissing && !MissingMessage.empty())
      risk(MissingMessage);
  }
  if (!MissingMessage.empty())
    for (const Text &Name : Locations)
      Made.Arguments.push_back(Name + "=0");
  return std::move(Made);
}

/// Splits at the commas that are in no brackets.
static SmallVector<StringRef> splitItems(StringRef List) {
  SmallVector<StringRef> Items;
  size_t Start = 0;
  int Depth = 0;
  for (auto [Index, Letter] : llvm::enumerate(List)) {
    Depth += StringRef("([{").contains(Letter);
    Depth -= StringRef(")]}").contains(Letter);
    if (Letter == ',' && Depth == 0)
      Items.push_back(List.slice(std::exchange(Start, Index + 2), Index));
  }
  if (!List.empty())
    Items.push_back(List.substr(Start));
  return Items;
}

std::pair<StringRef, SmallVector<StringRef>>
splitConfiguration(StringRef Configuration) {
  auto Inside = [](StringRef Whole) { return Whole.drop_front().drop_back(); };
  SmallVector<StringRef> Halves = splitItems(Inside(Configuration));
  return {Halves.front(), splitItems(Inside(Halves.back()))};
}

} // namespace lockstep::fuzz
