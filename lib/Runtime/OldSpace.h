// The small objects that have survived a collection. They never move again, and
// their room is reused a run of free lines at a time.

#ifndef LOCKSTEP_LIB_RUNTIME_OLDSPACE_H
#define LOCKSTEP_LIB_RUNTIME_OLDSPACE_H

#include "HeapBitmap.h"
#include "HoleQueue.h"

namespace lockstep::runtime {

/// Fills dead objects under stress. As a pointer it faults, and as a header it
/// forwards to an address that does.
constexpr uint8_t PoisonByte = 0xD9;

class OldSpace {
public:
  void reserve();

  /// Room for a survivor. Ends the program when there is none.
  char *allocate(size_t Bytes) {
    char *Start = Current.size() >= Bytes ? takeFrom(Current, Bytes)
                                          : allocateElsewhere(Bytes);
    Starts.insert(Start);
    return Start;
  }
  /// Takes in a survivor that stays where it is, in a block of the nursery.
  void adopt(Object *Pinned) {
    Starts.insert(Pinned->begin());
    TheHeap.markLines(Pinned->begin(), Pinned->end());
  }
  void adoptBlock(char *Block);

  /// The object that covers \p Address, or null.
  Object *find(char *Address) const;

  void startMarking();
  /// Frees what is not in \p Marks, and leaves that empty. Returns the bytes in
  /// the lines that are still in use.
  size_t sweep(HeapBitmap &Marks);

  /// Overwrites everything in \p Block that is not an old object.
  void poisonGaps(char *Block) const;

private:
  static char *takeFrom(Hole &Room, size_t Bytes) {
    Room.Begin += Bytes;
    return Room.Begin - Bytes;
  }
  char *allocateElsewhere(size_t Bytes);
  Hole claimHole();
  Hole claimBlock();

  Vector<char *> Blocks;
  HoleQueue Holes;
  Hole Current;
  /// Takes the larger objects that do not fit in Current, so that they do not
  /// cause small holes to be skipped.
  Hole Overflow;
  HeapBitmap Starts;
};

inline constinit OldSpace TheOldSpace;

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_OLDSPACE_H
