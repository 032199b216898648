// A name may be used before its definition: its first mention makes the value
// or the block, and the definition fills that in. Types and scoping are left to
// the verifier, whose complaint is then pointed at in the text.

#include "lockstep/IR/Parser.h"

#include "Spelling.h"
#include "TypeParser.h"
#include "lockstep/IR/Verifier.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/SaveAndRestore.h"

#include <charconv>

namespace lockstep::ir {

namespace {
using Token = Lexer::Token;

struct NamedValue {
  Value *Named = nullptr; ///< It has no type until it is defined.
  SourceRange FirstMention;
};
using ValueTable = llvm::MapVector<StringRef, NamedValue>;

struct Label {
  Block *Target = nullptr;
  std::unique_ptr<Block> Unplaced; ///< Owns it until its definition.
  SourceRange FirstMention;
};
using LabelTable = llvm::MapVector<StringRef, Label>;

class Parser {
public:
  Parser(const SourceFile &File, Module &M, Diagnostics &Report)
      : File(File), M(M), In(File, Report), Types(In, M.Types) {}

  bool run();

private:
  void parseDeclaration();
  void parseInput();
  void parseGlobal();
  std::unique_ptr<Function> parseFunction(Lexeme NameKind);
  void parseBody(Function &Fn);
  void parseLabel(Function &Fn, const Token &Name);
  void parseInstruction(Block &Into, ValueList Results, const Token &Name,
                        SourceRange Start);
  void parseOperands(Instruction &Inst);
  void parseLeadingOperands(Instruction &Inst, size_t Count);
  void parseItems(Instruction &Inst);
  void parseEdge(Instruction &Inst);
  void parseArguments(ValueList &Args);
  ValueList parseParameters();
  Value *parseVariable();
  Value *parseValue();
  Value *parseNumber();
  Place parsePlace(SourceRange Default);

  Value *mention(const Token &Name);
  Value *define(const Token &Name, ValueKind Kind, const Type *Ty);
  Label &mentionLabel(const Token &Name);
  void requireDefined(const ValueTable &Table);
  SourceRange locate(const Violation &Broken) const;

  const SourceFile &File;
  Module &M;
  Lexer In;
  TypeParser Types;
  ValueTable TopLevel;
  ValueTable Locals; ///< Of a top-level function and all that it contains.
  llvm::StringSet<> InputNames;
  LabelTable *Labels = nullptr;
  unsigned Depth = 0;

