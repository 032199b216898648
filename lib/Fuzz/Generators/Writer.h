// What the generators share: a scope, numbers, arithmetic and a store.

#ifndef LOCKSTEP_LIB_FUZZ_GENERATORS_WRITER_H
#define LOCKSTEP_LIB_FUZZ_GENERATORS_WRITER_H

#include "Generators.h"
#include "Type.h"

#include "llvm/ADT/StringExtras.h"

#include <set>

namespace lockstep::fuzz {

/// \p Pattern with the next of \p Fillers for each `%`, and the Nth for `%N`.
/// They stand in braces so that they are made from left to right.
Text fill(StringRef Pattern, std::initializer_list<Text> Fillers);

inline Text commas(ArrayRef<Text> Items) { return llvm::join(Items, ", "); }

struct Binding {
  /// Or any phrase that may stand for a variable, such as `(f (n - 1))`.
  Text Name;
  Type Ty;
  uint32_t Label;
};

class Writer {
protected:
  explicit Writer(Chooser &Choose);

  using Maker = function_ref<Text()>;

  /// Ends the scope of what is bound while it lives.
  class Block {
  public:
    explicit Block(Writer &Owner) : Scope(Owner.Scope), Start(Scope.size()) {}
    Block(const Block &) = delete;
    ~Block() { Scope.resize(Start); }

    /// Those that are not hidden.
    std::vector<Binding> bindings() const;

  private:
    std::vector<Binding> &Scope;
    size_t Start;
  };

  Text fresh(StringRef Stem) { return Stem.str() + std::to_string(++Names); }
  /// Often the same one, so that variables hide and capture one another.
  Text variableName() { return Choose.oneIn(5) ? "x" : fresh("x"); }
  /// Returns \p Name.
  Text bind(const Text &Name, const Type &Ty);
  /// One of the visible variables whose type \p Suits.
  std::optional<Binding> pick(function_ref<bool(const Type &)> Suits);
  std::optional<Binding> pick(const Type &Ty);
  /// The results of from \p Least to \p Most calls of \p Item.
  std::vector<Text> several(unsigned Least, unsigned Most, Maker Item);
  /// The results of \p Item for most of the variables of \p Declared.
  std::vector<Text> forMost(const Block &Declared,
                            function_ref<Text(const Binding &)> Item);
  Text digit(unsigned Bound = 10) { return llvm::utostr(Choose.below(Bound)); }

  /// Small, or next to a power of two at which a representation changes.
  Text natural(unsigned Least = 0);
  Text literal(unsigned Least = 0);
  /// An operation whose result is at most a few words longer than an operand.
  Text arithmetic(Maker Operand);
  Text comparison(Maker Operand);

  /// In some programs, often gives \p Value an effect that shows when it ran.
  /// \p Pattern has a place for a location, a number, and the value.
  Text maybeTicking(const Text &Value, StringRef Pattern);

  /// Adds \p Name to the variants, one time in \p Odds.
  bool maybeVariant(StringRef Name, unsigned Odds);
  /// Adds one of \p Rivals, in which "" stands for the default.
  Text variantAmong(ArrayRef<StringRef> Rivals);
  /// Lets a run end in an error with \p Message in it.
  void risk(StringRef Message);

  /// One of the locations that get their values from arguments.
  Text input() { return location("l" + digit(InputCount)); }
  /// Notes that the program mentions \p Name, and returns it.
  Text location(const Text &Name) { return *Locations.insert(Name).first; }
  /// Gives arguments to the locations. With \p MissingMessage, each needs one,
  /// and that is the error when now and then one has none.
  Sample finish(Text Source, StringRef MissingMessage = "");

  Chooser &Choose;
  Sample Made;
  std::vector<Binding> Scope;
  bool HasNegatives = true;

private:
  static constexpr unsigned InputCount = 3;

  Text divisor(Maker Operand);
  Text difference(Maker Operand);

  /// If not 0, half of the program's numbers are next to this power of two.
  unsigned FavouredPower;
  bool HasTicks;
  unsigned Names = 0;
  std::set<Text> Locations;
};

/// The phrase and the store's entries in a configuration `<e, {l -> v, ...}>`.
std::pair<StringRef, SmallVector<StringRef>>
splitConfiguration(StringRef Configuration);

} // namespace lockstep::fuzz

#endif // LOCKSTEP_LIB_FUZZ_GENERATORS_WRITER_H
