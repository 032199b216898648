// What every language spells alike: comments, and the characters that typeset
// text has for ASCII ones.

#ifndef LOCKSTEP_FRONTEND_SPELLING_H
#define LOCKSTEP_FRONTEND_SPELLING_H

#include "lockstep/Frontend/Scanner.h"

namespace lockstep {

/// U+0092 and U+0096 are what Windows-1252's apostrophe and dash are read as.
inline constexpr Alias PrintedSymbols[] = {
    {"≥", ">="}, {"⩾", ">="}, {"≤", "<="}, {"⩽", "<="}, {"≠", "<>"},
    {"⇒", "=>"}, {"⟹", "=>"}, {"→", "->"}, {"⟶", "->"}, {"↦", "->"},
    {"−", "-"},  {"–", "-"},  {"‐", "-"},  {"‑", "-"},  {"\u0096", "-"},
    {"∗", "*"},  {"×", "*"},  {"∼", "~"},  {"˜", "~"},  {"≔", ":="},
    {"ˆ", "^"}};

inline constexpr Alias PrintedLetters[] = {{"ℓ", "l"},   {"ﬁ", "fi"},
                                           {"ﬂ", "fl"},  {"ﬀ", "ff"},
                                           {"ﬃ", "ffi"}, {"ﬄ", "ffl"}};

/// What may continue a name, but not start one.
inline constexpr Alias PrintedSuffixes[] = {
    {"'", "'"}, {"′", "'"}, {"’", "'"}, {"\u0092", "'"}, {"″", "''"},
    {"₀", "0"}, {"₁", "1"}, {"₂", "2"}, {"₃", "3"},      {"₄", "4"},
    {"₅", "5"}, {"₆", "6"}, {"₇", "7"}, {"₈", "8"},      {"₉", "9"}};

/// Consumes one of \p Forms from \p Rest, and appends what it means to \p Text.
bool takeAlias(StringRef &Rest, ArrayRef<Alias> Forms, std::string &Text);

/// Consumes the comment that starts \p Rest, with those nested in it. Returns
/// false if it never closes.
bool takeComment(StringRef &Rest);

inline constexpr StringRef UnclosedComment = "this comment has no closing '*)'";

} // namespace lockstep

#endif // LOCKSTEP_FRONTEND_SPELLING_H
