// The words and symbols of L3, and the grammar of its types.

#include "TypeParser.h"

#include "llvm/ADT/StringSwitch.h"

namespace lockstep::sewell {

static constexpr StringRef Keywords[] = {
    "and", "case", "div",  "do",   "else", "end", "false", "fn", "fun",
    "if",  "in",   "inl",  "inr",  "let",  "mod", "not",   "of", "or",
    "rec", "ref",  "skip", "then", "true", "val", "while"};

static constexpr StringRef Symbols[] = {"(",  ")",  "[", "]",  "{",  "}",
                                        ",",  ";",  ":", "::", ":=", "=>",
                                        "->", "|",  "=", "<>", "<",  "<=",
                                        ">",  ">=", "+", "-",  "*",  "/",
                                        "~",  "!",  "#", "'",  "."};

static constexpr Alias Aliases[] = {
    {"andalso", "and"}, {"orelse", "or"}, {"¬", "not"},  {"∧", "and"},
    {"∨", "or"},        {"λ", "fn"},      {"|->", "->"}, {"′", "'"},
    {"’", "'"},         {"⊤", "top"}};

static constexpr Lexicon Words = {Keywords, Symbols, Aliases};

TypeParser::TypeParser(const SourceFile &File, const Dialect &Choices,
                       TypeArena &Types, TypeVariables &Variables,
                       Diagnostics &Report)
    : TokenParser(File, Words, Report), Types(Types), Choices(Choices),
      Variables(Variables), Reported(Choices.Tier) {}

Diagnostic &reportLevel(const SourceFile &File, SourceRange Range,
                        const Twine &What, Level Needed, Level Actual,
                        Diagnostics &Report) {
  std::string Wanted = std::to_string(static_cast<int>(Needed));
  return Report
      .error(File, Range,
             What + " need L" + Wanted + ", but this program is in L" +
                 Twine(static_cast<int>(Actual)))
      .note("give the file the extension .l" + Wanted + ", or use --lang=l" +
            Wanted);
}

void TypeParser::requireLevel(Level Needed, SourceRange Range,
                              const Twine &What) {
  if (Needed <= Reported)
    return;
  Reported = Needed;
  reportLevel(File, Range, What, Needed, Choices.Tier, Report);
}

Type *TypeParser::parseWholeType() {
  Type *Whole = parseType();
  if (!at(TokenKind::End))
    expected("the end of the type");
  return Whole;
}

/// type ::= sum [ '->' type ]
Type *TypeParser::parseType() {
  Nesting Inside(*this);
  SourceRange Start = peek().Range;
  Type *Argument = parseInfixType(TypeKind::Sum);
  if (!accept("->"))
    return Argument;
  Type *Result = parseType();
  return Types.make(TypeKind::Function, since(Start), {Argument, Result});
}

/// sum ::= product [ '+' product ]
/// product ::= postfix [ '*' postfix ]
Type *TypeParser::parseInfixType(TypeKind Kind) {
  bool IsSum = Kind == TypeKind::Sum;
  StringRef Symbol = IsSum ? "+" : "*";
  auto ParseOperand = [&] {
    return IsSum ? parseInfixType(TypeKind::Product) : parsePostfixType();
  };
  SourceRange Start = peek().Range;
  Type *Left = ParseOperand();
  if (!at(Symbol))
    return Left;
  requireLevel(Level::L3, advance().Range, IsSum ? "sums" : "pairs");
  Type *Right = ParseOperand();
  if (at(Symbol))
    Report.error(File, peek().Range,
                 "'" + Symbol + "' joins exactly two types; write (T1 " +
                     Symbol + " T2) " + Symbol + " T3 or T1 " + Symbol +
                     " (T2 " + Symbol + " T3)");
  while (accept(Symbol))
    ParseOperand();
  return Types.make(Kind, since(Start), {Left, Right});
}

/// postfix ::= atomic { 'ref' | 'list' }
Type *TypeParser::parsePostfixType() {
  SourceRange Start = peek().Range;
  Type *Result = parseAtomicType();
  Nesting Chain(*this);
  while (at("ref") || peek().Text == "list") {
    bool IsRef = at("ref");
    requireLevel(Level::L3, advance().Range, IsRef ? "references" : "lists");
    Result = Types.make(IsRef ? TypeKind::Ref : TypeKind::List, since(Start),
                        Result);
    Chain.deepen();
  }
  return Result;
}

/// atomic ::= named | variable | record | '(' type ')'
Type *TypeParser::parseAtomicType() {
  if (at(TokenKind::Name))
    return parseNamedType();
  if (at("'"))
    return parseTypeVariable();
  if (at("{"))
    return parseRecordType();
  if (!at("(")) {
    expected("a type");
    return Types.make(TypeKind::Error, peek().Range);
  }
  const Token &Opener = advance();
  Type *Inner = parseType();
  expectClosing(")", Opener);
  return Inner;
}

/// named ::= 'int' | 'bool' | 'unit' | 'top' | 'intref' | 'list' '(' type ')'
Type *TypeParser::parseNamedType() {
  const Token &Name = advance();
  if (Name.Text == "intref") {
    requireLevel(Level::L3, Name.Range, "references");
    return Types.make(TypeKind::Ref, Name.Range,
                      Types.make(TypeKind::Int, Name.Range));
  }
  if (Name.Text == "list" && at("(")) {
    requireLevel(Level::L3, Name.Range, "lists");
    Type *Element = parseAtomicType();
    return Types.make(TypeKind::List, since(Name.Range), Element);
  }
  TypeKind Kind = llvm::StringSwitch<TypeKind>(Name.Text)
                      .Case("int", TypeKind::Int)
                      .Case("bool", TypeKind::Bool)
                      .Case("unit", TypeKind::Unit)
                      .Cases("top", "Top", TypeKind::Top)
                      .Default(TypeKind::Error);
  if (Kind == TypeKind::Top && !Choices.HasSubtyping)
    Report.error(File, Name.Range, "the type 'top' needs --subtyping");
  if (Kind == TypeKind::Error) {
    Diagnostic &Error =
        Report.error(File, Name.Range, "unknown type '" + Name.Text + "'");
    StringRef Near =
        closestSpelling(Name.Text, {"int", "bool", "unit", "top", "intref"});
    if (!Near.empty())
      Error.note("did you mean '" + Near + "'?");
    else if (Name.Text == "list")
      Error.note("the type of the elements comes first, as in 'int list'");
    else if (Name.Text.size() <= 2)
      Error.note("a type variable starts with a quote: '" + Name.Text);
  }
  return Types.make(Kind, Name.Range);
}

/// variable ::= "'" name
Type *TypeParser::parseTypeVariable() {
  SourceRange Start = advance().Range;
  const Token *Name = expectName("the name of a type variable");
  if (!Name)
    return Types.make(TypeKind::Error, Start);
  Type *&Known = Variables[Name->Text];
  if (!Known) {
    Known = Types.make(TypeKind::Variable, since(Start));
    Known->Name = Types.save(Name->Text);
  }
  return Known;
}

/// record ::= '{' [ label ':' type { ',' label ':' type } ] '}'
Type *TypeParser::parseRecordType() {
  SourceRange Start = peek().Range;
  SmallVector<Type *> Parts;
  const Labels *Fields =
      parseFields(":", [&] { Parts.push_back(parseType()); });
  return Types.make(TypeKind::Record, since(Start), Parts, Fields);
}

const Labels *TypeParser::parseFields(StringRef Separator,
                                      function_ref<void()> ParseItem) {
  const Token &Opener = advance();
  requireLevel(Level::L3, Opener.Range, "records");
  SmallVector<StringRef> Names;
  llvm::StringMap<SourceRange> Seen;
  for (bool HasMore = !at("}"); HasMore; HasMore = accept(",")) {
    const Token *Label = expectName("a label");
    if (!Label || !expect(Separator)) {
      skipTo(StringRef(","));
      continue;
    }
    auto [Earlier, IsNew] = Seen.try_emplace(Label->Text, Label->Range);
    if (!IsNew)
      Report
          .error(File, Label->Range,
                 "the label '" + Label->Text + "' occurs twice in this record")
          .note(Earlier->second, "it first occurs here");
    Names.push_back(Types.save(Label->Text));
    ParseItem();
  }
  expectClosing("}", Opener);
  return Types.labels(Names);
}

} // namespace lockstep::sewell
