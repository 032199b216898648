// Objects that each have a run of blocks to themselves.

#ifndef LOCKSTEP_LIB_RUNTIME_LARGESPACE_H
#define LOCKSTEP_LIB_RUNTIME_LARGESPACE_H

#include "HeapBitmap.h"
#include "Vector.h"

namespace lockstep::runtime {

class LargeSpace {
public:
  void reserve();

  /// Null when the heap has no run that long.
  char *tryAllocate(size_t Bytes);

  /// The object that covers \p Address, which is in a Large block, or null.
  Object *find(char *Address) const;

  /// Frees the young objects that a minor collection has not made old.
  void sweepYoung();
  /// Frees the objects that are not in \p Marks, and takes the others out of
  /// it. Returns the bytes that they occupy.
  size_t sweepOld(HeapBitmap &Marks);

private:
  struct Run {
    char *Begin;
    size_t Blocks;
  };

  static void release(Run Dead);

  Vector<Run> Young;
  Vector<Run> Old;
  /// For each Large block, where its run begins.
  char **Owners = nullptr;
};

inline constinit LargeSpace TheLargeSpace;

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_LARGESPACE_H
