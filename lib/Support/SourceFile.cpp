#include "lockstep/Support/SourceFile.h"

#include "lockstep/Support/Diagnostics.h"
#include "lockstep/Support/Encoding.h"
#include "lockstep/Support/Limits.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"

#include <algorithm>

namespace lockstep {

raw_ostream &operator<<(raw_ostream &Out, const Place &Where) {
  return Out << Where.File << ':' << Where.Line << ':' << Where.Column;
}

SourceFile::SourceFile(std::string FileName, std::string Contents)
    : Name(std::move(FileName)), Text(std::move(Contents)), LineStarts{0} {
  for (uint32_t Offset = 0; Offset < Text.size(); ++Offset) {
    if (Text[Offset] == '\n')
      LineStarts.push_back(Offset + 1);
    else if (continuesCharacter(Text[Offset]))
      Continuations.push_back(Offset);
  }
}

/// Stops soon after MaxSourceBytes, so that an endless stream ends too.
static llvm::Expected<std::string> readBounded(llvm::sys::fs::file_t File) {
  std::string Bytes;
  std::vector<char> Chunk(1 << 16);
  while (Bytes.size() <= MaxSourceBytes) {
    llvm::Expected<size_t> Count = llvm::sys::fs::readNativeFile(File, Chunk);
    if (!Count)
      return Count.takeError();
    if (*Count == 0)
      break;
    Bytes.append(Chunk.data(), *Count);
  }
  return Bytes;
}

static llvm::Expected<std::string> readBytes(StringRef Path) {
  if (Path == "-")
    return readBounded(llvm::sys::fs::getStdinHandle());
  auto File = llvm::sys::fs::openNativeFileForRead(Path);
  if (!File)
    return File.takeError();
  auto Close = llvm::make_scope_exit([&] { llvm::sys::fs::closeFile(*File); });
  return readBounded(*File);
}

std::unique_ptr<SourceFile>
SourceFile::read(StringRef Path, Diagnostics &Report, StringRef Shown) {
  std::string Name = Path == "-" ? "<stdin>" : Path.str();
  if (!Shown.empty())
    Name = Shown;
  llvm::Expected<std::string> Bytes = readBytes(Path);
  if (!Bytes) {
    Report.fail(ExitStatus::Usage, "cannot read '" + Name + "': " +
                                       llvm::toString(Bytes.takeError()));
    return nullptr;
  }
  if (Bytes->size() > MaxSourceBytes) {
    Report.fail(ExitStatus::Limit, "'" + Name +
                                       "' is larger than the limit of " +
                                       Twine(MaxSourceBytes >> 20) + " MiB");
    return nullptr;
  }
  std::vector<uint32_t> Widened;
  std::optional<std::string> Text = decodeText(*Bytes, Widened);
  if (!Text) {
    Report.fail(ExitStatus::Usage,
                "'" + Name + "' is a binary file, not program text");
    return nullptr;
  }
  auto File = std::make_unique<SourceFile>(std::move(Name), std::move(*Text));
  File->Widened = std::move(Widened);
  return File;
}

std::string SourceFile::savedBytes(SourceRange Range) const {
  std::string Bytes;
  for (uint32_t Offset = Range.Begin; Offset < Range.End; ++Offset) {
    if (std::ranges::binary_search(Widened, Offset))
      Bytes += static_cast<char>(Text[Offset] << 6 | (Text[Offset + 1] & 0x3F));
    else if (!std::ranges::binary_search(Widened, Offset - 1))
      Bytes += Text[Offset];
  }
  return Bytes;
}

size_t SourceFile::lineIndex(uint32_t Offset) const {
  return std::ranges::upper_bound(LineStarts, Offset) - LineStarts.begin() - 1;
}

Place SourceFile::place(SourceRange Range) const {
  size_t Line = lineIndex(Range.Begin);
  uint32_t Start = LineStarts[Line];
  auto Uncounted = std::ranges::lower_bound(Continuations, Range.Begin) -
                   std::ranges::lower_bound(Continuations, Start);
  return {Name, static_cast<unsigned>(Line + 1),
          static_cast<unsigned>(Range.Begin - Start - Uncounted + 1)};
}

SourceRange SourceFile::lineAround(SourceRange Range) const {
  size_t Line = lineIndex(Range.Begin);
  bool IsLast = Line + 1 == LineStarts.size();
  return {LineStarts[Line], IsLast ? static_cast<uint32_t>(Text.size())
                                   : LineStarts[Line + 1] - 1};
}

} // namespace lockstep
