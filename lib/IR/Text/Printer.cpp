#include "lockstep/IR/Printer.h"

#include "Spelling.h"
#include "TypePrinter.h"
#include "lockstep/IR/ControlFlow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/SaveAndRestore.h"

#include <charconv>
#include <cmath>

namespace lockstep::ir {

/// Deeper functions are indented no further, so that the text stays linear.
static constexpr unsigned DeepestIndent = 40;

namespace {
/// Gives values distinct names, in the order in which they are asked for.
class Names {
public:
  StringRef of(const Value *Named);
  bool has(const Value *Named) const { return Given.contains(Named); }

private:
  llvm::DenseMap<const Value *, StringRef> Given;
  /// Each name in use, with the last suffix tried for it.
  llvm::StringMap<unsigned> Taken;
  unsigned Unnamed = 0;
};

class Printer {
public:
  Printer(const Module &M, Places Shown) : M(M), Shown(Shown) {}

  void printModule(raw_ostream &Stream);
  Quotation quote(const Function &Fn, const Instruction *At);

private:
  void printDeclarations();
  void printFunction(const Function &Fn);
  void printBlocks(const Function &Fn);
  void printInstruction(const Instruction &Inst);
  void printDefine(const Instruction &Inst);
  void printOperands(const Instruction &Inst);
  void printEdge(const Edge &Out);
  void printPlace(const Place &Where);
  void printValue(const Value *Used);
  void printConstant(const Value &Constant);
  void printArguments(ArrayRef<Value *> Args);
  void printDefinitions(ArrayRef<Value *> Defined);
  raw_ostream &startLine(unsigned Extra) {
    return Out.indent(std::min(Indent, DeepestIndent) + Extra);
  }

  const Module &M;
  Places Shown;
  std::string Text;
  llvm::raw_string_ostream Out{Text};
  TypePrinter Types;
  Names TopLevel;
  Names Locals; ///< Of a top-level function and all that it contains.
  llvm::DenseMap<const Block *, unsigned> Labels;
  unsigned Indent = 0;

