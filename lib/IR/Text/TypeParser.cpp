#include "TypeParser.h"

#include "Spelling.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::ir {

SmallVector<const Type *> TypeParser::parseList(StringRef Open,
                                                StringRef Close) {
  SmallVector<const Type *> List;
  In.expectList(Open, Close, [&] { List.push_back(parseType()); });
  return List;
}

// results ::= ('->' (type | '[' types ']'))?
SmallVector<const Type *> TypeParser::parseResults() {
  if (!In.accept("->"))
    return {};
  if (In.at("["))
    return parseList("[", "]");
  return {parseType()};
}

const Type *TypeParser::parseKeywordType() {
  StringRef Keyword = In.advance().Text;
  if (Keyword == "fn") {
    SmallVector<const Type *> Params = parseList("(", ")");
    return Types.function(Params, parseResults());
  }
  if (Keyword == "ref")
    return Types.ref(parseType());
  if (Keyword == "array")
    return Types.array(parseType());
  if (Keyword == "tag")
    return Types.tag(parseType());
  if (Keyword == "exn")
    return Types.exception();
  if (Keyword == "real")
    return Types.real();
  if (unsigned Bits = 0;
      Keyword.consume_front("word") && !Keyword.getAsInteger(10, Bits))
    return Types.word(Bits);
  return Keyword == "bool" ? Types.boolean() : Types.integer();
}

TypeParser::NamedSum &TypeParser::parseSumName() {
  SourceRange Range = In.peek().Range;
  std::string Name = In.expectWord("a type");
  NamedSum &Sum = Sums[Name];
  if (!Sum.Ty)
    Sum = {Types.createSum(Name), Range};
  return Sum;
}

// type ::= 'int' | 'bool' | 'real' | 'exn' | 'word1' | ... | 'word64'
//        | ('ref' | 'array' | 'tag') type | 'fn' '(' types ')' results
//        | '(' types ')' | word | abbreviation
const Type *TypeParser::parseType() {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  In.checkNesting(Depth);
  if (In.at("("))
    return Types.tuple(parseList("(", ")"));
  if (isTypeKeyword(In.peek().Text) && !Hidden.contains(In.peek().Text))
    return parseKeywordType();
  if (!In.at(Lexeme::Abbreviation))
    return parseSumName().Ty;
  Lexer::Token Name = In.advance();
  if (const Type *Known = Abbreviations.lookup(Name.Text))
    return Known;
  In.error(Name.Range, "'" + Name.Text + "' is not defined before this use");
  return Types.unit();
}

// constructor ::= word | number
unsigned TypeParser::parseConstructor(const Type *Sum) {
  if (In.at(Lexeme::Number))
    return In.expectUnsigned("a constructor");
  SourceRange Range = In.peek().Range;
  std::string Name = In.expectWord("a constructor");
  if (!Sum || !Sum->is(TypeKind::Sum)) {
    In.error(Range, "no sum is known here in which to find '" + Name + "'");
    return 0;
  }
  const llvm::StringMap<unsigned> &Known = Sums[Sum->name()].Constructors;
  if (!Known.contains(Name))
    In.error(Range, "the sum '" + Sum->name() + "' has no constructor '" +
                        Name + "' declared before this use");
  return Known.lookup(Name);
}

static bool isUnusualWord(StringRef Name) {
  return Name.consume_front("word") && parseWidth(Name) &&
         !llvm::is_contained<StringRef>({"8", "16", "32", "64"}, Name);
}

// sum ::= 'sum' word '{' (word ('(' types ')')?),* '}'
void TypeParser::parseSumDeclaration() {
  SourceRange Range = In.peek().Range;
  if (isUnusualWord(In.peek().Text))
    Hidden.insert(In.peek().Text);
  else if (isTypeKeyword(In.peek().Text))
    In.expected("the name of a sum");
  NamedSum &Sum = parseSumName();
  if (std::exchange(Sum.IsDeclared, true))
    In.error(Range, "the sum '" + Sum.Ty->name() + "' is declared twice");
  In.expectList("{", "}", [&] {
    std::string Name = In.expectWord("a constructor");
    Sum.Constructors.try_emplace(Name, Sum.Ty->constructors().size());
    Sum.Ty->addConstructor(Name, In.at("(") ? parseList("(", ")")
                                            : SmallVector<const Type *>());
  });
}

// abbreviation ::= 'type' '#name' '=' type
void TypeParser::parseAbbreviation() {
  Lexer::Token Name =
      In.expect(Lexeme::Abbreviation, "a name that starts with '#'");
  In.expect("=");
  if (!Abbreviations.try_emplace(Name.Text, parseType()).second)
    In.error(Name.Range, "'" + Name.Text + "' is defined twice");
}

void TypeParser::finish() {
  for (const Type *Each : Types.sums())
    if (const NamedSum &Sum = Sums[Each->name()]; !Sum.IsDeclared)
      In.error(Sum.FirstMention, "unknown type '" + Each->name() + "'");
}

} // namespace lockstep::ir
