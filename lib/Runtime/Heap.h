// The address range that holds every object, cut into blocks, and blocks into
// lines. The spaces take their blocks from here.

#ifndef LOCKSTEP_LIB_RUNTIME_HEAP_H
#define LOCKSTEP_LIB_RUNTIME_HEAP_H

#include "Object.h"
#include "SystemMemory.h"

#include <cstring>

namespace lockstep::runtime {

constexpr size_t BlockBytes = 32 * KiB;
constexpr size_t LineBytes = 256;
constexpr size_t LinesPerBlock = BlockBytes / LineBytes;

/// A larger object has blocks of its own, and never moves.
constexpr size_t MaxSmallBytes = BlockBytes / 2 - LineBytes;

enum class BlockKind : uint8_t { Free, Nursery, Old, Large };

/// Free memory, to be handed out from the front.
struct Hole {
  char *Begin = nullptr;
  char *End = nullptr;

  size_t size() const { return End - Begin; }
};

class Heap {
public:
  void reserve(size_t Bytes);

  char *begin() const { return Base; }
  size_t capacity() const { return Capacity; }
  bool contains(Word Address) const {
    return Address - reinterpret_cast<Word>(Base) < Capacity;
  }
  /// The bytes in blocks that are not free.
  size_t usedBytes() const { return Used; }
  size_t peakBytes() const { return Peak; }

  /// The lowest run of \p Count free blocks, or null. Taking the lowest keeps
  /// the program in memory that it has touched already.
  char *take(size_t Count, BlockKind Kind);
  void release(char *Run, size_t Count);
  /// Gives the system all but the lowest \p KeptBytes of the free blocks.
  void trim(size_t KeptBytes);

  size_t blockIndex(const char *Address) const {
    return static_cast<size_t>(Address - Base) / BlockBytes;
  }
  BlockKind &kindAt(const char *Address) { return Kinds[blockIndex(Address)]; }

  // Whenever a block is searched for holes, the lines that its old objects lie
  // on are marked.
  void markLines(const char *Begin, const char *End) {
    uint8_t *First = lineAt(Begin);
    uint8_t *Last = lineAt(End - 1);
    *First = *Last = 1;
    if (Last - First > 1) [[unlikely]]
      memset(First, 1, Last - First);
  }
  void clearLines(const char *Block) {
    memset(lineAt(Block), 0, LinesPerBlock);
  }
  size_t countMarkedLines(const char *Block) const;
  /// The first run of unmarked lines in \p Range. It is empty if there is none.
  Hole findHole(Hole Range) const;

private:
  uint8_t *lineAt(const char *Address) const {
    return Lines + static_cast<size_t>(Address - Base) / LineBytes;
  }
  char *blockAt(size_t Index) const { return Base + Index * BlockBytes; }
  size_t nextFree(size_t Index) const;
  size_t nextUsed(size_t Index, size_t Bound) const;

  char *Base = nullptr;
  size_t Capacity = 0;
  size_t Used = 0;
  size_t Peak = 0;
  BlockKind *Kinds = nullptr;
  uint8_t *Lines = nullptr;
  /// No block before this one is free.
  size_t LowestFree = 0;
  /// No block from this one on has ever been taken.
  size_t Frontier = 0;
};

inline constinit Heap TheHeap;

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_HEAP_H
