// The large stack that the program runs on.
//
// A collection promotes everything that the stack points to, so the next minor
// one need only look at what has been written since. To know what that is, the
// scanned part of a deep stack is made read-only, up from a watermark. A write
// to it faults, and the handler moves the watermark.

#ifndef LOCKSTEP_LIB_RUNTIME_STACK_H
#define LOCKSTEP_LIB_RUNTIME_STACK_H

#include "lockstep/Runtime/ABI.h"

#include <span>

namespace lockstep::runtime {

/// In address order: Guard, Bottom, the stack pointer, Watermark, Top.
class Stack {
public:
  void reserve(size_t Bytes);
  /// Calls \p Body on this stack. It must not return.
  [[noreturn]] void run(void (*Body)());

  /// The frames from \p Pointer up.
  std::span<const Word> frames(const Word *Pointer) const {
    return {Pointer, reinterpret_cast<const Word *>(Top)};
  }
  /// Those of them that may have changed since the last protect().
  std::span<const Word> changedFrames(const Word *Pointer) const {
    return {Pointer, reinterpret_cast<const Word *>(Watermark)};
  }

  /// Notes that the frames from \p Pointer up hold no young pointer.
  void protect(Word *Pointer);
  /// Lets a faulting write to \p Address go ahead, if protect() stopped it.
  bool unprotect(char *Address);

  /// Zeroes what calls that have returned left below the stack pointer. Later
  /// frames do not write all their words, and those would keep objects alive.
  void wipeUnused() const;

  bool isGuard(const char *Address) const {
    return Guard <= Address && Address < Bottom;
  }

private:
  char *Guard = nullptr;
  char *Bottom = nullptr;
  char *Watermark = nullptr;
  char *Top = nullptr;
  /// How much the next fault makes writable.
  size_t Step = 0;
};

inline constinit Stack TheStack;

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_STACK_H
