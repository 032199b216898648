// Turns a file as an editor saved it into the one form that scanners read.

#ifndef LOCKSTEP_SUPPORT_ENCODING_H
#define LOCKSTEP_SUPPORT_ENCODING_H

#include "lockstep/Support/LLVM.h"

#include <optional>
#include <string>
#include <vector>

namespace lockstep {

/// Converts UTF-8, UTF-16 or Latin-1 with any line ends to UTF-8 with `\n` and
/// no byte-order mark. Returns nothing when \p Bytes is not text. Adds to
/// \p Widened the offset of each character that was one byte of Latin-1.
std::optional<std::string> decodeText(StringRef Bytes,
                                      std::vector<uint32_t> &Widened);
inline std::optional<std::string> decodeText(StringRef Bytes) {
  std::vector<uint32_t> Widened;
  return decodeText(Bytes, Widened);
}

/// The length in bytes of the space that starts \p Text, or 0. Typeset text has
/// no-break, thin and zero-width ones too.
size_t spaceAt(StringRef Text);

/// True for the bytes of a UTF-8 character after its first.
inline bool continuesCharacter(char Byte) { return (Byte & 0xC0) == 0x80; }

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_ENCODING_H
