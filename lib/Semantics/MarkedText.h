// Reads, measures and rearranges text that has Symbols in it.

#ifndef LOCKSTEP_LIB_SEMANTICS_MARKEDTEXT_H
#define LOCKSTEP_LIB_SEMANTICS_MARKEDTEXT_H

#include "lockstep/Semantics/Notation.h"

#include <vector>

namespace lockstep {

/// The parts of \p Text that lie between \p Begin and the mark that ends it.
SmallVector<StringRef> markedParts(StringRef Text, Symbol Begin);

MarkedText withoutRedex(StringRef Text);

/// \p Text, where each store entry that \p Before lacks is marked as changed.
MarkedText markChanges(StringRef Text, StringRef Before);

/// Calls \p Plain with each run of characters, and \p Special with each symbol.
void forEachPiece(StringRef Text, function_ref<void(StringRef)> Plain,
                  function_ref<void(Symbol)> Special);

/// ⟨, ⟩, ↦ or ⟶; nothing for a mark.
StringRef unicodeSpelling(Symbol Which);

/// The number of characters, counting one for a symbol and none for a mark.
size_t countCharacters(StringRef Text);

/// \p Text in lines of at most \p Width characters, broken at spaces where it
/// can be. Marks are balanced in each line. If that makes more than
/// \p MostLines, an ellipsis stands for those in the middle.
std::vector<MarkedText> wrap(StringRef Text, size_t Width, size_t MostLines);

} // namespace lockstep

#endif
