// The domains of the semantic equations, as the oracle represents them.
//
//   V   = T + N + L + C + P
//   C   = [S -> S]
//   P   = [V -> [S -> V x S]]
//   Env = [Id -> C + V]
//
// A member of C or P is held as the phrase and the environment that denote it.
// No equation uses a state twice, so S is the cells themselves, changed in
// place.

#ifndef LOCKSTEP_LIB_LANG_STRACHEY_DOMAINS_H
#define LOCKSTEP_LIB_LANG_STRACHEY_DOMAINS_H

#include "Syntax.h"

#include "llvm/ADT/MapVector.h"

#include <variant>

namespace lockstep::strachey {

struct Cell;
struct Scope;

/// Null binds only the free identifiers.
using Environment = std::shared_ptr<const Scope>;

using Location = std::shared_ptr<Cell>;

/// C[[Body]](Env)
struct Command {
  const Phrase *Body;
  Environment Env;
};

/// λβ. E[[ε]](Env[β/ξ]), where Lambda is λξ.ε
struct Procedure {
  const Phrase *Lambda;
  Environment Env;
};

/// The alternatives are in the order of Kind.
using Value = std::variant<bool, Integer, Location, Command, Procedure>;

inline Kind kindOf(const Value &V) { return static_cast<Kind>(V.index()); }
/// As a result prints.
raw_ostream &operator<<(raw_ostream &Out, const Value &V);

struct Cell {
  Value Contents;
};

Location newLocation(Value Contents);

/// What one `\` or `rec` adds to an environment.
struct Scope {
  const Phrase *Binder;
  Environment Outer;
  Value Argument; ///< Of a `\`.
  /// Of a `rec`: its names denote this approximant of the fixed point, or else
  /// the fixed point itself.
  std::optional<uint64_t> Approximant;
  /// An enclosing scope, chosen so that a search takes logarithmic time.
  const Scope *Shortcut = nullptr;
};

Environment extend(Scope Innermost);

/// The part of \p Env that \p Binder added, with all that is outside it.
Environment findScope(const Environment &Env, const Phrase &Binder);

/// The locations that a judgement shows, each under a name.
class StateView {
public:
  void add(std::string Name, const Location &Alpha);
  /// Adds a location that has no identifier, under the next number.
  void addNumbered(const Location &Alpha) {
    add(std::to_string(++Numbered), Alpha);
  }

  /// As a result prints, but a location as `@` and its name.
  void printValue(raw_ostream &Out, const Value &V) const;
  /// Prints the bound identifiers that are not hidden.
  void printEnvironment(raw_ostream &Out, const Environment &Env) const;
  void printState(raw_ostream &Out) const;

private:
  llvm::MapVector<const Cell *, std::pair<std::string, Location>> Names;
  unsigned Numbered = 0;
};

} // namespace lockstep::strachey

#endif
