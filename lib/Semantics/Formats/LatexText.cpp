#include "LatexText.h"

#include "../MarkedText.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Format.h"

namespace lockstep {

/// The characters beyond ASCII that the texts use, as mathematics.
static constexpr std::pair<StringRef, StringRef> Mathematics[] = {
    {"⟨", "\\langle"},
    {"⟩", "\\rangle"},
    {"↦", "\\mapsto"},
    {"⟶", "\\longrightarrow"},
    {"→", "\\rightarrow"},
    {"⇒", "\\Rightarrow"},
    {"⊢", "\\vdash"},
    {"⇓", "\\Downarrow"},
    {"↑", "\\uparrow"},
    {"↓", "\\downarrow"},
    {"⟦", "[\\!["},
    {"⟧", "]\\!]"},
    {"⊥", "\\bot"},
    {"⊤", "\\top"},
    {"∈", "\\in"},
    {"∉", "\\notin"},
    {"∅", "\\emptyset"},
    {"∪", "\\cup"},
    {"∩", "\\cap"},
    {"⊆", "\\subseteq"},
    {"⊑", "\\sqsubseteq"},
    {"⊔", "\\sqcup"},
    {"⊓", "\\sqcap"},
    {"∧", "\\wedge"},
    {"∨", "\\vee"},
    {"¬", "\\neg"},
    {"≤", "\\leq"},
    {"≥", "\\geq"},
    {"≠", "\\neq"},
    {"×", "\\times"},
    {"−", "-"},
    {"∗", "*"},
    {"∼", "\\sim"},
    {"·", "\\cdot"},
    {"∘", "\\circ"},
    {"…", "\\ldots"},
    {"′", "'"},
    {"″", "''"},
    {"§", "\\S"},
    {"ℓ", "\\ell"},
    {"α", "\\alpha"},
    {"β", "\\beta"},
    {"γ", "\\gamma"},
    {"δ", "\\delta"},
    {"ε", "\\varepsilon"},
    {"ζ", "\\zeta"},
    {"η", "\\eta"},
    {"θ", "\\theta"},
    {"ι", "\\iota"},
    {"κ", "\\kappa"},
    {"λ", "\\lambda"},
    {"μ", "\\mu"},
    {"ν", "\\nu"},
    {"ξ", "\\xi"},
    {"π", "\\pi"},
    {"ρ", "\\rho"},
    {"σ", "\\sigma"},
    {"τ", "\\tau"},
    {"υ", "\\upsilon"},
    {"φ", "\\varphi"},
    {"χ", "\\chi"},
    {"ψ", "\\psi"},
    {"ω", "\\omega"},
    {"Γ", "\\Gamma"},
    {"Δ", "\\Delta"},
    {"Θ", "\\Theta"},
    {"Λ", "\\Lambda"},
    {"Π", "\\Pi"},
    {"Σ", "\\Sigma"},
    {"Φ", "\\Phi"},
    {"Ω", "\\Omega"},
    {"₀", "_0"},
    {"₁", "_1"},
    {"₂", "_2"},
    {"₃", "_3"},
    {"₄", "_4"},
    {"₅", "_5"},
    {"₆", "_6"},
    {"₇", "_7"},
    {"₈", "_8"},
    {"₉", "_9"}};

/// A character that pdflatex may have no glyph for is given by its number.
static void writeUnicode(raw_ostream &Out, StringRef Character) {
  for (auto [Known, Command] : Mathematics) {
    if (Character == Known) {
      Out << '$' << Command << '$';
      return;
    }
  }
  llvm::UTF32 Code = 0;
  const llvm::UTF8 *Start = Character.bytes_begin();
  llvm::convertUTF8Sequence(&Start, Character.bytes_end(), &Code,
                            llvm::lenientConversion);
  Out << "\\textsf{[U+" << llvm::format_hex_no_prefix(Code, 4, true) << "]}";
}

/// Typewriter fonts have each ASCII character at its own code, in the encodings
/// OT1 and T1 alike. Other fonts do not.
static void writeAscii(raw_ostream &Out, char Byte, bool IsCode) {
  if (Byte == ' ')
    Out << (IsCode ? "\\ " : " ");
  else if (StringRef("#$%&_{}\\^~\"`").contains(Byte) ||
           (!IsCode && StringRef("<>|").contains(Byte)))
    Out << (IsCode ? "{" : "\\texttt{") << "\\char" << int{Byte} << '}';
  else
    Out << Byte;
}

static void writeCharacters(raw_ostream &Out, StringRef Text, bool IsCode) {
  while (!Text.empty()) {
    StringRef Character = Text.take_front(llvm::getNumBytesForUTF8(Text[0]));
    Text = Text.drop_front(Character.size());
    if (llvm::isPrint(Character[0]))
      writeAscii(Out, Character[0], IsCode);
    else
      writeUnicode(Out, Character);
    // Some pairs would be set as one ligature.
    if (StringRef("-<>,'").contains(Character) && Text.starts_with(Character))
      Out << "{}";
  }
}

static void writeSymbol(raw_ostream &Out, Symbol Which) {
  switch (Which) {
  case Symbol::BeginRedex:
    Out << "\\colorbox[rgb]{1,.9,.55}{\\vphantom{(}";
    break;
  case Symbol::BeginChange:
    Out << "\\textcolor[rgb]{0,.45,.15}{\\underline{";
    break;
  case Symbol::EndRedex:
    Out << '}';
    break;
  case Symbol::EndChange:
    Out << "}}";
    break;
  default:
    writeCharacters(Out, unicodeSpelling(Which), /*IsCode=*/true);
  }
}

static std::string escape(StringRef Text, bool IsCode) {
  std::string Result;
  llvm::raw_string_ostream Out(Result);
  forEachPiece(
      Text, [&](StringRef Run) { writeCharacters(Out, Run, IsCode); },
      [&](Symbol Which) { writeSymbol(Out, Which); });
  return Result;
}

std::string latexCode(StringRef Text) {
  return "\\texttt{" + escape(Text, /*IsCode=*/true) + "}";
}

std::string latexWords(StringRef Text) {
  return "{" + escape(Text, /*IsCode=*/false) + "}";
}

} // namespace lockstep
