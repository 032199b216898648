// Stands in for generated code, to do what no program can be made to: hold an
// object in a chosen way, lose one, or crash. Each input runs one experiment.

#include "lockstep/Runtime/ABI.h"

#include <cstdio>
#include <initializer_list>

using namespace lockstep::runtime;

static constexpr Word Length = 100;
static constexpr Word Element = 42;
/// Turns a pointer into something that the collector does not recognise.
static constexpr Word Disguise = 0x5555'5555'5555'5554;

static Word Roots[1];

static Word newArray(Word Size) {
  return lockstepArrayNew(Size, Element, sizeof(Word), /*IsTraced=*/0);
}

[[gnu::noinline]] static Word newArrayAt(Word Size, Word Offset, Word Mask) {
  return (newArray(Size) - PointerTag + Offset) ^ Mask;
}

/// Removes the pointers that calls have left below the stack pointer.
[[gnu::noinline]] static void wipeStack() {
  volatile Word Junk[1024];
  for (volatile Word &Slot : Junk)
    Slot = 0;
}

/// Whether an array outlives collections while held by one word, which is its
/// address plus \p Offset, exclusive-ored with \p Mask.
[[gnu::noinline]] static bool survives(Word Size, Word Offset, Word Mask) {
  volatile Word Held = newArrayAt(Size, Offset, Mask);
  for (int Round = 0; Round != 100; ++Round) {
    wipeStack();
    lockstepArrayNew(1, 0, sizeof(Word), /*IsTraced=*/0);
  }
  const auto *Words = reinterpret_cast<Word *>((Held ^ Mask) - Offset);
  return Words[1] == Size && Words[1 + Size] == Element;
}

static void holdArrays() {
  for (Word Size : {Length, 100 * Length}) {
    Word Bytes = (2 + Size) * sizeof(Word);
    printf("tagged %d, ", survives(Size, PointerTag, 0));
    printf("untagged %d, ", survives(Size, 0, 0));
    printf("inside %d, ", survives(Size, Bytes / 2 + 3, 0));
    printf("end %d, ", survives(Size, Bytes, 0));
    printf("lost %d\n", survives(Size, 0, Disguise));
  }
}

static long residentMiB() {
  long Pages = -1;
  FILE *File = fopen("/proc/self/statm", "r");
  fscanf(File, "%*d %ld", &Pages);
  fclose(File);
  return Pages / 256;
}

[[gnu::noinline]] static void fillRoot() { Roots[0] = newArray(1 << 24); }

static void dropLargeArray() {
  fillRoot();
  printf("over 100 MiB while held: %d\n", residentMiB() > 100);
  Roots[0] = 0;
  survives(Length, 0, 0);
  printf("over 100 MiB afterwards: %d\n", residentMiB() > 100);
}

static void run() {
  if (lockstepArgGiven("hold"))
    holdArrays();
  if (lockstepArgGiven("drop"))
    dropLargeArray();
  if (lockstepArgGiven("crash")) {
    puts("crashing");
    *reinterpret_cast<volatile Word *>(lockstepArgValue("crash")) = 0;
  }
}

static const InputInfo Inputs[] = {{"crash", 0}, {"drop", 0}, {"hold", 0}};

const ProgramInfo lockstep::runtime::LockstepProgram = {run, Inputs, 3, Roots,
                                                        1};
