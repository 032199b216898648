// Divides a program among threads. Each writes the whole LLVM module, which is
// quick and comes out the same every time, and then keeps its share of the
// functions. So the threads have no LLVM state in common.

#ifndef LOCKSTEP_LIB_CODEGEN_PARTS_H
#define LOCKSTEP_LIB_CODEGEN_PARTS_H

#include "lockstep/IR/Module.h"

#include "llvm/IR/Module.h"

namespace lockstep::codegen {

struct Part {
  size_t Index;
  size_t Count;
};

/// It does not depend on the machine, so nor does the executable.
size_t countParts(const ir::Module &M);

/// Leaves in \p Whole the functions of \p Which. The first part has the data.
void keepOnly(Part Which, llvm::Module &Whole);

} // namespace lockstep::codegen

#endif // LOCKSTEP_LIB_CODEGEN_PARTS_H
