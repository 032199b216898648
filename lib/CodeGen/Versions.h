// Plans the two versions of a function.
//
// The fast version does its arithmetic inline, on small integers. When an
// operand turns out big, or a result overflows, it leaves for the same place in
// the general version, which calls the runtime. So the fast version never joins
// a path with a big integer on it, and tests each value at most once.
//
// The general version comes back at the head of a loop, if the integers that
// the loop computes with are all small there. Inside it they need no test at
// all.

#ifndef LOCKSTEP_LIB_CODEGEN_VERSIONS_H
#define LOCKSTEP_LIB_CODEGEN_VERSIONS_H

#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

namespace lockstep::codegen {

class Versions {
public:
  /// Which blocks are worth a fast version.
  enum class Scope { Nothing, Loops, Everything };

  Versions(const ir::Function &Fn, Scope Wanted);

  const ir::ControlFlow &flow() const { return Flow; }
  bool hasFast(const ir::Block *Which) const;
  /// What must be small to enter the fast version of the loop \p Header.
  ArrayRef<ir::Value *> assumed(const ir::Block *Header) const;

  // What is known while the fast blocks are written, in reverse post-order.
  void enter(const ir::Block *Next);
  bool isSmall(const ir::Value *Number) const;
  void learnSmall(const ir::Value *Number);
  /// Notes what a forward edge of the current block passes.
  void follow(const ir::Edge &Out);

private:
  void findAssumptions(const ir::Block *Header);

  ir::ControlFlow Flow;
  Scope Extent;
  llvm::DenseMap<const ir::Value *, const ir::Block *> Homes;
  llvm::DenseMap<const ir::Block *, llvm::SmallSetVector<ir::Value *, 4>>
      Assumed;

  const ir::Block *Current = nullptr;
  /// Blocks with the same root reach one another without passing a loop's head,
  /// and so without a stay in the general version.
  llvm::DenseMap<const ir::Block *, const ir::Block *> Roots;
  /// The latest blocks in which each value was seen to be small.
  llvm::DenseMap<const ir::Value *, SmallVector<const ir::Block *, 2>> Small;
  llvm::DenseSet<const ir::Value *> ParamsMaybeBig;
};

} // namespace lockstep::codegen

#endif
