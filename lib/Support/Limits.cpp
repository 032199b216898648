#include "lockstep/Support/Limits.h"

#include <algorithm>
#include <cstdint>
#include <pthread.h>
#include <sys/resource.h>

namespace lockstep {

static constexpr size_t LargestStack = size_t{1} << 30;
static constexpr size_t SmallestStack = size_t{8} << 20;
static constexpr size_t Headroom = size_t{1} << 20;

/// The address below which this thread's stack counts as low.
static thread_local uintptr_t StackFloor = 0;

static uintptr_t stackPointer() {
  return reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
}

namespace {
struct Task {
  function_ref<void()> Body;
  size_t StackSize;
};
} // namespace

static void *runTask(void *Opaque) {
  const Task &Work = *static_cast<Task *>(Opaque);
  StackFloor = stackPointer() - Work.StackSize + Headroom;
  Work.Body();
  return nullptr;
}

/// \p Meanwhile runs on this thread, and only if the other has started.
static bool tryRunOnThread(Task Work, function_ref<void()> Meanwhile = [] {}) {
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstacksize(&Attributes, Work.StackSize);
  pthread_t Thread;
  bool Started = pthread_create(&Thread, &Attributes, runTask, &Work) == 0;
  pthread_attr_destroy(&Attributes);
  if (!Started)
    return false;
  Meanwhile();
  pthread_join(Thread, nullptr);
  return true;
}

/// Under an address-space limit, the stack leaves most of it to the heap.
static size_t preferredStackSize() {
  rlimit AddressSpace;
  if (getrlimit(RLIMIT_AS, &AddressSpace) != 0)
    return LargestStack;
  return std::min<size_t>(LargestStack, AddressSpace.rlim_cur / 4);
}

void runOnLargeStack(function_ref<void()> Body) {
  for (size_t Size = preferredStackSize(); Size >= SmallestStack; Size /= 2)
    if (tryRunOnThread({Body, Size}))
      return;
  Task OnThisStack{Body, SmallestStack};
  runTask(&OnThisStack);
}

void runInParallel(size_t Count, function_ref<void(size_t)> Body) {
  if (Count == 0)
    return;
  auto Last = [&] { Body(Count - 1); };
  auto Others = [&] { runInParallel(Count - 1, Body); };
  if (Count > 1 && tryRunOnThread({Last, preferredStackSize() / 4}, Others))
    return;
  Last();
  Others();
}

bool isStackLow() { return stackPointer() < StackFloor; }

} // namespace lockstep
