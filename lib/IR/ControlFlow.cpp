#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace lockstep::ir {

std::vector<Block *> reversePostOrder(const Function &Fn) {
  struct Visit {
    Block *At;
    size_t EdgesLeft;
  };
  std::vector<Block *> Order;
  std::vector<Visit> Path;
  llvm::SmallPtrSet<Block *, 16> Seen;
  auto Enter = [&](Block *Next) {
    if (Seen.insert(Next).second)
      Path.push_back({Next, Next->terminator().Edges.size()});
  };
  // Taking the last edge first leaves a branch's targets in their own order.
  Enter(&Fn.entry());
  while (!Path.empty()) {
    Visit &Top = Path.back();
    if (Top.EdgesLeft != 0) {
      ArrayRef<Edge> Edges = Top.At->terminator().Edges;
      Block *Next = Edges[Top.EdgesLeft - 1].Target;
      // Most edges of a wide match lead to the same place.
      while (Top.EdgesLeft != 0 && Edges[Top.EdgesLeft - 1].Target == Next)
        --Top.EdgesLeft;
      Enter(Next);
      continue;
    }
    Order.push_back(Top.At);
    Path.pop_back();
  }
  std::ranges::reverse(Order);
  return Order;
}

void sortBlocks(Function &Fn) {
  if (Fn.Blocks.size() == 1)
    return;
  std::vector<Block *> Order = reversePostOrder(Fn);
  if (std::ranges::equal(Order, Fn.Blocks, {}, {},
                         &std::unique_ptr<Block>::get))
    return;
  llvm::DenseMap<Block *, size_t> Positions(Order.size());
  for (Block *Reachable : Order)
    Positions.try_emplace(Reachable, Positions.size());
  std::vector<std::unique_ptr<Block>> Sorted(Positions.size());
  for (std::unique_ptr<Block> &Owned : Fn.Blocks)
    if (auto Found = Positions.find(Owned.get()); Found != Positions.end())
      Sorted[Found->second] = std::move(Owned);
  Fn.Blocks = std::move(Sorted);
}

/// All values of the unit type are the same value.
static bool areSame(ArrayRef<Value *> Left, ArrayRef<Value *> Right) {
  return std::ranges::equal(Left, Right, [](Value *A, Value *B) {
    return A == B || (A->Ty == B->Ty && A->Ty->isUnit());
  });
}

bool markTailCalls(Function &Fn) {
  // Blocks that do nothing but return their parameters.
  llvm::DenseSet<Block *> Returning;
  auto Returns = [&](const Instruction &Exit, ArrayRef<Value *> Values) {
    if (Exit.Op == Opcode::Return)
      return areSame(Exit.Operands, Values);
    return Exit.Op == Opcode::Jump &&
           Returning.contains(Exit.Edges[0].Target) &&
           areSame(Exit.Edges[0].Args, Values);
  };

  bool Changed = false;
  std::vector<Block *> Order = reversePostOrder(Fn);
  for (Block *Each : llvm::reverse(Order)) {
    InstructionList &Body = Each->Body;
    if (Body.size() == 1) {
      if (Returns(Body.back(), Each->Params))
        Returning.insert(Each);
      continue;
    }
    Instruction &Last = Body[Body.size() - 2];
    if (Last.Op != Opcode::Call || !Returns(Body.back(), Last.Results))
      continue;
    Last.Op = Opcode::TailCall;
    Last.Results.clear();
    Body.pop_back();
    Changed = true;
  }
  if (Changed || Order.size() != Fn.Blocks.size())
    sortBlocks(Fn);
  return Changed;
}

ControlFlow::ControlFlow(const Function &Fn)
    : Order(reversePostOrder(Fn)), Nodes(Order.size()) {
  Numbers.reserve(Order.size());
  for (Block *Each : Order)
    Numbers.try_emplace(Each, Numbers.size());
  findPredecessors();
  findDominators();
  numberDominatorTree();
  findCycles();
}

void ControlFlow::findPredecessors() {
  for (Block *Each : Order) {
    const Block *Last = nullptr;
    Node *Target = nullptr;
    for (const Edge &Out : Each->terminator().Edges) {
      if (std::exchange(Last, Out.Target) != Out.Target) {
        Target = &node(Out.Target);
        Target->IsHeader |= isBackEdge(Each, Out.Target);
      }
      SmallVectorImpl<Block *> &Before = Target->Predecessors;
      if (Before.size() < 2 || Before.end()[-2] != Each)
        Before.push_back(Each);
    }
  }
}

Block *ControlFlow::commonDominator(Block *A, Block *B) const {
  while (A != B) {
    if (number(A) < number(B))
      std::swap(A, B);
    A = immediateDominator(A);
  }
  return A;
}

/// Cooper, Harvey and Kennedy's iterative algorithm.
void ControlFlow::findDominators() {
  for (bool Changed = true; Changed;) {
    Changed = false;
    for (Block *Each : blocks().drop_front()) {
      Block *Common = nullptr;
      for (Block *From : llvm::reverse(predecessors(Each)))
        if (From == Order.front() || immediateDominator(From))
          Common = Common ? commonDominator(Common, From) : From;
      Changed |= std::exchange(node(Each).Dominator, Common) != Common;
    }
  }
}

void ControlFlow::numberDominatorTree() {
  for (Block *Each : blocks().drop_front())
    node(immediateDominator(Each)).Children.push_back(Each);
  for (Block *Each : llvm::reverse(blocks().drop_front()))
    node(immediateDominator(Each)).TreeSize += node(Each).TreeSize;
  for (const Node &Parent : Nodes) {
    unsigned Next = Parent.TreeNumber + 1;
    for (Block *Child : Parent.Children) {
      node(Child).TreeNumber = Next;
      Next += node(Child).TreeSize;
    }
  }
}

/// Kosaraju's algorithm: walking edges backward from each block in reverse
/// post-order finds the strongly connected components.
void ControlFlow::findCycles() {
  Components.resize(Order.size());
  for (Block *Root : Order) {
    if (Components[number(Root)])
      continue;
    Components[number(Root)] = Root;
    SmallVector<Block *> Work = {Root};
    while (!Work.empty()) {
      for (Block *From : predecessors(Work.pop_back_val())) {
        const Block *&Owner = Components[number(From)];
        if (!Owner) {
          Owner = Root;
          Work.push_back(From);
        }
        node(From).InLoop |= Owner == Root;
      }
    }
  }
}

bool ControlFlow::dominates(const Block *Above, const Block *Below) const {
  return node(Below).TreeNumber - node(Above).TreeNumber < node(Above).TreeSize;
}

} // namespace lockstep::ir
