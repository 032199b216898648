// Where small objects are born: empty blocks, and the holes around the few
// objects that earlier collections promoted in place.

#ifndef LOCKSTEP_LIB_RUNTIME_NURSERY_H
#define LOCKSTEP_LIB_RUNTIME_NURSERY_H

#include "HeapBitmap.h"
#include "HoleQueue.h"

namespace lockstep::runtime {

class Nursery {
public:
  void reserve();

  /// Takes \p Bytes and opens LockstepWindow after them. Null when it is time
  /// to collect.
  char *tryAllocate(size_t Bytes);

  /// How much is allocated between one collection and the next.
  size_t budget() const { return Budget; }
  void setBudget(size_t Bytes) { Budget = Bytes; }
  /// How much has been, large objects included.
  size_t spent() const { return Spent + (LockstepWindow.Next - Current.Begin); }
  void spend(size_t Bytes) { Spent += Bytes; }
  bool isSpent() const { return spent() >= Budget; }

  /// Ends allocation in the current hole, as a collection must do first.
  void close();
  /// The object allocated since the last collection that covers \p Address, or
  /// null. No object may have been forwarded yet.
  Object *find(char *Address);
  /// Starts afresh, once all survivors are old.
  void sweep();
  /// Gives the old space the blocks that sweep() kept.
  void retireAll();

private:
  bool openNextHole();
  bool sweepBlock(char *Block, bool IsWanted);

  Vector<char *> Blocks;
  HoleQueue Holes;
  /// The hole that LockstepWindow lies in.
  Hole Current;
  /// Some objects' addresses. The others are found by walking on from these.
  HeapBitmap KnownStarts;
  size_t Budget = 0;
  size_t Spent = 0;
};

inline constinit Nursery TheNursery;

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_NURSERY_H
