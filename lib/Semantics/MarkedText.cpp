#include "MarkedText.h"

#include "lockstep/Support/Encoding.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace lockstep {

static char byteOf(Symbol Which) { return static_cast<char>(Which); }

static bool isMark(char Byte) {
  return static_cast<Symbol>(Byte) >= Symbol::BeginRedex;
}

// The mark that ends a part follows, in Symbol, the one that begins it.
static char endOf(char Begin) { return static_cast<char>(Begin + 1); }

SmallVector<StringRef> markedParts(StringRef Text, Symbol Begin) {
  SmallVector<StringRef> Parts;
  while (!(Text = Text.split(byteOf(Begin)).second).empty())
    Parts.push_back(Text.split(endOf(byteOf(Begin))).first);
  return Parts;
}

MarkedText withoutRedex(StringRef Text) {
  MarkedText Result = Text.str();
  std::erase(Result, byteOf(Symbol::BeginRedex));
  std::erase(Result, byteOf(Symbol::EndRedex));
  return Result;
}

// Under call by need, the redex may lie inside an entry.
MarkedText markChanges(StringRef Text, StringRef Before) {
  MarkedText Earlier = withoutRedex(Before);
  llvm::SmallDenseSet<StringRef, 16> Old;
  for (StringRef Entry : markedParts(Earlier, Symbol::BeginEntry))
    Old.insert(Entry);

  MarkedText Result = Text.str();
  for (StringRef Entry : markedParts(Text, Symbol::BeginEntry)) {
    if (Old.contains(withoutRedex(Entry)))
      continue;
    Result[Entry.begin() - Text.begin() - 1] = byteOf(Symbol::BeginChange);
    Result[Entry.end() - Text.begin()] = byteOf(Symbol::EndChange);
  }
  return Result;
}

void forEachPiece(StringRef Text, function_ref<void(StringRef)> Plain,
                  function_ref<void(Symbol)> Special) {
  while (!Text.empty()) {
    StringRef Run = Text.take_until(isSymbol);
    if (Run.empty())
      Special(static_cast<Symbol>(Text.front()));
    else
      Plain(Run);
    Text = Text.drop_front(std::max<size_t>(Run.size(), 1));
  }
}

StringRef unicodeSpelling(Symbol Which) {
  switch (Which) {
  case Symbol::Open:
    return "⟨";
  case Symbol::Close:
    return "⟩";
  case Symbol::MapsTo:
    return "↦";
  case Symbol::Steps:
    return "⟶";
  default:
    return "";
  }
}

static bool startsCharacter(char Byte) {
  return !continuesCharacter(Byte) && !isMark(Byte);
}

size_t countCharacters(StringRef Text) {
  return llvm::count_if(Text, startsCharacter);
}

/// Removes the first line from \p Text, and the space that it is broken at.
static StringRef takeLine(StringRef &Text, size_t Width) {
  size_t End = 0;
  for (size_t Count = 0; End < Text.size(); ++End)
    if (startsCharacter(Text[End]) && Count++ == Width)
      break;
  size_t Space = Text.take_front(End + 1).rfind(' ');
  bool BreaksAtSpace =
      End < Text.size() && Space != StringRef::npos && Space > End / 2;
  StringRef Line = Text.take_front(BreaksAtSpace ? Space : End);
  Text = Text.drop_front(Line.size() + BreaksAtSpace);
  return Line;
}

std::vector<MarkedText> wrap(StringRef Text, size_t Width, size_t MostLines) {
  std::vector<MarkedText> Lines;
  std::string Unclosed;
  do {
    StringRef Line = takeLine(Text, Width);
    Lines.push_back(Unclosed + Line.str());
    for (char Mark : llvm::make_filter_range(Line, isMark)) {
      if (!Unclosed.empty() && Mark == endOf(Unclosed.back()))
        Unclosed.pop_back();
      else
        Unclosed += Mark;
    }
    for (char Mark : llvm::reverse(Unclosed))
      Lines.back() += endOf(Mark);
  } while (!Text.empty());

  if (Lines.size() > MostLines) {
    auto Gap = Lines.begin() + MostLines / 2;
    *Gap = "…";
    Lines.erase(Gap + 1, Gap + 1 + (Lines.size() - MostLines));
  }
  return Lines;
}

} // namespace lockstep
