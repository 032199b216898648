// Finds a word of the command line among those it could be, and otherwise tells
// the user what to write.

#ifndef LOCKSTEP_LIB_DRIVER_CHOICES_H
#define LOCKSTEP_LIB_DRIVER_CHOICES_H

#include "lockstep/Support/Diagnostics.h"

namespace lockstep::driver {

/// The `Name` of each of \p Rows.
template <typename Table> SmallVector<StringRef> namesOf(const Table &Rows) {
  SmallVector<StringRef> Names;
  for (const auto &Row : Rows)
    Names.push_back(Row.Name);
  return Names;
}

/// "'a', 'b' or 'c'".
std::string listChoices(ArrayRef<StringRef> Names);

/// "; did you mean 'name'?" when one of \p Names is close to \p Word.
std::string suggest(StringRef Word, ArrayRef<StringRef> Names);

/// The position of \p Word in \p Names. If it has none, reports wrong usage.
/// \p Kind says what the names are, such as "variant".
std::optional<size_t> choose(const Twine &Kind, StringRef Word,
                             ArrayRef<StringRef> Names, Diagnostics &Report);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_CHOICES_H
