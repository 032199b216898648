// Prints types. They share their parts, so their full text can be exponentially
// long: each large one is printed once, under a number.

#ifndef LOCKSTEP_LIB_IR_TEXT_TYPEPRINTER_H
#define LOCKSTEP_LIB_IR_TEXT_TYPEPRINTER_H

#include "lockstep/IR/Type.h"

#include "llvm/ADT/DenseMap.h"

namespace lockstep::ir {

class TypePrinter {
public:
  void print(raw_ostream &Out, const Type *Ty);
  /// As print, but \p Ty itself is never abbreviated.
  void printStructure(raw_ostream &Out, const Type *Ty);
  /// ` -> T`, ` -> [T, U]` or nothing.
  void printResults(raw_ostream &Out, const Type *Function);
  /// By name if that is unique in \p Sum, and otherwise by number.
  void printConstructor(raw_ostream &Out, const Type *Sum, unsigned Which);
  void printSumDeclaration(raw_ostream &Out, const Type *Sum);

  /// The `type #N = ...` lines for what has been printed so far.
  StringRef abbreviations() const { return Abbreviations; }

private:
  struct Spelling {
    std::string Text;
    bool HasDistinctConstructors = false;
  };

  const Spelling &spell(const Type *Ty);
  void printList(raw_ostream &Out, ArrayRef<const Type *> Types);

  llvm::DenseMap<const Type *, Spelling> Known;
  std::string Abbreviations;
  unsigned AbbreviationCount = 0;
};

/// In double quotes, with escapes.
void printString(raw_ostream &Out, StringRef Text);
/// Bare if the parser would take it so, and otherwise as a string.
void printWord(raw_ostream &Out, StringRef Word);

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_IR_TEXT_TYPEPRINTER_H
