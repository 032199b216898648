// Decides when to collect, and how large each generation may grow.

#include "Collector.h"

#include "LargeSpace.h"
#include "Nursery.h"
#include "OldSpace.h"
#include "RememberedSet.h"
#include "Settings.h"
#include "Stack.h"
#include "Tracing.h"

#include <algorithm>
#include <cstdio>

namespace lockstep::runtime {

/// Fits in a core's second-level cache.
static constexpr size_t SmallestNursery = 512 * KiB;
/// The nursery may always grow this far, and further beside much live data.
static constexpr size_t ModestNursery = 8 * MiB;
static constexpr size_t LargestNursery = 32 * MiB;
/// Between major collections, the old generation grows by its live size and by
/// a margin within these bounds.
static constexpr size_t SmallestMargin = 1 * MiB;
static constexpr size_t LargestMargin = 8 * MiB;

namespace {
enum class Extent { AsNeeded, Everything };

struct Statistics {
  size_t MinorCollections = 0;
  size_t MajorCollections = 0;
  size_t AllocatedBytes = 0;
  size_t PromotedBytes = 0;
  size_t ScannedStackBytes = 0;
};

class Collector {
public:
  void start();
  char *allocate(size_t Bytes);
  const Statistics &statistics() const { return Counts; }

private:
  void collect(Extent How);
  void collectMinor(Word *StackPointer);
  void collectMajor(Word *StackPointer);
  void resizeNursery(size_t Wanted);
  void planNextMajor();
  bool isMajorDue() const;
  size_t growth() const {
    return LiveBytes + std::clamp(4 * LiveBytes, SmallestMargin, LargestMargin);
  }

  /// As of the last major collection, with the stack.
  size_t LiveBytes = 0;
  /// The heap's size at which the next one is due.
  size_t MajorThreshold = 0;
  size_t MinorsSinceMajor = 0;
  size_t AllocationsSinceStress = 0;
  Statistics Counts;
};
} // namespace

static constinit Collector TheCollector;

/// The unit in which the top of the heap limit is set aside: one share for the
/// nursery, one for its survivors, and one so that a nearly full heap is given
/// up on instead of being collected again and again.
static size_t heapShare() { return TheHeap.capacity() / 16; }

void Collector::start() {
  resizeNursery(SmallestNursery);
  planNextMajor();
}

void Collector::resizeNursery(size_t Wanted) {
  size_t Largest = std::clamp(2 * LiveBytes, ModestNursery, LargestNursery);
  TheNursery.setBudget(
      std::min(std::clamp(Wanted, SmallestNursery, Largest), heapShare()));
}

void Collector::planNextMajor() {
  size_t Used = TheHeap.usedBytes();
  size_t Ceiling = std::max(Used, TheHeap.capacity() - 2 * heapShare());
  MajorThreshold = std::min(Used + growth(), Ceiling);
  MinorsSinceMajor = 0;
}

bool Collector::isMajorDue() const {
  // Under stress, as often as keeps the total time linear.
  if (TheSettings.isStressed() && MinorsSinceMajor > 2 + LiveBytes / (4 * KiB))
    return true;
  return TheHeap.usedBytes() > MajorThreshold;
}

void Collector::collectMinor(Word *StackPointer) {
  std::span<const Word> Frames = TheStack.changedFrames(StackPointer);
  size_t Allocated = TheNursery.spent();
  Survival Survived = collectYoung(Frames);
  TheStack.protect(StackPointer);

  // A larger nursery gives objects longer to die, but falls out of the cache.
  // And a dead old cell of a queue or a stream keeps all the later ones,
  // however large the nursery is, so those count only beside enough live data.
  size_t Work = Survived.FromRoots + Frames.size_bytes() / 2;
  if (TheNursery.budget() < 2 * LiveBytes)
    Work += Survived.FromOld;
  if (Work > Allocated / 8)
    resizeNursery(TheNursery.budget() * 2);
  else if (Work < Allocated / 64)
    resizeNursery(TheNursery.budget() - TheNursery.budget() / 4);

  ++MinorsSinceMajor;
  ++Counts.MinorCollections;
  Counts.AllocatedBytes += Allocated;
  Counts.PromotedBytes += Survived.FromRoots + Survived.FromOld;
  Counts.ScannedStackBytes += Frames.size_bytes();
}

void Collector::collectMajor(Word *StackPointer) {
  ++Counts.MajorCollections;
  std::span<const Word> Frames = TheStack.frames(StackPointer);
  size_t Occupied = collectOld(Frames);
  if (Occupied > TheHeap.capacity() - 3 * heapShare())
    outOfMemory();
  LiveBytes = Occupied + Frames.size_bytes();
  planNextMajor();
  // Twice what the next cycle needs, so that a steady program keeps its pages.
  TheHeap.trim(2 * (growth() + TheNursery.budget()));
}

[[gnu::noinline]] void Collector::collect(Extent How) {
  // Callers have put every other register on the stack. This function's own
  // saved registers lie above the array, so the scan covers them too.
  Word Registers[6];
  asm volatile("mov %%rbx, 0(%0)\n"
               "mov %%rbp, 8(%0)\n"
               "mov %%r12, 16(%0)\n"
               "mov %%r13, 24(%0)\n"
               "mov %%r14, 32(%0)\n"
               "mov %%r15, 40(%0)"
               :
               : "a"(Registers)
               : "memory");
  collectMinor(Registers);
  if (How == Extent::Everything || isMajorDue())
    collectMajor(Registers);
  TheStack.wipeUnused();
}

static char *tryAllocate(size_t Bytes) {
  if (Bytes <= MaxSmallBytes)
    return TheNursery.tryAllocate(Bytes);
  char *Start =
      TheNursery.isSpent() ? nullptr : TheLargeSpace.tryAllocate(Bytes);
  if (Start)
    TheNursery.spend(Bytes);
  return Start;
}

char *Collector::allocate(size_t Bytes) {
  if (++AllocationsSinceStress == TheSettings.StressInterval) {
    AllocationsSinceStress = 0;
    collect(Extent::AsNeeded);
  }
  if (char *Start = tryAllocate(Bytes))
    return Start;
  for (Extent How : {Extent::AsNeeded, Extent::Everything}) {
    collect(How);
    if (char *Start = tryAllocate(Bytes))
      return Start;
  }
  outOfMemory();
}

LOCKSTEP_RARE char *lockstepAllocate(size_t Bytes) {
  return TheCollector.allocate(Bytes);
}

void startCollector() {
  TheHeap.reserve(TheSettings.HeapLimit);
  TheNursery.reserve();
  TheOldSpace.reserve();
  TheLargeSpace.reserve();
  TheRememberedSet.reserve();
  reserveMarks();
  TheCollector.start();
}

void printStatistics() {
  const Statistics &Counts = TheCollector.statistics();
  fprintf(stderr,
          "gc: minor collections: %zu\n"
          "gc: major collections: %zu\n"
          "gc: allocated: %zu KiB\n"
          "gc: promoted: %zu KiB\n"
          "gc: stack scanned by minor collections: %zu KiB\n"
          "gc: peak heap: %zu KiB\n",
          Counts.MinorCollections, Counts.MajorCollections,
          (Counts.AllocatedBytes + TheNursery.spent()) / KiB,
          Counts.PromotedBytes / KiB, Counts.ScannedStackBytes / KiB,
          TheHeap.peakBytes() / KiB);
}

} // namespace lockstep::runtime
