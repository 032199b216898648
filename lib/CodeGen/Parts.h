// Divides a program among threads. Each writes the whole LLVM module, which is
// quick and comes out the same every time, and then keeps its share of the
// functions. So the threads have no LLVM state in common.

#ifndef LOCKSTEP_LIB_CODEGEN_PARTS_H
#define LOCKSTEP_LIB_CODEGEN_PARTS_H

#include "lockstep/IR/Module.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/IR/Module.h"

namespace lockstep::codegen {

/// Whether \p Fn is compiled as at -O0, though \p Level may be higher.
inline bool staysPlain(const ir::Function &Fn, unsigned Level) {
  return Fn.IsPlain && Level < 3;
}

/// LLVM picks its register allocator for a whole module. So the functions that
/// stay plain have parts of their own, which come after the others.
class Part {
public:
  /// The whole program.
  Part() = default;

  /// They do not depend on the machine, so nor does the executable.
  static std::vector<Part> divide(const ir::Module &M, unsigned Level);

  bool isPlain() const { return Index >= Ordinary; }

  /// Takes each plain function once it is written, and frees the memory of
  /// those that belong to other parts.
  void deal(llvm::Function &Code);
  /// Leaves in \p Whole this part's functions. The first part has the data.
  void keepOwn(llvm::Module &Whole) const;

private:
  void keepOwnFunctions(llvm::Module &Whole) const;

  size_t Index = 0;
  /// How many parts there are of each kind.
  size_t Ordinary = 1;
  size_t Plain = 0;
  llvm::DenseSet<const llvm::Function *> Dealt;
};

} // namespace lockstep::codegen

#endif // LOCKSTEP_LIB_CODEGEN_PARTS_H
