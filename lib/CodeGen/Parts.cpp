#include "Parts.h"

#include "lockstep/IR/Walk.h"

namespace lockstep::codegen {

/// Fewer instructions than this are not worth a thread.
static constexpr size_t SmallestPart = 1000;
/// Each thread writes the whole module, so only a large one gets more than two.
static constexpr size_t LargeModule = 100'000;

size_t countParts(const ir::Module &M) {
  size_t Size = 0;
  ir::forEachInstruction(M, [&](const ir::Instruction &) { ++Size; });
  return std::clamp<size_t>(Size / SmallestPart, 1, Size < LargeModule ? 2 : 4);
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

/// The largest functions go first, each to the part that has least so far.
static void keepFunctions(Part Which, llvm::Module &Whole) {
  std::multimap<size_t, llvm::Function *, std::greater<>> BySize;
  for (llvm::Function &Fn : Whole)
    if (!Fn.isDeclaration())
      BySize.emplace(Fn.getInstructionCount(), &Fn);
  std::vector<size_t> Loads(Which.Count);
  for (auto [Size, Fn] : BySize) {
    size_t Owner = std::ranges::min_element(Loads) - Loads.begin();
    Loads[Owner] += Size;
    if (Owner != Which.Index)
      Fn->deleteBody();
  }
}

void keepOnly(Part Which, llvm::Module &Whole) {
  for (llvm::GlobalValue &Symbol : Whole.global_values())
    share(Symbol);
  keepFunctions(Which, Whole);
  if (Which.Index == 0)
    return;
  for (llvm::GlobalVariable &Data : Whole.globals())
    if (!Data.isDeclaration())
      Data.setLinkage(llvm::GlobalValue::AvailableExternallyLinkage);
}

} // namespace lockstep::codegen
