// Writes IR in evaluation order. A front end needs to think of neither blocks
// nor tail calls: the structured forms make the first, and finishing a function
// finds the second.

#ifndef LOCKSTEP_IR_BUILDER_H
#define LOCKSTEP_IR_BUILDER_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

class Builder {
public:
  /// Writes code, and returns its value; or null where the type is null.
  using Code = function_ref<Value *()>;
  /// Writes a function's body, and returns its result; or null if it has none.
  using Body = function_ref<Value *(ArrayRef<Value *> Params)>;

  explicit Builder(Module &Target) : M(Target) {}

  Module &module() { return M; }
  TypeTable &types() { return M.Types; }

  /// Sets the source position of the instructions that follow.
  void setPlace(Place Position);
  Place place() const { return Where; }

  /// Writes the program's first function.
  void defineMain(function_ref<void()> Write);

  // Values.
  Value *integer(const Integer &Number) { return M.integer(Number); }
  /// An int, or a word that holds the low bits of \p Number.
  Value *number(const Type *Ty, const Integer &Number);
  Value *boolean(bool Truth) { return M.boolean(Truth); }
  Value *unit() { return M.unit(); }
  /// Gives \p Variable a name for dumps, unless it has one; and for a debugger,
  /// which reads a word as \p IsSigned says.
  Value *name(Value *Variable, StringRef Name, bool IsSigned = true);

  /// Any operation with a signature that fixes its result type. Returns null if
  /// it has no result.
  Value *primitive(Opcode Op, ArrayRef<Value *> Operands, StringRef Text = "");
  void write(StringRef Text) { primitive(Opcode::WriteText, {}, Text); }

  // Data.
  Value *tuple(ArrayRef<Value *> Fields);
  Value *project(Value *Tuple, unsigned Index);
  Value *construct(const Type *Sum, unsigned Constructor,
                   ArrayRef<Value *> Fields = {});
  Value *payload(Value *Sum, unsigned Constructor, unsigned Index);
  Value *refNew(Value *Initial);
  Value *refGet(Value *Cell);
  void refSet(Value *Cell, Value *Contents);

  // Functions.
  struct Declaration {
    StringRef Name;
    const Type *Ty;
  };
  /// Binds mutually recursive local functions here, and returns their names.
  /// Each needs a defineBody, which may use what is in scope at this point.
  ValueList declareFunctions(ArrayRef<Declaration> Group);
  /// Declares a function that may use no variable of another function.
  Value *declareTopLevel(StringRef Name, const Type *Ty);
  void defineBody(Value *Name, Body Write);
  /// A local function that does not call itself.
  Value *lambda(StringRef Name, const Type *Ty, Body Write);
  /// Returns the callee's one result, or null if it has none.
  Value *call(Value *Callee, ArrayRef<Value *> Args);
  /// The same for a callee with one result. \p Caught writes what follows an
  /// exception, and ends its block.
  Value *tryCall(Value *Callee, ArrayRef<Value *> Args,
                 function_ref<void(Value *Exception)> Caught);

  // Structured control. A null result type means that there is no result.
  Value *ifThenElse(Value *Condition, const Type *Result, Code Then, Code Else);
  void ifThen(Value *Condition, function_ref<void()> Then);
  void whileLoop(Code Condition, function_ref<void()> Repeat);
  Value *
  match(Value *Sum, const Type *Result,
        function_ref<Value *(unsigned Constructor, ArrayRef<Value *> Fields)>
            Arm);
  /// A dynamic error at the current place. What follows is dropped as
  /// unreachable, so the returned value only stands in for a \p Result.
  Value *fail(const Twine &Message, const Type *Result = nullptr);
  void failIf(Value *Condition, const Twine &Message);

  // Join points, for control that the forms above do not fit. After a jump or
  // a branch, continue with moveTo.
  Block *createBlock(ArrayRef<const Type *> Params = {});
  void moveTo(Block *Next) { Current = Next; }
  void jump(Block *Target, ArrayRef<Value *> Args = {});
  void branch(Value *Condition, Block *Then, Block *Else);

  /// For code that is added to an unfinished block of an enclosing function.
  struct Position {
    Function *Within;
    Block *At;
  };
  Position position() const { return {Fn, Current}; }
  void moveTo(Position Next) {
    Fn = Next.Within;
    Current = Next.At;
  }

  /// Appends any instruction, with fresh results of the given types.
  Instruction &append(Opcode Op, ArrayRef<Value *> Operands,
                      ArrayRef<const Type *> Results = {});

private:
  Block *createJoin(const Type *Result);
  void finishArm(Block *Join, Value *Result);
  Value *enterJoin(Block *Join);

  Module &M;
  Function *Fn = nullptr;
  Block *Current = nullptr;
  Place Where;
};

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_BUILDER_H
