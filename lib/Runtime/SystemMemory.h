// Memory as the operating system gives it.

#ifndef LOCKSTEP_LIB_RUNTIME_SYSTEMMEMORY_H
#define LOCKSTEP_LIB_RUNTIME_SYSTEMMEMORY_H

#include <cstddef>
#include <cstdint>

namespace lockstep::runtime {

constexpr size_t KiB = 1024;
constexpr size_t MiB = 1024 * KiB;
constexpr size_t GiB = 1024 * MiB;

constexpr size_t PageBytes = 4 * KiB;
constexpr size_t HugePageBytes = 2 * MiB;

/// The stack and the heap start with this much in ordinary pages, which is all
/// that a small program touches. The rest is in huge pages, which take far
/// fewer faults.
constexpr size_t SmallPagedStack = 256 * KiB;
constexpr size_t SmallPagedHeap = 2 * MiB;

constexpr size_t roundUp(size_t Value, size_t Unit) {
  return (Value + Unit - 1) / Unit * Unit;
}
inline char *alignDown(char *Address, size_t Unit) {
  return Address - reinterpret_cast<uintptr_t>(Address) % Unit;
}
inline char *alignUp(char *Address, size_t Unit) {
  return alignDown(Address + Unit - 1, Unit);
}

/// The least of physical memory, the limits of this process's control groups,
/// and its limits on address space and data.
size_t availableMemory();

/// Zeroed pages that cost nothing until they are touched.
char *reservePages(size_t Bytes);

template <typename T> T *reserveTable(size_t Count) {
  return reinterpret_cast<T *>(reservePages(Count * sizeof(T)));
}

void preferHugePages(char *Begin, char *End);

/// Gives back the whole huge pages in a range whose contents no longer matter.
void discardPages(char *Begin, char *End);

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_SYSTEMMEMORY_H
