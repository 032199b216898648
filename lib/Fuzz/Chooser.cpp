#include "lockstep/Fuzz/Chooser.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep::fuzz {

/// A phrase's sort is its number of productions, which is never this.
static constexpr size_t BlockSort = 1;

/// Several times what a program of its size commonly needs.
static uint64_t mostDraws(unsigned Size) { return 2000 + 40 * uint64_t{Size}; }

/// The finaliser of SplitMix64.
static uint64_t scramble(uint64_t Bits) {
  Bits = (Bits ^ Bits >> 30) * 0xBF58476D1CE4E5B9;
  Bits = (Bits ^ Bits >> 27) * 0x94D049BB133111EB;
  return Bits ^ Bits >> 31;
}

Chooser::Chooser(uint64_t Seed, unsigned Size)
    : Seed(scramble(~Seed)), MostDraws(mostDraws(Size)) {
  Open.push_back({nullptr, static_cast<double>(Size)});
}

Chooser::Chooser(const ChoiceTree &Script) : IsReplay(true) {
  Open.push_back({&Script, 0});
}

/// Size alone does not bound a program: a pattern costs none, and even the
/// simplest phrase may hold others. So in the end the chooser goes on as in a
/// replay whose script has run out, where every decision is the simplest.
uint64_t Chooser::random() {
  IsReplay |= Draws == MostDraws;
  return scramble(Seed + ++Draws * 0x9E3779B97F4A7C15);
}

/// Records and returns the next entry of \p Row.
uint32_t Chooser::decide(std::vector<uint32_t> ChoiceTree::*Row,
                         uint32_t AtRandom) {
  Frame &Top = Open.back();
  size_t Index = (Top.Made.*Row).size();
  uint32_t Decision = IsReplay ? 0 : AtRandom;
  if (Top.Script && Index < (Top.Script->*Row).size())
    Decision = (Top.Script->*Row)[Index];
  return (Top.Made.*Row).emplace_back(Decision);
}

unsigned Chooser::below(size_t Bound) {
  decide(&ChoiceTree::Picks, random() % Bound);
  return Open.back().Made.Picks.back() %= Bound;
}

void Chooser::enter(double Size) {
  const Frame &Top = Open.back();
  size_t Index = Top.Made.Parts.size();
  bool IsScripted = Top.Script && Index < Top.Script->Parts.size();
  Open.push_back({IsScripted ? &Top.Script->Parts[Index] : nullptr, Size});
}

void Chooser::leave() {
  Frame Done = std::move(Open.back());
  Open.pop_back();
  Open.back().Spent += Done.Spent;
  Open.back().Made.Parts.push_back(std::move(Done.Made));
}

/// Each seed favours some productions throughout, so that features which are
/// rare on average meet often in some programs.
size_t Chooser::weigh(ArrayRef<Production> Productions) {
  SmallVector<uint64_t, 16> Sums;
  uint64_t Total = 0;
  for (auto [Index, Each] : llvm::enumerate(Productions)) {
    static constexpr unsigned Favours[] = {1, 3, 3, 9};
    uint64_t Key = scramble(Seed ^ (Productions.size() << 8 | Index));
    Total += Each.Weight * Favours[Key % std::size(Favours)];
    Sums.push_back(Total);
  }
  return llvm::upper_bound(Sums, random() % Total) - Sums.begin();
}

Text Chooser::produce(ArrayRef<Production> Productions, size_t AtRandom) {
  size_t Index = decide(&ChoiceTree::Picks, AtRandom);
  if (Index >= Productions.size() || Productions[Index].Weight == 0)
    Index = Open.back().Made.Picks.back() = 0;
  return Productions[Index].Make();
}

Text Chooser::select(std::initializer_list<Production> Productions) {
  return produce(Productions, weigh(Productions));
}

Text Chooser::phrase(std::initializer_list<Production> Productions) {
  enter(sizeLeft() * (40 + random() % 50) / 100);
  Open.back().Made.Sort = Productions.size();
  Open.back().Spent = 1;
  Text Made = produce(Productions, sizeLeft() > 0 ? weigh(Productions) : 0);
  leave();
  return Made;
}

void Chooser::part(function_ref<void()> Make) {
  enter(sizeLeft());
  Make();
  leave();
}

Text Chooser::block(function_ref<Text()> Make) {
  Text Made;
  part([&] {
    Open.back().Made.Sort = BlockSort;
    Made = Make();
  });
  return Made;
}

void Chooser::repeat(unsigned Least, unsigned Most,
                     function_ref<void()> MakeItem) {
  enter(sizeLeft());
  Open.back().Made.IsList = true;
  size_t Count = Least + random() % (Most - Least + 1);
  if (IsReplay)
    Count = Open.back().Script ? Open.back().Script->Parts.size() : 0;
  for (Count = std::clamp<size_t>(Count, Least, Most); Count != 0; --Count) {
    enter(sizeLeft() * 1.5 / (Count + 0.5));
    MakeItem();
    leave();
  }
  leave();
}

uint32_t Chooser::newLabel() {
  return decide(&ChoiceTree::Labels, random() | 1);
}

std::optional<size_t> Chooser::pickLabel(ArrayRef<uint32_t> Labels) {
  uint32_t AtRandom = 0;
  if (!Labels.empty()) {
    size_t First = random() % Labels.size();
    AtRandom = Labels[std::max<size_t>(First, random() % Labels.size())];
  }
  uint32_t Label = decide(&ChoiceTree::Labels, AtRandom);
  const uint32_t *Found = llvm::find(Labels, Label);
  if (Label == 0 || Found == Labels.end())
    return std::nullopt;
  return Found - Labels.begin();
}

void Chooser::forMost(ArrayRef<uint32_t> Labels,
                      function_ref<void(size_t)> MakeItem) {
  size_t Next = 0;
  auto MakeOrSkip = [&] {
    uint32_t AtRandom = IsReplay || random() % 5 == 0 ? 0 : Labels[Next];
    ++Next;
    const uint32_t *Found =
        llvm::find(Labels, decide(&ChoiceTree::Labels, AtRandom));
    if (Found != Labels.end() && *Found != 0)
      MakeItem(Found - Labels.begin());
  };
  // A script may still have items for variables that have gone.
  repeat(IsReplay ? 0 : Labels.size(), IsReplay ? UINT16_MAX : Labels.size(),
         MakeOrSkip);
}

} // namespace lockstep::fuzz
