// The terms of the IR. A function is a graph of blocks in SSA form; a block
// with parameters is a join point. Functions nest, and see what dominates
// their definition, until closure conversion lifts them to the top level.

#ifndef LOCKSTEP_IR_MODULE_H
#define LOCKSTEP_IR_MODULE_H

#include "lockstep/IR/Opcode.h"
#include "lockstep/IR/Type.h"
#include "lockstep/Support/Execution.h"

#include "llvm/ADT/StringSet.h"

#include <memory>

namespace lockstep::ir {

struct Block;
struct Function;

enum class ValueKind {
  Variable,  ///< A block's parameter or an instruction's result.
  Constant,  ///< An int, bool, word, real, unit or array of bytes.
  Undefined, ///< Of any type. It may be moved and stored, but not examined.
  Function,  ///< The name of a local or top-level function.
  Global,    ///< A static `ref`, used only as the cell of ref.get and ref.set.
};

struct Value {
  ValueKind Kind;
  const Type *Ty;
  StringRef Name; ///< A hint for people; neither required nor unique.
  Integer Number; ///< Of a constant: 0 or 1 for a bool, and a word unsigned.
  double Real = 0;
  Function *Fn = nullptr; ///< The function that this value names.
  StringRef Bytes;        ///< Of a constant array.

  bool is(ValueKind Other) const { return Kind == Other; }
};

using ValueList = SmallVector<Value *, 2>;

struct Edge {
  Block *Target;
  ValueList Args;
};

struct Instruction {
  Opcode Op;
  ValueList Operands; ///< A callee comes before its arguments.
  SmallVector<Value *, 1> Results;
  std::vector<Edge> Edges;
  /// Of a `define`, which has no results: each function's Self is its name.
  std::vector<std::unique_ptr<Function>> Functions;
  unsigned Index = 0;
  unsigned Constructor = 0;
  StringRef Text;
  Place Where; ///< Required on whatever can fail.

  Value *result() const { return Results.front(); }
  bool isTerminator() const { return info(Op).Does == Effect::Terminates; }
  bool canFail() const {
    return info(Op).Does == Effect::Fails || Op == Opcode::Fail;
  }
  bool isCall() const {
    return Op == Opcode::Call || Op == Opcode::TailCall || Op == Opcode::Try;
  }
  bool isConstruct() const {
    return Op == Opcode::Construct || Op == Opcode::ConstructOpen;
  }
  /// Of a call or a closure.
  Value *callee() const { return Operands.front(); }
  ArrayRef<Value *> args() const { return ArrayRef(Operands).drop_front(); }
};

using InstructionList = SmallVector<Instruction, 0>;

/// Whether \p Inst combines or compares two integers.
inline bool isArithmetic(const Instruction &Inst) {
  return info(Inst.Op).Signature.starts_with("ii>");
}

struct Block {
  ValueList Params;
  InstructionList Body; ///< Ends in its only terminator.

  Instruction &terminator() { return Body.back(); }
  const Instruction &terminator() const { return Body.back(); }
};

struct Function {
  Value *Self = nullptr;
  /// The first is the entry: it has the function's parameters, and no edge
  /// leads to it. Every block is reachable; their order means nothing.
  std::vector<std::unique_ptr<Block>> Blocks;
  Place Where;
  /// A hint that its machine code is not worth optimising.
  bool IsPlain = false;

  const Type *type() const { return Self->Ty; }
  StringRef name() const { return Self->Name; }
  Block &entry() const { return *Blocks.front(); }
  ArrayRef<Value *> params() const { return entry().Params; }
  Block *addBlock() {
    return Blocks.emplace_back(std::make_unique<Block>()).get();
  }
};

/// A function as the program's text has it, before any pass.
struct SourceFunction {
  StringRef Name;
  Place Heading;
};

/// How much lowering is to keep for a debugger.
enum class Debugging { Nothing, Functions, Variables };

/// A whole program. It owns every value, type and string that it mentions.
class Module {
public:
  TypeTable Types;
  std::vector<Input> Inputs;
  /// The words after the executable's name are its own, not `name=value`.
  bool HasCommandLine = false;
  /// Each is undefined until it is set.
  std::vector<Value *> Globals;
  /// The first is the program. It has no parameters and no results, and
  /// nothing mentions it.
  std::vector<std::unique_ptr<Function>> Functions;

  Debugging Keeps = Debugging::Nothing;

  /// Notes that \p Where lies in the text of \p Fn, unless its owner is known.
  void setOwner(Place Where, const Function &Fn);
  /// Null if it is not known.
  const SourceFunction *ownerOf(Place Where) const;

  Function &main() const { return *Functions.front(); }

  Value *createVariable(const Type *Ty, StringRef Name = "");
  Value *createGlobal(const Type *Element, StringRef Name);
  /// A function of type \p Ty that has no blocks yet, and no owner.
  std::unique_ptr<Function> createFunction(const Type *Ty, StringRef Name);

  /// Constants are unique: equal ones are the same Value.
  Value *constant(const Type *Ty, const Integer &Number);
  Value *integer(const Integer &Number) {
    return constant(Types.integer(), Number);
  }
  Value *boolean(bool Truth) { return constant(Types.boolean(), Truth); }
  Value *unit() { return constant(Types.unit(), 0); }
  Value *real(double Number);
  /// An `array word8` in static data. Nothing may store into it.
  Value *bytes(StringRef Text);
  Value *undefined(const Type *Ty);

  /// A copy of \p Text that lives as long as the module.
  StringRef intern(StringRef Text);

private:
  Value *createValue(ValueKind Kind, const Type *Ty, StringRef Name = "");

  std::deque<Value> Values;
  std::map<std::pair<const Type *, Integer>, Value *> Constants;
  std::map<const Type *, Value *> Undefineds;
  llvm::StringMap<Value *> ByteArrays;
  llvm::StringSet<> Strings;
  std::map<const Value *, SourceFunction> SourceFunctions;
  std::map<std::tuple<unsigned, unsigned, StringRef>, const SourceFunction *>
      Owners;
};

/// The types of \p Values, in order.
SmallVector<const Type *> typesOf(ArrayRef<Value *> Values);

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_MODULE_H
