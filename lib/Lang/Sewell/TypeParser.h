// Parses types: the part of the parser that `lockstep types` needs too.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_TYPEPARSER_H
#define LOCKSTEP_LIB_LANG_SEWELL_TYPEPARSER_H

#include "Dialect.h"
#include "Type.h"

#include "lockstep/Frontend/TokenParser.h"

#include "llvm/ADT/StringMap.h"

namespace lockstep::sewell {

/// Type variables by name. One name is one unknown throughout a program.
using TypeVariables = llvm::StringMap<Type *>;

class TypeParser : public TokenParser {
public:
  TypeParser(const SourceFile &File, const Dialect &Choices, TypeArena &Types,
             TypeVariables &Variables, Diagnostics &Report);

  /// Parses a file that holds one type.
  Type *parseWholeType();

protected:
  Type *parseType();
  /// Parses `{ label Separator item, ... }`, where \p ParseItem takes an item.
  const Labels *parseFields(StringRef Separator,
                            function_ref<void()> ParseItem);
  /// Reports \p What, a plural, if the program's language is below \p Needed.
  /// Only the first construct that needs each level is reported.
  void requireLevel(Level Needed, SourceRange Range, const Twine &What);
  Level tier() const { return Choices.Tier; }

  TypeArena &Types;

private:
  Type *parseInfixType(TypeKind Kind);
  Type *parsePostfixType();
  Type *parseAtomicType();
  Type *parseNamedType();
  Type *parseTypeVariable();
  Type *parseRecordType();

  Dialect Choices;
  TypeVariables &Variables;
  Level Reported;
};

/// Says that \p What, a plural, is beyond the language \p Actual.
Diagnostic &reportLevel(const SourceFile &File, SourceRange Range,
                        const Twine &What, Level Needed, Level Actual,
                        Diagnostics &Report);

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_TYPEPARSER_H