  llvm::DenseMap<const Function *, SourceRange> FunctionRanges;
  llvm::DenseMap<const Block *, std::vector<SourceRange>> InstructionRanges;
};
} // namespace

Value *Parser::mention(const Token &Name) {
  NamedValue &Entry =
      (Name.Kind == Lexeme::TopLevel ? TopLevel : Locals)[Name.Text];
  if (!Entry.Named) {
    StringRef Hint = Name.Text.substr(1);
    bool IsNumbered = llvm::all_of(Hint, llvm::isDigit);
    Entry = {M.createVariable(nullptr, IsNumbered ? "" : Hint), Name.Range};
  }
  return Entry.Named;
}

Value *Parser::define(const Token &Name, ValueKind Kind, const Type *Ty) {
  Value *Defined = mention(Name);
  if (Defined->Ty)
    In.error(Name.Range, "'" + Name.Text + "' is defined twice");
  Defined->Kind = Kind;
  Defined->Ty = Ty;
  return Defined;
}

void Parser::requireDefined(const ValueTable &Table) {
  for (const auto &[Name, Entry] : Table)
    if (!Entry.Named->Ty)
      In.error(Entry.FirstMention, "'" + Name + "' is not defined");
}

Label &Parser::mentionLabel(const Token &Name) {
  Label &Entry = (*Labels)[Name.Text];
  if (!Entry.Target) {
    Entry.Unplaced = std::make_unique<Block>();
    Entry.Target = Entry.Unplaced.get();
    Entry.FirstMention = Name.Range;
  }
  return Entry;
}

// place ::= ('at' string ':' number ':' number)?
Place Parser::parsePlace(SourceRange Default) {
  Place Where = File.place(Default);
  Where.File = M.intern(Where.File);
  if (!In.accept("at"))
    return Where;
  Where.File = M.intern(In.expectString());
  In.expect(":");
  Where.Line = In.expectUnsigned("a line number");
  In.expect(":");
  Where.Column = In.expectUnsigned("a column number");
  return Where;
}

// number ::= integer | natural 'w' bits | real
Value *Parser::parseNumber() {
  Token Literal = In.advance();
  StringRef Text = Literal.Text;
  auto [Digits, Width] = Text.split('w');
  if (std::optional<Integer> Number = Integer::parse(Digits)) {
    if (Digits == Text)
      return M.integer(*Number);
    if (std::optional<unsigned> Bits = parseWidth(Width))
      return M.constant(M.Types.word(*Bits), *Number);
  }
  double Real = 0;
  auto [Stop, Error] = std::from_chars(Text.begin(), Text.end(), Real);
  if (Stop != Text.end() || Error != std::errc())
    In.error(Literal.Range, "'" + Text + "' is not an int, a word or a real");
  return M.real(Real);
}

static bool isValueKeyword(StringRef Word) {
  return llvm::is_contained<StringRef>({"true", "false", "inf", "nan", "undef"},
                                       Word);
}

// value ::= '%name' | '@name' | number | 'true' | 'false' | '(' ')'
//         | 'undef' type | string
Value *Parser::parseValue() {
  if (In.at(Lexeme::Local) || In.at(Lexeme::TopLevel))
    return mention(In.advance());
  if (In.at(Lexeme::Number) || In.at("inf") || In.at("nan"))
    return parseNumber();
  if (In.at("true") || In.at("false"))
    return M.boolean(In.advance().Text == "true");
  if (In.at(Lexeme::String))
    return M.bytes(In.expectString());
  if (In.accept("undef"))
    return M.undefined(Types.parseType());
  if (In.accept("("))
    In.expect(")");
  else
    In.expected("a value");
  return M.unit();
}

// variable ::= '%name' ':' type
Value *Parser::parseVariable() {
  Token Name = In.expect(Lexeme::Local, "a name that starts with '%'");
  In.expect(":");
  return define(Name, ValueKind::Variable, Types.parseType());
}

// parameters ::= '(' variable,* ')'
ValueList Parser::parseParameters() {
  ValueList Params;
  In.expectList("(", ")", [&] { Params.push_back(parseVariable()); });
  return Params;
}

// arguments ::= '(' value,* ')'
void Parser::parseArguments(ValueList &Args) {
  In.expectList("(", ")", [&] { Args.push_back(parseValue()); });
}

// edge ::= word arguments?
void Parser::parseEdge(Instruction &Inst) {
  Edge Out{mentionLabel(In.expect(Lexeme::Word, "a label")).Target};
  if (In.at("("))
    parseArguments(Out.Args);
  Inst.Edges.push_back(std::move(Out));
}

// items ::= (value | edge),*
void Parser::parseItems(Instruction &Inst) {
  if (In.at(Lexeme::LineEnd) || In.at("at"))
    return;
  do {
    if (Inst.isTerminator() && In.at(Lexeme::Word) &&
        !isValueKeyword(In.peek().Text))
      parseEdge(Inst);
    else
      Inst.Operands.push_back(parseValue());
  } while (In.accept(","));
}

void Parser::parseLeadingOperands(Instruction &Inst, size_t Count) {
  for (; Count != 0; --Count) {
    Inst.Operands.push_back(parseValue());
    In.expect(",");
  }
}

// operands ::= (value ',')* string | constructor arguments?
//            | value arguments (',' edge)*
//            | value (',' constructor)? ',' number
//            | (function ('and' function)*)? | items
void Parser::parseOperands(Instruction &Inst) {
  if (hasText(Inst.Op)) {
    bool Names =
        Inst.Op == Opcode::DebugName || Inst.Op == Opcode::DebugNameUnsigned;
    parseLeadingOperands(
        Inst, Names ? 1 : info(Inst.Op).Signature.split('>').first.size());
    Inst.Text = M.intern(In.expectString());
  } else if (Inst.isConstruct()) {
    Inst.Constructor = Types.parseConstructor(
        Inst.Results.empty() ? nullptr : Inst.result()->Ty);
    if (In.at("("))
      parseArguments(Inst.Operands);
  } else if (hasCallee(Inst.Op)) {
    Inst.Operands.push_back(parseValue());
    parseArguments(Inst.Operands);
    while (In.accept(","))
      parseEdge(Inst);
  } else if (hasField(Inst.Op)) {
    parseLeadingOperands(Inst, info(Inst.Op).Does == Effect::Writes ? 2 : 1);
    if (Inst.Op != Opcode::Project) {
      Inst.Constructor = Types.parseConstructor(Inst.Operands.front()->Ty);
      In.expect(",");
    }
    Inst.Index = In.expectUnsigned("the number of a field");
  } else if (Inst.Op == Opcode::Define && In.at(Lexeme::Local)) {
    do
      Inst.Functions.push_back(parseFunction(Lexeme::Local));
    while (In.accept("and"));
  } else {
    parseItems(Inst);
  }
}

static std::string describeUnknownOpcode(StringRef Word) {
  SmallVector<StringRef> Known;
  for (const OpcodeInfo &Each : allOpcodes())
    Known.push_back(Each.Text);
  std::string Message = ("unknown operation '" + Word + "'").str();
  if (StringRef Near = closestSpelling(Word, Known); !Near.empty())
    Message += ("; did you mean '" + Near + "'?").str();
  return Message;
}

// instruction ::= (variable,+ '=')? word operands place
void Parser::parseInstruction(Block &Into, ValueList Results, const Token &Name,
                              SourceRange Start) {
  const OpcodeInfo *Found =
      llvm::find_if(allOpcodes(), [&](const OpcodeInfo &Each) {
        return Each.Text == Name.Text;
      });
  if (Found == allOpcodes().end())
    return In.error(Name.Range, describeUnknownOpcode(Name.Text));
  Instruction Inst{Found->Op};
  Inst.Results = std::move(Results);
  parseOperands(Inst);
  InstructionRanges[&Into].push_back(In.since(Start));
  Inst.Where = parsePlace(Start);
  Into.Body.push_back(std::move(Inst));
}

// label ::= word parameters? ':'
void Parser::parseLabel(Function &Fn, const Token &Name) {
  Label &Entry = mentionLabel(Name);
  if (!Entry.Unplaced)
    return In.error(Name.Range,
                    "the label '" + Name.Text + "' is defined twice");
  Fn.Blocks.push_back(std::move(Entry.Unplaced));
  if (In.at("("))
    Fn.Blocks.back()->Params = parseParameters();
  In.expect(":");
}

static bool isOpcode(StringRef Word) {
  return llvm::any_of(
      allOpcodes(), [&](const OpcodeInfo &Each) { return Each.Text == Word; });
}

// body ::= '{' line-end ((label | instruction) line-end)* '}'
void Parser::parseBody(Function &Fn) {
  In.expect("{");
  for (In.expectLineEnd(); !In.at("}") && !In.failed(); In.expectLineEnd()) {
    SourceRange Start = In.peek().Range;
    ValueList Results;
    if (In.at(Lexeme::Local)) {
      do
        Results.push_back(parseVariable());
      while (In.accept(","));
      In.expect("=");
    }
    Token Name = In.expect(Lexeme::Word, Results.empty()
                                             ? "an instruction, a label or '}'"
                                             : "an operation");
    if (In.failed())
      return;
    if (Results.empty() && (In.at(":") || (In.at("(") && !isOpcode(Name.Text))))
      parseLabel(Fn, Name);
    else
      parseInstruction(*Fn.Blocks.back(), std::move(Results), Name, Start);
  }
  In.expect("}");
}

// function ::= name parameters results 'plain'? place body
std::unique_ptr<Function> Parser::parseFunction(Lexeme NameKind) {
  LabelTable OwnLabels;
  llvm::SaveAndRestore InFunction(Labels, &OwnLabels);
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  In.checkNesting(Depth);

  auto Fn = std::make_unique<Function>();
  Token Name = In.expect(NameKind, NameKind == Lexeme::Local
                                       ? "a name that starts with '%'"
                                       : "a name that starts with '@'");
  Fn->addBlock()->Params = parseParameters();
  Fn->Self =
      define(Name, ValueKind::Function,
             M.Types.function(typesOf(Fn->params()), Types.parseResults()));
  Fn->Self->Fn = Fn.get();
  Fn->IsPlain = In.accept("plain");
  Fn->Where = parsePlace(Name.Range);
  FunctionRanges[Fn.get()] = Name.Range;
  parseBody(*Fn);
  for (const auto &[Text, Entry] : OwnLabels)
    if (Entry.Unplaced)
      In.error(Entry.FirstMention, "this function has no label '" + Text + "'");
  return Fn;
}

// input ::= 'input' word 'natural'?
void Parser::parseInput() {
  SourceRange Range = In.peek().Range;
  std::string Name = In.expectWord("the name of an input");
  if (!InputNames.insert(Name).second)
    In.error(Range, "the input '" + Name + "' is declared twice");
  M.Inputs.push_back({Name, In.accept("natural")});
}

// global ::= 'global' '@name' ':' 'ref' type
void Parser::parseGlobal() {
  Token Name = In.expect(Lexeme::TopLevel, "a name that starts with '@'");
  In.expect(":");
  In.expect("ref");
  M.Globals.push_back(
      define(Name, ValueKind::Global, M.Types.ref(Types.parseType())));
}

// declaration ::= sum | abbreviation | input | global | 'fn' function
//               | 'command_line'
void Parser::parseDeclaration() {
  if (In.accept("sum"))
    return Types.parseSumDeclaration();
  if (In.accept("type"))
    return Types.parseAbbreviation();
  if (In.accept("input"))
    return parseInput();
  if (In.accept("global"))
    return parseGlobal();
  if (In.accept("command_line")) {
    M.HasCommandLine = true;
    return;
  }
  if (!In.accept("fn"))
    return In.expected("'fn', 'global', 'input', 'sum' or 'type'");
  M.Functions.push_back(parseFunction(Lexeme::TopLevel));
  requireDefined(std::exchange(Locals, {}));
}

SourceRange Parser::locate(const Violation &Broken) const {
  if (!Broken.Fn)
    return {};
  for (const std::unique_ptr<Block> &Each : Broken.Fn->Blocks)
    for (auto [Index, Inst] : llvm::enumerate(Each->Body))
      if (&Inst == Broken.At)
        return InstructionRanges.at(Each.get())[Index];
  return FunctionRanges.at(Broken.Fn);
}

// module ::= (declaration line-end)*
bool Parser::run() {
  while (!In.at(Lexeme::End)) {
    parseDeclaration();
    In.expectLineEnd();
  }
  Types.finish();
  requireDefined(TopLevel);
  if (In.failed())
    return false;
  std::ranges::sort(M.Inputs, {}, &Input::Name);
  if (std::optional<Violation> Broken = verify(M))
    In.error(locate(*Broken), Broken->Message);
  return !In.failed();
}

bool parseModule(const SourceFile &File, Module &Target, Diagnostics &Report) {
  return Parser(File, Target, Report).run();
}

} // namespace lockstep::ir
