#include "lockstep/Semantics/Notation.h"

namespace lockstep {

static StringRef asciiSpelling(Symbol Which) {
  switch (Which) {
  case Symbol::Open:
    return "<";
  case Symbol::Close:
    return ">";
  case Symbol::MapsTo:
    return "->";
  case Symbol::Steps:
    return "-->";
  default:
    return "";
  }
}

// A stream asks for marks as it would for colours. Of the streams that a
// language prints to, only that of capture() does.
raw_ostream &operator<<(raw_ostream &Out, Symbol Which) {
  if (Out.colors_enabled())
    return Out << static_cast<char>(Which);
  return Out << asciiSpelling(Which);
}

MarkedText capture(Printer Print) {
  MarkedText Text;
  llvm::raw_string_ostream Out(Text);
  Out.enable_colors(true);
  Print(Out);
  return Text;
}

std::string plainText(StringRef Text) {
  std::string Plain;
  Plain.reserve(Text.size());
  for (char Byte : Text) {
    if (isSymbol(Byte))
      Plain += asciiSpelling(static_cast<Symbol>(Byte));
    else
      Plain += Byte;
  }
  return Plain;
}

} // namespace lockstep
