// The parser of L1, L2 and L3.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_PARSER_H
#define LOCKSTEP_LIB_LANG_SEWELL_PARSER_H

#include "Syntax.h"
#include "TypeParser.h"

namespace lockstep::sewell {

/// Fills a Tree, in which every name is still a Variable.
class Parser : TypeParser {
public:
  Parser(Tree &Program, TypeVariables &Variables, Diagnostics &Report)
      : TypeParser(*Program.File, Program.Choices, Program.Types, Variables,
                   Report),
        Program(Program) {}

  void parseProgram();
  /// An expression. Or with \p MayDeclare, declarations, each as a `let` whose
  /// body is its own variable; an expression then declares `it`.
  std::vector<Expr *> parseEntry(bool MayDeclare);

private:
  // Parser.cpp
  bool atStoreLine() const;
  void parseStoreLine();
  Expr *parseSequence();
  Expr *parseAssignment();
  Expr *parseInfix(Precedence Loosest, Expr *(Parser::*Operand)());
  Expr *parseCons();
  Expr *parseApplication();
  Expr *parsePrefix();
  Expr *parseUnary(Form Kind, SourceRange Start);
  Expr *parseNegation();
  Expr *parseProjection();
  Expr *parseAtom();
  Expr *parseLeaf(Form Kind);
  Expr *parseParentheses();
  Expr *parseRecord();
  Expr *parseList();
  Expr *parseIf();
  Expr *parseWhile();
  Expr *parseCondition(StringRef Closer);

  // ParseBinders.cpp
  Binder *parseBinder(bool MayBeAnnotated);
  Expr *parseFn();
  Expr *parseLet();
  Expr *parseDeclarations(const Token &Let);
  Expr *parseVal();
  Expr *parseFun();
  Expr *parseDefinition();
  Expr *parseCase();
  void parseArm(Expr &Case);
  size_t parsePattern(Expr &Case);

  /// A phrase from \p Start to the last token consumed.
  Expr *make(Form Kind, SourceRange Start, ArrayRef<Expr *> Parts = {},
             ArrayRef<Binder *> Binders = {}) {
    return Program.Exprs.make(Kind, since(Start), Parts, Binders);
  }
  Expr *ascribe(Expr *Phrase, Type *Annotation);

  Tree &Program;
  /// How many `if`s were cut short by a `;`, and may have an `else` to come.
  unsigned StrayElses = 0;
};

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_PARSER_H
