#include "Parts.h"

#include <map>

namespace lockstep::codegen {

/// Fewer instructions than this are not worth a thread.
static constexpr size_t SmallestPart = 1000;
/// Each thread writes the whole module, so only a large one gets more than two.
static constexpr size_t LargeModule = 100'000;
/// About how many plain instructions compile in the time of one that is not.
static constexpr size_t PlainSpeedUp = 10;

std::vector<Part> Part::divide(const ir::Module &M, unsigned Level) {
  size_t Size = 0;
  size_t PlainSize = 0;
  for (const std::unique_ptr<ir::Function> &Fn : M.Functions)
    for (const std::unique_ptr<ir::Block> &Each : Fn->Blocks)
      (staysPlain(*Fn, Level) ? PlainSize : Size) += Each->Body.size();
  size_t Most = Size >= LargeModule ? 4 : 2;
  if (Size < PlainSize / PlainSpeedUp)
    Most = 1;
  Part Next;
  Next.Ordinary = std::clamp<size_t>(Size / SmallestPart, 1, Most);
  Next.Plain = std::min<size_t>(PlainSize / SmallestPart, 2);
  std::vector<Part> All;
  for (; Next.Index < Next.Ordinary + Next.Plain; ++Next.Index)
    All.push_back(Next);
  return All;
}

/// No name in the runtime or the C library has a dot.
static void share(llvm::GlobalValue &Symbol) {
  if (!Symbol.hasLocalLinkage())
    return;
  if (!Symbol.getName().contains('.'))
    Symbol.setName("program." + Symbol.getName());
  Symbol.setLinkage(llvm::GlobalValue::ExternalLinkage);
  Symbol.setVisibility(llvm::GlobalValue::HiddenVisibility);
}

void Part::deal(llvm::Function &Code) {
  if (Plain == 0)
    return;
  share(Code);
  if (Index != Ordinary + Dealt.size() % Plain)
    Code.deleteBody();
  Dealt.insert(&Code);
}

/// The largest functions go first, each to the part that has least so far.
void Part::keepOwnFunctions(llvm::Module &Whole) const {
  std::multimap<size_t, llvm::Function *, std::greater<>> BySize;
  for (llvm::Function &Fn : Whole)
    if (!Fn.isDeclaration() && !Dealt.contains(&Fn))
      BySize.emplace(Fn.getInstructionCount(), &Fn);
  std::vector<size_t> Loads(Ordinary);
  for (auto [Size, Fn] : BySize) {
    size_t Owner = std::ranges::min_element(Loads) - Loads.begin();
    Loads[Owner] += Size;
    if (Owner != Index)
      Fn->deleteBody();
  }
}

void Part::keepOwn(llvm::Module &Whole) const {
  if (Ordinary + Plain == 1)
    return;
  for (llvm::GlobalValue &Symbol : Whole.global_values())
    share(Symbol);
  keepOwnFunctions(Whole);
  if (Index == 0)
    return;
  for (llvm::GlobalVariable &Data : Whole.globals())
    if (!Data.isDeclaration())
      Data.setLinkage(llvm::GlobalValue::AvailableExternallyLinkage);
}

} // namespace lockstep::codegen
