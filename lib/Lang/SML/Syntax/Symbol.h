// Identifiers and record labels, which are equal exactly when their addresses
// are.

#ifndef LOCKSTEP_LIB_LANG_SML_SYNTAX_SYMBOL_H
#define LOCKSTEP_LIB_LANG_SML_SYNTAX_SYMBOL_H

#include "lockstep/Support/LLVM.h"

namespace lockstep::sml {

struct Spelling {
  StringRef Text;
  /// Of a numeric label, such as a tuple has. Otherwise the greatest number.
  uint64_t Number;
};

using Symbol = const Spelling *;

/// The result lives as long as the process.
Symbol intern(StringRef Text);

/// The label of a tuple's field, counting from 0.
Symbol tupleLabel(size_t Index);

/// The order of a record's fields: numbers first, by value, and then names.
bool precedes(Symbol Left, Symbol Right);

/// The position of \p Label among the sorted \p Labels, or else their count.
size_t findLabel(ArrayRef<Symbol> Labels, Symbol Label);

/// Whether the sorted \p Labels are 1 to n, for any n but 1.
bool formTuple(ArrayRef<Symbol> Labels);

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_SYNTAX_SYMBOL_H
