// Text to tree, by recursive descent. It stops at a file's first error.

#ifndef LOCKSTEP_LIB_LANG_SML_PARSER_PARSER_H
#define LOCKSTEP_LIB_LANG_SML_PARSER_PARSER_H

#include "Parser/Lexer.h"
#include "Syntax/ScopedTable.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sml {

using Fixities = ScopedTable<syntax::Fixity>;

class Parser {
public:
  /// The file's top-level fixity declarations stay in \p Infixes.
  Parser(const SourceFile &File, syntax::Tree &Nodes, Fixities &Infixes,
         Diagnostics &Report);

  /// Returns nothing after reporting an error.
  std::optional<syntax::Declarations> parseProgram();

private:
  /// Which declarations may stand here.
  enum class Level { Core, Structure, Top };

  // Parser.cpp: tokens, names and limits.
  bool at(StringRef Reserved) const { return is(Next, Reserved); }
  static bool is(const Token &Some, StringRef Reserved) {
    return Some.Kind == Token::Form::Reserved && Some.Word.Id->Text == Reserved;
  }
  bool at(Token::Form Kind) const { return Next.Kind == Kind; }
  SourceRange here() const { return Next.Word.Range; }
  SourceRange since(SourceRange First) const;
  Token advance();
  bool accept(StringRef Reserved);
  void expect(StringRef Reserved);
  /// \p Opening is the word or the bracket that \p Reserved is to close.
  void expectClosing(StringRef Reserved, SourceRange Opening);
  Diagnostic *error(SourceRange Range, const Twine &Message);
  Diagnostic *expected(const Twine &What);
  /// Counts \p Levels of nesting for as long as the result lives.
  [[nodiscard]] llvm::SaveAndRestore<size_t> nest(size_t Levels = 1);

  syntax::LongName parseLongName(const Twine &What);
  syntax::LongName parseShortName(const Twine &What);
  syntax::LongName parseValueName();
  syntax::LongName parseBoundName();
  syntax::Name parseLabel();
  std::optional<syntax::Fixity> infixAhead(bool TakesEquals) const;

  /// Reads `item (Separator item)*`.
  template <typename Item>
  auto parseSeparated(StringRef Separator, Item Parse)
      -> std::vector<decltype(Parse())> {
    std::vector<decltype(Parse())> Items;
    do
      Items.push_back(Parse());
    while (accept(Separator));
    return Items;
  }
  /// Reads `operand (infix operand)*`.
  template <typename Node>
  Node *parseInfixes(bool TakesEquals, function_ref<Node *()> ParseOperand);

  // ParseTypes.cpp
  const syntax::Type *parseType();
  const syntax::Type *parseAppliedType();
  std::vector<const syntax::Type *> parseAtomicTypes();
  std::vector<syntax::Name> parseTypeParameters();
  syntax::TypeBinding parseTypeHead();
  syntax::TypeBinding parseTypeBinding(bool NeedsBody);
  syntax::TypedName parseConstructor();
  void parseDatatypes(syntax::Declaration &Into);
  void forgetParameters(const syntax::TypeBinding &Binding, size_t Mark);

  // ParsePatterns.cpp
  syntax::Pattern *parsePattern();
  syntax::Pattern *parseAppliedPattern();
  syntax::Pattern *parseAtomicPattern();
  void parseFieldPattern(syntax::Pattern &Record);
  syntax::Pattern *parseLayer(const syntax::Pattern &Variable,
                              const syntax::Type *Annotation);
  bool atAtomicPattern() const;

  // ParseExpressions.cpp
  syntax::Expression *parseExpression();
  syntax::Expression *parseLogical(syntax::Expression::Form Kind);
  syntax::Expression *parseTyped();
  syntax::Expression *parseControl();
  syntax::Expression *parseApplication();
  syntax::Expression *parseAtom();
  syntax::Expression *parseParenthesised(SourceRange Opening);
  syntax::Expression *parseSequence(syntax::Expression *First);
  void parseLet(syntax::Expression &Let);
  std::vector<syntax::Rule> parseMatch();
  bool atAtom() const;
  bool atControl() const;

  // ParseDeclarations.cpp
  syntax::Declarations parseDeclarations(Level Allowed);
  const syntax::Declaration *parseDeclaration(Level Allowed);
  bool parseCoreDeclaration(syntax::Declaration &Into, Level Allowed);
  const syntax::Declaration *parseTopLevelExpression();
  void parseValues(syntax::Declaration &Into);
  syntax::FunctionBinding parseFunction();
  syntax::LongName parseClauseHead(syntax::Rule &Clause);
  syntax::TypedName parseException();
  void parseLocal(syntax::Declaration &Into, Level Allowed);
  void parseFixity(syntax::Declaration &Into, syntax::Fixity::Form Kind);

  // ParseModules.cpp
  bool parseModuleDeclaration(syntax::Declaration &Into, Level Allowed);
  syntax::ModuleBinding parseFunctor();
  syntax::Name parseModuleName(StringRef Sort);
  const syntax::Structure *parseBoundStructure();
  const syntax::Structure *parseStructure();
  const syntax::Structure *parseAtomicStructure();
  const syntax::Structure *parseFunctorArgument();
  syntax::Structure *parseAscription();
  const syntax::Signature *parseSignature();
  syntax::Declarations parseSpecifications();
  bool parseSpecification(syntax::Declaration &Into);
  void parseSharing(syntax::Declaration &Into);

  const SourceFile &File;
  syntax::Tree &Nodes;
  Fixities &Infixes;
  Diagnostics &Report;
  Lexer In;
  Token Next;
  Token AfterNext;
  uint32_t ConsumedEnd = 0;
  size_t Depth = 0;
  /// Those met so far in the innermost value declaration.
  std::vector<syntax::Name> TypeVariables;
};

template <typename Node>
Node *Parser::parseInfixes(bool TakesEquals,
                           function_ref<Node *()> ParseOperand) {
  struct Pending {
    Node *Left;
    syntax::LongName Operator;
    syntax::Fixity Status;
  };
  SmallVector<Pending, 0> Waiting;
  Node *Right = ParseOperand();
  auto Reduce = [&] {
    Pending Last = Waiting.pop_back_val();
    Right = Nodes.add(Node{Node::Form::Infix,
                           Last.Left->Range.to(Right->Range),
                           Last.Operator,
                           {Last.Left, Right}});
  };
  for (size_t Count = 1; auto Status = infixAhead(TakesEquals); ++Count) {
    auto Nested = nest(Count);
    while (!Waiting.empty()) {
      const Pending &Last = Waiting.back();
      bool IsLevel = Last.Status.Precedence == Status->Precedence;
      if (IsLevel && Last.Status.Kind != Status->Kind)
        error(here(), "'" + Last.Operator.Id->Text + "' and '" +
                          Next.Word.Id->Text +
                          "' have the same precedence but group in opposite "
                          "directions, so they need parentheses");
      if (Last.Status.Precedence < Status->Precedence ||
          (IsLevel && Status->Kind == syntax::Fixity::Form::Right))
        break;
      Reduce();
    }
    Waiting.push_back({Right, advance().Word, *Status});
    Right = ParseOperand();
  }
  while (!Waiting.empty())
    Reduce();
  return Right;
}

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_PARSER_PARSER_H
