#include "Syntax/Symbol.h"

#include "llvm/ADT/StringMap.h"

#include <algorithm>
#include <string>

namespace lockstep::sml {

Symbol intern(StringRef Text) {
  static llvm::StringMap<Spelling> Known;
  auto [Entry, IsNew] = Known.try_emplace(Text);
  if (IsNew) {
    Entry->second.Text = Entry->first();
    if (Text.getAsInteger(10, Entry->second.Number))
      Entry->second.Number = UINT64_MAX;
  }
  return &Entry->second;
}

Symbol tupleLabel(size_t Index) { return intern(std::to_string(Index + 1)); }

bool precedes(Symbol Left, Symbol Right) {
  if (Left->Number != Right->Number)
    return Left->Number < Right->Number;
  return Left->Text < Right->Text;
}

size_t findLabel(ArrayRef<Symbol> Labels, Symbol Label) {
  const Symbol *Found = std::ranges::lower_bound(Labels, Label, precedes);
  bool IsThere = Found != Labels.end() && *Found == Label;
  return IsThere ? Found - Labels.begin() : Labels.size();
}

bool formTuple(ArrayRef<Symbol> Labels) {
  return Labels.empty() ||
         (Labels.size() > 1 && Labels.back()->Number == Labels.size());
}

} // namespace lockstep::sml