  const Function *QuotedFunction = nullptr;
  const Instruction *QuotedInstruction = nullptr;
  Quotation Quoted;
};
} // namespace

static std::string sanitise(StringRef Hint) {
  std::string Name = llvm::isDigit(Hint.front()) ? "_" : "";
  for (char Byte : Hint)
    Name += isNameCharacter(Byte) ? Byte : '_';
  return Name;
}

StringRef Names::of(const Value *Named) {
  StringRef &Name = Given[Named];
  if (!Name.empty())
    return Name;
  std::string Stem =
      Named->Name.empty() ? std::to_string(Unnamed++) : sanitise(Named->Name);
  auto Entry = Taken.try_emplace(Stem);
  unsigned &Suffix = Entry.first->second;
  while (!Entry.second)
    Entry = Taken.try_emplace(Stem + "." + std::to_string(++Suffix));
  return Name = Entry.first->first();
}

/// The shortest text that reads back as the same number, and not as an int.
static void printReal(raw_ostream &Out, double Number) {
  if (std::isnan(Number)) {
    Out << "nan";
    return;
  }
  char Buffer[32];
  StringRef Digits(Buffer, std::to_chars(Buffer, std::end(Buffer), Number).ptr -
                               Buffer);
  Out << Digits << (Digits.find_first_of(".ei") == Digits.npos ? ".0" : "");
}

void Printer::printConstant(const Value &Constant) {
  if (Constant.Ty->is(TypeKind::Bool))
    Out << (Constant.Number.isZero() ? "false" : "true");
  else if (Constant.Ty->is(TypeKind::Word))
    Out << Constant.Number << 'w' << Constant.Ty->bits();
  else if (Constant.Ty->is(TypeKind::Real))
    printReal(Out, Constant.Real);
  else if (Constant.Ty->isUnit())
    Out << "()";
  else if (Constant.Ty->isBytes())
    printString(Out, Constant.Bytes);
  else
    Out << Constant.Number;
}

void Printer::printValue(const Value *Used) {
  if (!Used)
    Out << "<null>";
  else if (Used->is(ValueKind::Constant))
    printConstant(*Used);
  else if (Used->is(ValueKind::Undefined))
    Types.print(Out << "undef ", Used->Ty);
  else if (TopLevel.has(Used))
    Out << '@' << TopLevel.of(Used);
  else
    Out << '%' << Locals.of(Used);
}

void Printer::printArguments(ArrayRef<Value *> Args) {
  Out << '(';
  llvm::interleaveComma(Args, Out,
                        [&](const Value *Each) { printValue(Each); });
  Out << ')';
}

void Printer::printDefinitions(ArrayRef<Value *> Defined) {
  llvm::interleaveComma(Defined, Out, [&](const Value *Each) {
    printValue(Each);
    if (Each)
      Types.print(Out << ": ", Each->Ty);
  });
}

void Printer::printPlace(const Place &Where) {
  if (!Where)
    return;
  printString(Out << " at ", Where.File);
  Out << ':' << Where.Line << ':' << Where.Column;
}

void Printer::printEdge(const Edge &Taken) {
  Out << 'b' << Labels.lookup(Taken.Target);
  if (!Taken.Args.empty())
    printArguments(Taken.Args);
}

static const Type *typeOfFirst(ArrayRef<Value *> Values) {
  return Values.empty() || !Values.front() ? nullptr : Values.front()->Ty;
}

void Printer::printOperands(const Instruction &Inst) {
  llvm::ListSeparator Comma(",");
  auto NextItem = [&]() -> raw_ostream & { return Out << Comma << ' '; };
  if (Inst.isConstruct()) {
    Types.printConstructor(NextItem(), typeOfFirst(Inst.Results),
                           Inst.Constructor);
    if (!Inst.Operands.empty())
      printArguments(Inst.Operands);
  } else if (hasCallee(Inst.Op) && !Inst.Operands.empty()) {
    NextItem();
    printValue(Inst.callee());
    printArguments(Inst.args());
  } else {
    for (const Value *Each : Inst.Operands) {
      NextItem();
      printValue(Each);
    }
  }
  if (hasField(Inst.Op) && Inst.Op != Opcode::Project)
    Types.printConstructor(NextItem(), typeOfFirst(Inst.Operands),
                           Inst.Constructor);
  if (hasField(Inst.Op))
    NextItem() << Inst.Index;
  if (hasText(Inst.Op))
    printString(NextItem(), Inst.Text);
  for (const Edge &Each : Inst.Edges) {
    NextItem();
    printEdge(Each);
  }
}

void Printer::printDefine(const Instruction &Inst) {
  llvm::SaveAndRestore Nested(Indent, Indent + 2);
  llvm::ListSeparator And(" and");
  for (const std::unique_ptr<Function> &Each : Inst.Functions)
    if (Each) {
      Out << And << ' ';
      printFunction(*Each);
    }
}

void Printer::printInstruction(const Instruction &Inst) {
  startLine(2);
  size_t Start = Text.size();
  printDefinitions(Inst.Results);
  Out << (Inst.Results.empty() ? "" : " = ") << info(Inst.Op).Text;
  printOperands(Inst);
  printDefine(Inst);
  if (&Inst == QuotedInstruction)
    Quoted.InstructionText = StringRef(Text).substr(Start).split('\n').first;
  if (Inst.canFail() || Shown == Places::Everywhere)
    printPlace(Inst.Where);
  Out << '\n';
}

/// Reverse post-order, which does not depend on how a pass left the list; but a
/// graph that cannot be walked prints as it is stored.
static std::vector<Block *> printingOrder(const Function &Fn) {
  std::vector<Block *> Stored;
  for (const std::unique_ptr<Block> &Each : Fn.Blocks)
    if (Each)
      Stored.push_back(Each.get());
  if (Stored.size() <= 1 || Stored.size() != Fn.Blocks.size())
    return Stored;
  llvm::DenseSet<const Block *> Owned(Stored.begin(), Stored.end());
  auto StaysInside = [&](const Edge &Out) {
    return Owned.contains(Out.Target);
  };
  for (const Block *Each : Stored)
    if (Each->Body.empty() ||
        !llvm::all_of(Each->terminator().Edges, StaysInside))
      return Stored;
  std::vector<Block *> Order = reversePostOrder(Fn);
  return Order.size() == Stored.size() ? Order : Stored;
}

void Printer::printBlocks(const Function &Fn) {
  std::vector<Block *> Order = printingOrder(Fn);
  for (auto [Number, Each] : llvm::enumerate(Order))
    Labels[Each] = Number;
  for (const Block *Each : Order) {
    if (Each != Order.front()) {
      startLine(0) << 'b' << Labels[Each] << (Each->Params.empty() ? "" : "(");
      printDefinitions(Each->Params);
      Out << (Each->Params.empty() ? ":\n" : "):\n");
    }
    for (const Instruction &Inst : Each->Body)
      printInstruction(Inst);
  }
}

void Printer::printFunction(const Function &Fn) {
  size_t Start = Text.size();
  printValue(Fn.Self);
  if (&Fn == QuotedFunction)
    Quoted.FunctionName = Text.substr(Start);
  Out << '(';
  if (!Fn.Blocks.empty() && Fn.Blocks.front())
    printDefinitions(Fn.params());
  Out << ')';
  if (Fn.Self)
    Types.printResults(Out, Fn.type());
  if (Fn.IsPlain)
    Out << " plain";
  if (Shown == Places::Everywhere)
    printPlace(Fn.Where);
  Out << " {\n";
  printBlocks(Fn);
  startLine(0) << '}';
}

void Printer::printDeclarations() {
  for (const Type *Sum : M.Types.sums())
    Types.printSumDeclaration(Out, Sum);
  if (M.HasCommandLine)
    Out << "command_line\n";
  for (const Input &Each : M.Inputs) {
    printWord(Out << "input ", Each.Name);
    Out << (Each.IsNatural ? " natural\n" : "\n");
  }
  for (const Value *Each : M.Globals) {
    Types.printStructure(Out << "global @" << TopLevel.of(Each) << ": ",
                         Each->Ty);
    Out << '\n';
  }
}

void Printer::printModule(raw_ostream &Stream) {
  for (const std::unique_ptr<Function> &Each : M.Functions)
    if (Each && Each->Self)
      TopLevel.of(Each->Self);
  printDeclarations();
  for (const std::unique_ptr<Function> &Each : M.Functions) {
    if (!Each)
      continue;
    Locals = Names();
    Out << (Text.empty() ? "fn " : "\nfn ");
    printFunction(*Each);
    Out << '\n';
  }
  Stream << Types.abbreviations() << Text;
}

Quotation Printer::quote(const Function &Fn, const Instruction *At) {
  QuotedFunction = &Fn;
  QuotedInstruction = At;
  printModule(llvm::nulls());
  return Quoted;
}

void printModule(raw_ostream &Out, const Module &M, Places Shown) {
  Printer(M, Shown).printModule(Out);
}

Quotation quote(const Module &M, const Function &Fn, const Instruction *At) {
  return Printer(M, Places::WhereRequired).quote(Fn, At);
}

} // namespace lockstep::ir
