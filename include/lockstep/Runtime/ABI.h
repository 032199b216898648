// The contract between generated code and the runtime: how values look in
// memory, and the symbols that each side gives the other.

#ifndef LOCKSTEP_RUNTIME_ABI_H
#define LOCKSTEP_RUNTIME_ABI_H

#include "lockstep/Host/Host.h"

#include <cstddef>
#include <cstdint>

namespace lockstep::runtime {

/// A traced word. An even word is an immediate: twice a small integer, a
/// boolean or a constructor's number. An odd word is the address of an object's
/// header plus one. An integer that fits in 63 bits is always immediate.
using Word = uint64_t;
constexpr Word PointerTag = 1;

/// An object is this header and then size() words. The first rawWords() of them
/// are hidden from the collector, and the rest are traced.
struct Header {
  // The low byte holds flags.
  /// The collector's own: the rest of the header says where the object went.
  static constexpr Word Forwarded = 1;
  /// Has survived a collection, or is static data outside the heap.
  static constexpr Word Old = 2;
  /// Old, and not in the remembered set: storing a pointer needs the barrier.
  static constexpr Word Watched = 4;
  /// No word is traced, whatever rawWords() says.
  static constexpr Word AllRaw = 8;

  static constexpr unsigned TagShift = 8;
  static constexpr unsigned RawShift = 20;
  static constexpr unsigned SizeShift = 32;
  static constexpr Word MaxTag = 0xFFF;
  static constexpr Word MaxRawWords = 0xFFF;
  static constexpr Word MaxSize = 0xFFFFFFFF;

  Word Bits;

  static constexpr Header make(Word Size, Word RawWords, Word Tag, Word Flags) {
    return {Size << SizeShift | RawWords << RawShift | Tag << TagShift | Flags};
  }
  constexpr size_t size() const { return Bits >> SizeShift; }
  constexpr size_t rawWords() const { return Bits >> RawShift & MaxRawWords; }
  constexpr unsigned tag() const { return Bits >> TagShift & MaxTag; }
  constexpr bool has(Word Flag) const { return (Bits & Flag) != 0; }
};

// A big integer is AllRaw. Its words are exactly its limbs, least significant
// first, and its tag is 1 when it is negative.
//
// An array's first word is its length, raw. Its elements follow, packed.
//
// An exception is its payload, its tag and its place.

/// The most bytes that generated code takes from the bump pointer at once.
constexpr size_t MaxInlineAllocation = 2048;

struct InputInfo {
  const char *Name;
  Word IsNatural;
};

/// What generated code tells the runtime about itself.
struct ProgramInfo {
  void (*Main)();
  const InputInfo *Inputs; ///< Sorted by name.
  Word InputCount;
  Word *Roots; ///< Traced words, which are stored to without a barrier.
  Word RootCount;
};

/// The room left for inline allocation. Generated code advances Next as long
/// as it stays at or below Limit, and fills in whole objects before its next
/// call.
struct AllocationWindow {
  char *Next;
  char *Limit;
};

/// Calls on rare paths keep the caller's registers, so that the common path
/// need not save any.
#define LOCKSTEP_RARE __attribute__((preserve_most))

extern "C" {

extern const ProgramInfo LockstepProgram;
/// Defined only by a program whose arguments are not `name=value`.
[[gnu::weak]] extern const char LockstepHasCommandLine;
extern AllocationWindow LockstepWindow;

// Memory. Whatever allocates may collect, and a collection moves only objects
// to which no register or stack slot points.

/// Returns room for whole objects, \p Bytes in all, when the window has none.
/// More than MaxInlineAllocation bytes must be a single object.
LOCKSTEP_RARE char *lockstepAllocate(size_t Bytes);
/// An array whose elements, each of \p ElementBytes, are all \p Initial.
Word lockstepArrayNew(Word Length, Word Initial, Word ElementBytes,
                      Word IsTraced);
/// An array that is not traced, and whose elements are undefined.
Word lockstepArrayAllocate(Word Length, Word ElementBytes);
/// Copies traced elements, with the barrier. The two parts may overlap.
void lockstepArrayCopy(Word To, Word ToIndex, Word From, Word FromIndex,
                       Word Count);
/// -1, 0 or 1, for two arrays of bytes.
int64_t lockstepArrayCompare(Word A, Word B);
/// A copy of \p Exception that has \p Place.
LOCKSTEP_RARE Word lockstepExceptionAt(Word Exception, Word Place);
/// Follows the store of a pointer into \p Cell, a Watched reference or sum.
LOCKSTEP_RARE void lockstepRememberCell(Word Cell);
/// Follows a store into \p Slot of an Old array, or of an Old open sum.
LOCKSTEP_RARE void lockstepRememberSlot(Word *Slot);

// Integers, small or big. A divisor is never zero.
LOCKSTEP_RARE Word lockstepIntAdd(Word A, Word B);
LOCKSTEP_RARE Word lockstepIntSub(Word A, Word B);
LOCKSTEP_RARE Word lockstepIntMul(Word A, Word B);
LOCKSTEP_RARE Word lockstepIntQuot(Word A, Word B);
LOCKSTEP_RARE Word lockstepIntRem(Word A, Word B);
LOCKSTEP_RARE Word lockstepIntDiv(Word A, Word B);
LOCKSTEP_RARE Word lockstepIntMod(Word A, Word B);
LOCKSTEP_RARE Word lockstepIntAnd(Word A, Word B);
LOCKSTEP_RARE Word lockstepIntOr(Word A, Word B);
LOCKSTEP_RARE Word lockstepIntXor(Word A, Word B);
Word lockstepIntShl(Word Value, uint64_t Distance);
Word lockstepIntShr(Word Value, uint64_t Distance);
uint64_t lockstepIntLog2(Word Value);
/// Negative, zero or positive, as A is less than, equal to or greater than B.
LOCKSTEP_RARE int64_t lockstepIntCompare(Word A, Word B);
Word lockstepIntFromSigned(int64_t Value);
Word lockstepIntFromUnsigned(uint64_t Value);
/// The value modulo 2^64.
uint64_t lockstepIntLowBits(Word Value);

// The outside world; see Opcodes.def. A place is "file:line:column".
void lockstepWriteText(const char *Text, size_t Size);
void lockstepWriteInt(Word Value);
Word lockstepReadNatural(const char *Place);
/// 1 or 0.
Word lockstepArgGiven(const char *Name);
Word lockstepArgValue(const char *Name);
void lockstepArgEcho(const char *Before);
/// \p Text and \p Buffer are arrays of bytes.
int64_t lockstepSystem(host::Handler Service, int64_t First, int64_t Second,
                       int64_t Third, Word Text, Word Buffer);
[[noreturn]] void lockstepFail(const char *Place, const char *Message);
[[noreturn]] void lockstepUncaught(const char *Name);

} // extern "C"

} // namespace lockstep::runtime

#endif // LOCKSTEP_RUNTIME_ABI_H
