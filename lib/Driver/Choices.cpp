#include "Choices.h"

namespace lockstep::driver {

std::string listChoices(ArrayRef<StringRef> Names) {
  std::string List;
  for (size_t Index = 0; Index < Names.size(); ++Index) {
    if (Index != 0)
      List += Index + 1 == Names.size() ? " or " : ", ";
    List += ("'" + Names[Index] + "'").str();
  }
  return List;
}

std::string suggest(StringRef Word, ArrayRef<StringRef> Names) {
  StringRef Near = Word.empty() ? "" : closestSpelling(Word, Names);
  return Near.empty() ? "" : ("; did you mean '" + Near + "'?").str();
}

std::optional<size_t> choose(const Twine &Kind, StringRef Word,
                             ArrayRef<StringRef> Names, Diagnostics &Report) {
  if (const StringRef *Found = llvm::find(Names, Word); Found != Names.end())
    return Found - Names.begin();
  Report
      .fail(ExitStatus::Usage,
            "unknown " + Kind + " '" + Word + "'" + suggest(Word, Names))
      .note("choose " + listChoices(Names));
  return std::nullopt;
}

} // namespace lockstep::driver
