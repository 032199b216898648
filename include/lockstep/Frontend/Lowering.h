// The parts of lowering that the languages of the texts share: their operators,
// and a store that starts from the arguments and prints at the end.

#ifndef LOCKSTEP_FRONTEND_LOWERING_H
#define LOCKSTEP_FRONTEND_LOWERING_H

#include "lockstep/IR/Builder.h"
#include "lockstep/Support/Operator.h"

namespace lockstep {

/// `Left Op Right`, both already evaluated. Equality also takes two booleans.
/// A division fails at the builder's current place.
ir::Value *lowerOperator(ir::Builder &B, Operator Op, ir::Value *Left,
                         ir::Value *Right);

/// Writes \p Yes or \p No, as \p Truth says.
void writeBoolean(ir::Builder &B, ir::Value *Truth, StringRef Yes = "true",
                  StringRef No = "false");

/// The named locations of a program.
class StoreLowering {
public:
  /// Turns an integer into what the cell of a location holds.
  using Wrapper = function_ref<ir::Value *(StringRef Name, ir::Value *Number)>;
  /// Writes what the cell of a location holds.
  using Writer = function_ref<void(StringRef Name, ir::Value *Contents)>;

  struct Options {
    /// For locations that the arguments do not set.
    NamedIntegers Defaults;
    /// A location with neither argument nor default is absent, instead of 0.
    bool IsExact = false;
    /// Whether makePresent may add an absent location later.
    bool CanGrow = false;
  };

  /// Declares the module's inputs, and makes a `ref` for each. Cells hold
  /// integers unless there is a \p Wrap.
  StoreLowering(ir::Builder &B, ArrayRef<Input> Locations, const Options &How,
                Wrapper Wrap = nullptr);

  ir::Value *cell(StringRef Name) const { return location(Name).Cell; }
  /// A bool: whether the store has this location.
  ir::Value *isPresent(StringRef Name) const;
  void makePresent(StringRef Name);
  /// Fails at the builder's current place if the location is absent.
  void requirePresent(StringRef Name);

  /// Writes the final store, with the arguments that the program ignores.
  void write(Writer WriteContents = nullptr);

private:
  struct Location {
    ir::Value *Cell;
    ir::Value *IsPresent; ///< A bool, or a `ref` to one if that can change.
  };

  const Location &location(StringRef Name) const {
    return Store.find(Name)->second;
  }

  ir::Builder &B;
  std::map<std::string, Location, std::less<>> Store;
};

} // namespace lockstep

#endif // LOCKSTEP_FRONTEND_LOWERING_H
