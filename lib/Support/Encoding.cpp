#include "lockstep/Support/Encoding.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace lockstep {

/// The byte-order mark that \p Bytes lacks, if it is UTF-16 without one. A
/// program starts with an ASCII character, so one of its two bytes is zero.
static StringRef missingByteOrderMark(StringRef Bytes) {
  if (Bytes.size() < 2 || (Bytes[0] == 0) == (Bytes[1] == 0))
    return "";
  return Bytes[0] == 0 ? "\xFE\xFF" : "\xFF\xFE";
}

static std::optional<std::string> fromUTF16(StringRef Bytes) {
  std::string Text;
  if (!llvm::convertUTF16ToUTF8String(ArrayRef(Bytes.data(), Bytes.size()),
                                      Text))
    return std::nullopt;
  return Text;
}

/// Keeps valid UTF-8, and reads every other byte as Latin-1.
static std::string fromBytes(StringRef Bytes, std::vector<uint32_t> &Widened) {
  std::string Text;
  const llvm::UTF8 *End = Bytes.bytes_end();
  for (const llvm::UTF8 *Next = Bytes.bytes_begin(); Next != End;) {
    if (unsigned Size = llvm::getUTF8SequenceSize(Next, End)) {
      Text.append(reinterpret_cast<const char *>(Next), Size);
      Next += Size;
      continue;
    }
    Widened.push_back(Text.size());
    Text += static_cast<char>(0xC0 | *Next >> 6);
    Text += static_cast<char>(0x80 | (*Next & 0x3F));
    ++Next;
  }
  return Text;
}

static std::string normaliseLineEnds(StringRef Text) {
  std::string Result;
  Result.reserve(Text.size());
  char Previous = 0;
  for (char Byte : Text) {
    if (Byte != '\n' || Previous != '\r')
      Result += Byte == '\r' ? '\n' : Byte;
    Previous = Byte;
  }
  return Result;
}

std::optional<std::string> decodeText(StringRef Bytes,
                                      std::vector<uint32_t> &Widened) {
  std::string Marked = (missingByteOrderMark(Bytes) + Bytes).str();
  std::optional<std::string> Text;
  if (llvm::hasUTF16ByteOrderMark(ArrayRef(Marked.data(), Marked.size()))) {
    Text = fromUTF16(Marked);
    if (Text)
      Text = normaliseLineEnds(*Text);
  } else {
    Bytes.consume_front("\xEF\xBB\xBF");
    Text = fromBytes(normaliseLineEnds(Bytes), Widened);
  }
  if (!Text || StringRef(*Text).contains('\0'))
    return std::nullopt;
  return Text;
}

size_t spaceAt(StringRef Text) {
  static constexpr StringRef Typeset[] = {
      "\u00A0", "\u2002", "\u2003", "\u2004", "\u2005",
      "\u2006", "\u2007", "\u2008", "\u2009", "\u200A",
      "\u200B", "\u202F", "\u205F", "\u3000", "\uFEFF"};
  if (Text.empty() || llvm::isASCII(Text.front()))
    return !Text.empty() && llvm::isSpace(Text.front());
  for (StringRef Space : Typeset)
    if (Text.starts_with(Space))
      return Space.size();
  return 0;
}

} // namespace lockstep
