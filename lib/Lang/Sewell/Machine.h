// The oracle of L1, L2 and L3.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_MACHINE_H
#define LOCKSTEP_LIB_LANG_SEWELL_MACHINE_H

#include "Term.h"

#include "lockstep/Semantics/Oracle.h"

namespace lockstep::sewell {

struct Configuration {
  TermRef Focus;
  Store Cells;
};

/// A machine whose store can serve another term afterwards.
class Resumable : public Machine {
public:
  virtual Configuration configuration() const = 0;
};

/// Starts from \p Start, whose term is closed and has the type of the program.
std::unique_ptr<Resumable> resume(const Tree &Program, Configuration Start,
                                  Execution &Run, RuleLog &Log);

/// \p Program must have been checked without errors, and outlive the oracle.
Oracle smallStepOracle(const Tree &Program);

} // namespace lockstep::sewell

#endif
