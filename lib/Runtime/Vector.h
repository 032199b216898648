// A growable array of plain values that needs nothing from the C++ library.

#ifndef LOCKSTEP_LIB_RUNTIME_VECTOR_H
#define LOCKSTEP_LIB_RUNTIME_VECTOR_H

#include "Exit.h"

#include <cstdlib>

namespace lockstep::runtime {

/// Has no destructor, so that a global one costs nothing at start or at exit.
template <typename T> class Vector {
public:
  T *begin() const { return Begin; }
  T *end() const { return End; }
  size_t size() const { return End - Begin; }
  bool empty() const { return Begin == End; }
  T &operator[](size_t Index) const { return Begin[Index]; }

  void push(T Value) {
    if (End == Limit) [[unlikely]]
      grow();
    *End++ = Value;
  }
  T pop() { return *--End; }
  void clear() { End = Begin; }

  /// Visits the values in order, and drops those for which \p Keep says false.
  template <typename Predicate> void retain(Predicate Keep) {
    T *Kept = Begin;
    for (T Value : *this)
      if (Keep(Value))
        *Kept++ = Value;
    End = Kept;
  }

private:
  [[gnu::noinline]] void grow() {
    size_t Size = size();
    size_t Capacity = 2 * Size + 64;
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
    Begin = static_cast<T *>(realloc(Begin, Capacity * sizeof(T)));
    if (!Begin)
      outOfSystemMemory();
    End = Begin + Size;
    Limit = Begin + Capacity;
  }

  T *Begin = nullptr;
  T *End = nullptr;
  T *Limit = nullptr;
};

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_VECTOR_H
