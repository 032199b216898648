// Reads types, and the declarations that name them.

#ifndef LOCKSTEP_LIB_IR_TEXT_TYPEPARSER_H
#define LOCKSTEP_LIB_IR_TEXT_TYPEPARSER_H

#include "Lexer.h"
#include "lockstep/IR/Type.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringSet.h"

namespace lockstep::ir {

/// Never returns a null type, even after an error.
class TypeParser {
public:
  TypeParser(Lexer &In, TypeTable &Types) : In(In), Types(Types) {}

  const Type *parseType();
  SmallVector<const Type *> parseResults();
  /// A constructor of \p Sum, which is null if it is not known yet.
  unsigned parseConstructor(const Type *Sum);

  // Each follows its keyword.
  void parseSumDeclaration();
  void parseAbbreviation();

  /// Reports a sum that has been used and not declared.
  void finish();

private:
  struct NamedSum {
    Type *Ty = nullptr;
    SourceRange FirstMention;
    bool IsDeclared = false;
    llvm::StringMap<unsigned> Constructors;
  };

  SmallVector<const Type *> parseList(StringRef Open, StringRef Close);
  const Type *parseKeywordType();
  NamedSum &parseSumName();

  Lexer &In;
  TypeTable &Types;
  llvm::StringMap<NamedSum> Sums;
  llvm::StringMap<const Type *> Abbreviations;
  /// The types such as `word13` whose names a sum has taken.
  llvm::StringSet<> Hidden;
  unsigned Depth = 0;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_IR_TEXT_TYPEPARSER_H
