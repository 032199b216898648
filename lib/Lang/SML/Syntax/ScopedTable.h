// One name space, with nested scopes. A look-up costs the same at any depth.

#ifndef LOCKSTEP_LIB_LANG_SML_SYNTAX_SCOPEDTABLE_H
#define LOCKSTEP_LIB_LANG_SML_SYNTAX_SCOPEDTABLE_H

#include "Syntax/Symbol.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/MapVector.h"

#include <vector>

namespace lockstep::sml {

/// In the order of their first declaration.
template <typename Entry> using Bindings = llvm::MapVector<Symbol, Entry>;

template <typename Entry> class ScopedTable {
public:
  /// Null if \p Name is not bound. A change to the table outdates the result.
  const Entry *find(Symbol Name) const {
    size_t Position = Latest.lookup(Name);
    return Position == 0 ? nullptr : &Log[Position - 1].Meaning;
  }

  void bind(Symbol Name, Entry Meaning) {
    size_t Hidden = std::exchange(Latest[Name], Log.size() + 1);
    Log.push_back({Name, std::move(Meaning), Hidden});
  }
  void open(const Bindings<Entry> &More) {
    for (const auto &[Name, Meaning] : More)
      bind(Name, Meaning);
  }

  /// Stands for the bindings that come after this call.
  size_t mark() const { return Log.size(); }

  /// Shadowed bindings too.
  void forEachSince(size_t Mark,
                    function_ref<void(Symbol, const Entry &)> Visit) const {
    for (const Binding &Each : ArrayRef(Log).drop_front(Mark))
      Visit(Each.Name, Each.Meaning);
  }

  Bindings<Entry> since(size_t Mark) const {
    Bindings<Entry> Made;
    forEachSince(
        Mark, [&](Symbol Name, const Entry &Meaning) { Made[Name] = Meaning; });
    return Made;
  }

  void forget(size_t Mark) {
    for (; Log.size() > Mark; Log.pop_back())
      Latest[Log.back().Name] = Log.back().Hidden;
  }

  /// Forgets only the bindings between the two marks, as `local` does.
  void hide(size_t From, size_t To) {
    if (From == To)
      return;
    Bindings<Entry> Kept = since(To);
    forget(From);
    open(Kept);
  }

private:
  struct Binding {
    Symbol Name;
    Entry Meaning;
    size_t Hidden; ///< The position of the binding that this one shadows.
  };

  std::vector<Binding> Log;
  /// Positions in the log count from 1.
  llvm::DenseMap<Symbol, size_t> Latest;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_SYNTAX_SCOPEDTABLE_H
