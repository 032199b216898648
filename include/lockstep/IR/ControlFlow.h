// The shape of one function's graph of blocks.

#ifndef LOCKSTEP_IR_CONTROLFLOW_H
#define LOCKSTEP_IR_CONTROLFLOW_H

#include "lockstep/IR/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace lockstep::ir {

/// The reachable blocks, each after all that dominate it.
std::vector<Block *> reversePostOrder(const Function &Fn);

/// Deletes unreachable blocks and puts the rest in reverse post-order.
void sortBlocks(Function &Fn);

/// Turns each call whose results are only returned, at once or through empty
/// blocks, into a tail call. Returns whether it found one.
bool markTailCalls(Function &Fn);

/// Predecessors, dominators and loops. A change to an edge outdates it.
class ControlFlow {
public:
  explicit ControlFlow(const Function &Fn);

  /// The reachable blocks, in reverse post-order.
  ArrayRef<Block *> blocks() const { return Order; }
  bool isReachable(const Block *Which) const { return Numbers.contains(Which); }
  /// The position of \p Which in blocks().
  unsigned number(const Block *Which) const { return Numbers.at(Which); }

  /// One entry an incoming edge, but at most two for the same block.
  ArrayRef<Block *> predecessors(const Block *Which) const {
    return node(Which).Predecessors;
  }
  /// Null for the entry.
  Block *immediateDominator(const Block *Which) const {
    return node(Which).Dominator;
  }
  /// The blocks that \p Which immediately dominates, in reverse post-order.
  ArrayRef<Block *> dominated(const Block *Which) const {
    return node(Which).Children;
  }
  /// Every block dominates itself.
  bool dominates(const Block *Above, const Block *Below) const;

  /// True for an edge that does not advance in reverse post-order. Every cycle
  /// has one.
  bool isBackEdge(const Block *From, const Block *To) const {
    return number(To) <= number(From);
  }
  bool isLoopHeader(const Block *Which) const { return node(Which).IsHeader; }
  /// True when \p Which lies on a cycle, and so can run twice in one call.
  bool isInLoop(const Block *Which) const { return node(Which).InLoop; }
  /// A block that stands for all that share a cycle with \p Which.
  const Block *outermostLoop(const Block *Which) const {
    return Components[number(Which)];
  }

private:
  struct Node {
    SmallVector<Block *, 2> Predecessors;
    SmallVector<Block *, 2> Children;
    Block *Dominator = nullptr;
    unsigned TreeNumber = 0; ///< In a pre-order walk of the dominator tree.
    unsigned TreeSize = 1;
    bool IsHeader = false;
    bool InLoop = false;
  };

  const Node &node(const Block *Which) const { return Nodes[number(Which)]; }
  Node &node(const Block *Which) { return Nodes[number(Which)]; }
  Block *commonDominator(Block *A, Block *B) const;
  void findPredecessors();
  void findDominators();
  void numberDominatorTree();
  void findCycles();

  std::vector<Block *> Order;
  llvm::DenseMap<const Block *, unsigned> Numbers;
  std::vector<Node> Nodes;
  std::vector<const Block *> Components;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_CONTROLFLOW_H
