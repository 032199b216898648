// A heap object, as the runtime sees it.

#ifndef LOCKSTEP_LIB_RUNTIME_OBJECT_H
#define LOCKSTEP_LIB_RUNTIME_OBJECT_H

#include "lockstep/Runtime/ABI.h"

#include <span>

namespace lockstep::runtime {

constexpr bool isPointer(Word Value) { return (Value & PointerTag) != 0; }

/// The room that an object with \p Words after its header takes.
constexpr size_t objectBytes(size_t Words) {
  return sizeof(Header) + Words * sizeof(Word);
}

struct Object {
  Header Head;

  static Object *at(char *Address) {
    return reinterpret_cast<Object *>(Address);
  }
  static Object *of(Word Pointer) {
    return reinterpret_cast<Object *>(Pointer - PointerTag);
  }
  Word pointer() { return reinterpret_cast<Word>(this) + PointerTag; }

  size_t bytes() const { return objectBytes(Head.size()); }
  char *begin() { return reinterpret_cast<char *>(this); }
  char *end() { return begin() + bytes(); }
  Word *words() { return reinterpret_cast<Word *>(this + 1); }

  std::span<Word> traced() {
    size_t Raw = Head.has(Header::AllRaw) ? Head.size() : Head.rawWords();
    return {words() + Raw, words() + Head.size()};
  }
  /// Of an array of bytes.
  std::span<char> text() {
    return {reinterpret_cast<char *>(words() + 1), words()[0]};
  }
  bool isOld() const { return Head.has(Header::Old); }
};

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_OBJECT_H
