// What goes into running a program inside the compiler, and what comes out.
// Oracles and the IR interpreter both speak in these terms.

#ifndef LOCKSTEP_SUPPORT_EXECUTION_H
#define LOCKSTEP_SUPPORT_EXECUTION_H

#include "lockstep/Support/Diagnostics.h"
#include "lockstep/Support/Integer.h"

#include <limits>
#include <map>

namespace lockstep {

/// A name that a program takes from its `name=value` arguments.
struct Input {
  std::string Name;
  bool IsNatural = false; ///< A negative value is wrong usage.
};

/// Integers by name, in the bytewise order in which a final store prints.
using NamedIntegers = std::map<std::string, Integer, std::less<>>;

/// Counts steps down to a bound.
class Fuel {
public:
  explicit Fuel(uint64_t Steps = std::numeric_limits<uint64_t>::max())
      : Bound(Steps) {}

  /// Pays for one step. False when the bound has been reached.
  bool spend() {
    if (Spent == Bound)
      return false;
    ++Spent;
    return true;
  }
  uint64_t spent() const { return Spent; }

private:
  uint64_t Bound;
  uint64_t Spent = 0;
};

struct Execution {
  const NamedIntegers &Arguments;
  raw_ostream &Out;
  /// The next whitespace-separated word of input, or nothing at its end.
  function_ref<std::optional<std::string>()> ReadWord;
  Fuel Steps;

  // What only a HostSession uses.
  /// Fills the start of the buffer with input. Returns how many bytes that
  /// took, which is 0 at the end, or -errno.
  function_ref<int64_t(llvm::MutableArrayRef<char>)> ReadBytes;
  raw_ostream *Errors = nullptr;
  /// The program's name, and then its words.
  ArrayRef<std::string> CommandLine;
  /// The streams are the compiler's own, so they may be terminals.
  bool HasProcessStreams = false;
};

/// How a run ended.
struct Outcome {
  ExitStatus Status = ExitStatus::Success;
  std::optional<Diagnostic> Error;

  static Outcome dynamicError(Diagnostic Why) {
    return {ExitStatus::DynamicError, std::move(Why)};
  }
  static Outcome outOfFuel(const Fuel &Steps) {
    return {ExitStatus::Limit,
            Diagnostic::error("out of fuel after " + Twine(Steps.spent()) +
                              " steps")};
  }
  static Outcome outOfStack() {
    return {ExitStatus::Limit,
            Diagnostic::error("out of stack: the recursion is too deep")};
  }
};

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_EXECUTION_H
