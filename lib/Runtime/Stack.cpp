// Maps the program's stack, switches to it, and moves its watermark.

#include "Stack.h"

#include "Exit.h"
#include "SystemMemory.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <sys/mman.h>

namespace lockstep::runtime {

/// Left writable above the stack pointer, for the frames that are at work.
static constexpr size_t WorkingBytes = 8 * KiB;
/// Scanning less than this is cheaper than a system call and a fault.
static constexpr size_t SmallestStep = 256 * KiB;

void Stack::reserve(size_t Bytes) {
  // No frame may be large enough to step over the guard.
  size_t GuardBytes = roundUp(Bytes / 64 + 1, MiB);
  size_t Total = GuardBytes + Bytes + HugePageBytes;
  char *End = reservePages(Total) + Total;
  char *DeepPart = alignDown(End - SmallPagedStack, HugePageBytes);
  Top = Watermark = DeepPart + SmallPagedStack;
  Bottom = Top - Bytes;
  Guard = Bottom - GuardBytes;
  if (mprotect(Guard, GuardBytes, PROT_NONE) != 0)
    outOfSystemMemory();
  preferHugePages(Bottom, DeepPart);
}

/// Debuggers and profilers take this for the outermost frame.
[[noreturn, gnu::naked]] static void callOnStack(void (* /*Body*/)(),
                                                 char * /*Top*/) {
  asm(".cfi_undefined %rip\n"
      "mov %rsi, %rsp\n"
      "xor %ebp, %ebp\n"
      "call *%rdi\n"
      "ud2");
}

void Stack::run(void (*Body)()) { callOnStack(Body, Top); }

void Stack::protect(Word *Pointer) {
  Step = SmallestStep;
  char *Lowest =
      alignUp(reinterpret_cast<char *>(Pointer) + WorkingBytes, PageBytes);
  if (Lowest + SmallestStep > Watermark)
    return;
  if (mprotect(Lowest, Watermark - Lowest, PROT_READ) != 0)
    outOfSystemMemory();
  Watermark = Lowest;
}

/// Goes down to the first stretch that is clean already.
[[gnu::noinline]] void Stack::wipeUnused() const {
  constexpr size_t OwnWords = 32;
  constexpr size_t StretchWords = PageBytes / sizeof(Word);
  auto *End = static_cast<Word *>(__builtin_frame_address(0)) - OwnWords;
  for (; reinterpret_cast<char *>(End - StretchWords) >= Bottom;
       End -= StretchWords) {
    std::span<Word> Stretch(End - StretchWords, End);
    if (std::reduce(Stretch.begin(), Stretch.end(), Word{0}, std::bit_or()) ==
        0)
      return;
    std::ranges::fill(Stretch, 0);
  }
}

bool Stack::unprotect(char *Address) {
  if (Address < Watermark || Address >= Top)
    return false;
  char *Raised = std::min(alignDown(Address, PageBytes) + Step, Top);
  if (mprotect(Watermark, Raised - Watermark, PROT_READ | PROT_WRITE) != 0)
    outOfSystemMemory();
  Watermark = Raised;
  // A long run of returns then takes few faults.
  Step *= 2;
  return true;
}

} // namespace lockstep::runtime
