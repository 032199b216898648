// Partly used blocks, whose holes are handed out one after another.

#ifndef LOCKSTEP_LIB_RUNTIME_HOLEQUEUE_H
#define LOCKSTEP_LIB_RUNTIME_HOLEQUEUE_H

#include "Heap.h"
#include "Vector.h"

namespace lockstep::runtime {

class HoleQueue {
public:
  void add(char *Block) { Blocks.push(Block); }
  void clear() {
    Blocks.clear();
    Unsearched = {};
  }

  /// An empty hole when none is left.
  Hole next() {
    while (Unsearched.size() != 0 || !Blocks.empty()) {
      if (Unsearched.size() == 0) {
        char *Block = Blocks.pop();
        Unsearched = {Block, Block + BlockBytes};
      }
      Hole Found = TheHeap.findHole(Unsearched);
      Unsearched.Begin = Found.End;
      if (Found.size() != 0)
        return Found;
    }
    return {};
  }

private:
  Vector<char *> Blocks;
  /// The rest of the block that the last hole came from.
  Hole Unsearched;
};

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_HOLEQUEUE_H
