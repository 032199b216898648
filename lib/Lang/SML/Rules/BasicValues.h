// What the primitives do: the function APPLY, which the Definition leaves to
// the Basis.

#ifndef LOCKSTEP_LIB_LANG_SML_RULES_BASICVALUES_H
#define LOCKSTEP_LIB_LANG_SML_RULES_BASICVALUES_H

#include "Checker/Core.h"
#include "Rules/Value.h"
#include "lockstep/Support/HostSession.h"

#include <variant>

namespace lockstep::sml::rules {

/// A result, an exception to raise, or the end of the run.
using Applied = std::variant<Value, core::Fault, Outcome>;

class BasicValues {
public:
  BasicValues(Heap &Memory, Execution &Run, unsigned IntBits)
      : Memory(Memory), Host(Run), IntBits(IntBits) {}

  Applied apply(core::Primitive Which, Value Argument);

  Value truth(bool Holds) const { return Holds ? True : False; }
  bool isTrue(Value Truth) const { return Truth.Static == True.Static; }
  bool hasExited() const { return Host.ending().has_value(); }
  static Value unit() { return {}; }

  /// What `onUncaught` has been given.
  Value LastResort;

private:
  Applied computeInteger(core::Operation Op, Value Left, Value Right);
  Applied fitInteger(unsigned Bits, const Integer &Exact);
  Applied compute(core::Operation Op, Value A, Value B);
  Applied convert(core::Operation Op, Value Model, Value Source);
  Applied applyToNumber(core::Primitive Which, Value Argument);
  Applied applyToSequence(core::Operation Op, Value Argument);
  Applied createArray(Value Length, Value Initial);
  Applied callService(unsigned Number, Value Argument);

  Heap &Memory;
  HostSession Host;
  unsigned IntBits;
  Value True = makeStatic(Value::Form::Constructor, intern("true"));
  Value False = makeStatic(Value::Form::Constructor, intern("false"));
};

/// Structural, but for references and arrays.
bool areEqual(Value Left, Value Right);

} // namespace lockstep::sml::rules

#endif // LOCKSTEP_LIB_LANG_SML_RULES_BASICVALUES_H
