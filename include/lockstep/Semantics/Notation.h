// The marks and symbols that a language puts into the configurations and
// judgements that it prints, for each output format to draw in its own way.

#ifndef LOCKSTEP_SEMANTICS_NOTATION_H
#define LOCKSTEP_SEMANTICS_NOTATION_H

#include "lockstep/Support/LLVM.h"

#include <string>

namespace lockstep {

/// Prints something, and is called only if someone will read it.
using Printer = function_ref<void(raw_ostream &)>;

/// Each is a byte that UTF-8 never uses, so program text cannot imitate one.
enum class Symbol : unsigned char {
  Open = 0xF5, ///< `<`, or ⟨, before a configuration.
  Close,       ///< `>`, or ⟩, after it.
  MapsTo,      ///< `->`, or ↦, in a store or an environment.
  Steps,       ///< `-->`, or ⟶.
  // These come in pairs, which Marked writes.
  BeginRedex,
  EndRedex,
  BeginEntry,
  EndEntry,
  BeginChange,
  EndChange,
};

/// An ordinary stream gets the ASCII spelling of a symbol, and no marks. Other
/// notation, such as ⊢, ⇓ and ρ, is simply printed as UTF-8.
raw_ostream &operator<<(raw_ostream &Out, Symbol Which);

/// Marks what is printed while it lives.
class Marked {
public:
  /// The phrase that the next step rewrites, or that is stuck. Put the mark
  /// inside any parentheses around the phrase.
  static Marked redexIf(bool IsRedex, raw_ostream &Out) {
    return {IsRedex ? &Out : nullptr, Symbol::BeginRedex, Symbol::EndRedex};
  }
  /// One `name -> value` of a store. A trace finds those that a step changed.
  static Marked storeEntry(raw_ostream &Out) {
    return {&Out, Symbol::BeginEntry, Symbol::EndEntry};
  }

  Marked(const Marked &) = delete;
  ~Marked() {
    if (Out)
      *Out << End;
  }

private:
  Marked(raw_ostream *Out, Symbol Begin, Symbol End) : Out(Out), End(End) {
    if (Out)
      *Out << Begin;
  }

  raw_ostream *Out;
  Symbol End;
};

/// UTF-8 with Symbols among its characters.
using MarkedText = std::string;

/// What \p Print prints, with its symbols and marks kept.
MarkedText capture(Printer Print);

inline bool isSymbol(char Byte) {
  return static_cast<Symbol>(Byte) >= Symbol::Open;
}

/// \p Text as an ordinary stream would have got it.
std::string plainText(StringRef Text);

} // namespace lockstep

#endif
