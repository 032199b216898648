// Runs a machine step by step, and tells of each step as it is made.

#ifndef LOCKSTEP_SEMANTICS_TRACE_H
#define LOCKSTEP_SEMANTICS_TRACE_H

#include "lockstep/Semantics/Oracle.h"

namespace lockstep {

/// One transition. Nothing in it outlives the call that it is passed to.
struct TraceStep {
  StringRef Source; ///< Marked text, with the redex of this step.
  StringRef Target; ///< With the changed entries, and the next step's redex.
  ArrayRef<StringRef> Rules; ///< From the conclusion up.
  StringRef Label;
  StringRef Output;       ///< What the program wrote in this step.
  const Derivation &Tree; ///< Empty unless the writer wants it.
};

/// Writes a trace out as it goes, so that its length costs no memory.
class TraceWriter {
public:
  virtual ~TraceWriter() = default;

  virtual bool wantsDerivations() const { return false; }
  virtual void begin(StringRef Configuration) = 0;
  virtual void step(const TraceStep &Step) = 0;
  /// If the last configuration is stuck, \p Attempt shows how.
  virtual void end(const Outcome &End, const Derivation &Attempt) = 0;
};

/// Runs the machine of \p Rules to its end. Its first steps take \p Choices.
/// What the program writes goes to \p Writer, and not to the stream of \p Run.
Outcome trace(const Oracle &Rules, const Execution &Run, RuleLog &Log,
              TraceWriter &Writer, ArrayRef<uint32_t> Choices = {});

/// Makes one step from a configuration that isFinal has turned down, and leaves
/// its derivation in \p Tree, which the machine's RuleLog must record into.
std::optional<Diagnostic> deriveStep(Machine &State, Recorder &Tree,
                                     SmallVectorImpl<StringRef> &Rules);

} // namespace lockstep

#endif
