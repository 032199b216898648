// Random well-typed programs, and their reduction.

#ifndef LOCKSTEP_FUZZ_SAMPLE_H
#define LOCKSTEP_FUZZ_SAMPLE_H

#include "lockstep/Fuzz/Chooser.h"

namespace lockstep::fuzz {

/// A program, with all that it takes to run it.
struct Sample {
  StringRef Language;
  Text Source;
  /// Words of the command line, before and after the file.
  std::vector<Text> Options;
  std::vector<Text> Arguments;
  Text Input;
  /// For LOCKSTEP_GC_STRESS.
  unsigned StressInterval = 0;

  /// What made it.
  ChoiceTree Choices;
};

struct Generator {
  StringRef Name; ///< That of its language.
  unsigned Share; ///< Of a campaign's seeds.
  unsigned Size;  ///< Of a typical program, in phrases.
  Sample (*Make)(Chooser &);
  /// Turns a printed configuration into a program that is well typed if the
  /// configuration has the given type. Null if the language cannot spell them.
  Text (*Restate)(StringRef Configuration, StringRef Type) = nullptr;
};

ArrayRef<Generator> allGenerators();
/// Null if there is none.
const Generator *findGenerator(StringRef Language);

/// The program of a seed. Without \p Only, the seed chooses the language too.
Sample generate(uint64_t Seed, const Generator *Only = nullptr);
/// The program that \p Choices describe in \p Language.
Sample replay(StringRef Language, const ChoiceTree &Choices);

/// A smaller sample that still \p Fails, found within \p MostTrials calls.
Sample reduce(Sample Failing, function_ref<bool(const Sample &)> Fails,
              unsigned MostTrials);

} // namespace lockstep::fuzz

#endif // LOCKSTEP_FUZZ_SAMPLE_H
