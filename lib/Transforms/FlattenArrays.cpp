// Lays the fields of small tuples side by side in an array.
//
// A tuple is immutable and has no identity, so a store can take it apart and a
// load can put it together, and `simplify` cancels those against their
// neighbours. It is done for a type of array when no loaded element is needed
// whole. The fields must be of one type, or all be word64 and real.

#include "Census.h"
#include "Passes.h"
#include "Product.h"
#include "Retype.h"
#include "Rewrite.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::ir {

namespace {

class ArrayFlattener {
public:
  explicit ArrayFlattener(Module &M) : M(M), Index(M.Types.word(64)) {}
  bool run();

private:
  const Type *cellType(const Type *Element) const;
  void chooseTypes();
  const Type *flattenedArrayOf(const Instruction &Inst) const;

  Value *emit(Opcode Op, ArrayRef<Value *> Operands, const Type *Result);
  Value *number(uint64_t Bits) {
    return M.constant(Index, Integer::fromUnsigned(Bits));
  }
  Value *scale(Value *Count) {
    return emit(Opcode::WordMul, {Count, number(Fields.size())}, Index);
  }
  Value *convert(Value *From, const Type *To);
  void storeFields(Value *Array, Value *First, Value *Tuple);
  void rewriteLoad(const Instruction &Inst);
  void rewriteNew(Function &Fn, Instruction &Inst);
  void rewrite(Function &Fn, Instruction &Inst);

  Module &M;
  const Type *Index;
  /// The chosen types of array, and what each is to hold.
  llvm::DenseMap<const Type *, const Type *> Cells;

  // Of the instruction that is being rewritten.
  Block *Current = nullptr;
  Place Where;
  ArrayRef<const Type *> Fields;
  const Type *Cell = nullptr;
};

} // namespace

/// Null if an array of \p Element cannot be flat.
const Type *ArrayFlattener::cellType(const Type *Element) const {
  if (!Element->is(TypeKind::Tuple) || !Product{Element}.isNarrow())
    return nullptr;
  if (llvm::all_equal(Element->fields()))
    return Element->fields().front();
  bool AreBits = llvm::all_of(Element->fields(), [&](const Type *Field) {
    return Field == Index || Field->is(TypeKind::Real);
  });
  return AreBits ? Index : nullptr;
}

void ArrayFlattener::chooseTypes() {
  llvm::DenseMap<const Value *, unsigned> Stores;
  forEachInstruction(M, [&](const Instruction &Inst) {
    if (Inst.Op == Opcode::ArrayStore)
      ++Stores[Inst.Operands[2]];
    if (Inst.Op == Opcode::ArrayLoad)
      if (const Type *Flat = cellType(Inst.result()->Ty))
        Cells[Inst.Operands[0]->Ty] = Flat;
  });
  if (Cells.empty())
    return;
  Census Counts(M);
  forEachInstruction(M, [&](const Instruction &Inst) {
    const Value *Loaded =
        Inst.Op == Opcode::ArrayLoad ? Inst.result() : nullptr;
    bool IsNeededWhole =
        Loaded && Counts.uses(Loaded) !=
                      Counts.projections(Loaded) + Stores.lookup(Loaded);
    if (IsNeededWhole || Inst.Op == Opcode::ArrayGet ||
        Inst.Op == Opcode::ArraySet ||
        (Inst.Op == Opcode::ArrayStore &&
         Inst.Operands[2]->is(ValueKind::Undefined)))
      Cells.erase(Inst.Operands[0]->Ty);
  });
}

/// The chosen type of array that \p Inst works on, or null.
const Type *ArrayFlattener::flattenedArrayOf(const Instruction &Inst) const {
  const Type *Array = nullptr;
  if (Inst.Op == Opcode::ArrayNew)
    Array = Inst.result()->Ty;
  else if (llvm::is_contained({Opcode::ArrayLength, Opcode::ArrayLoad,
                               Opcode::ArrayStore, Opcode::ArrayCopy},
                              Inst.Op))
    Array = Inst.Operands[0]->Ty;
  return Cells.contains(Array) ? Array : nullptr;
}

Value *ArrayFlattener::emit(Opcode Op, ArrayRef<Value *> Operands,
                            const Type *Result) {
  Instruction &Fresh =
      Current->Body.emplace_back(makeInstruction(Op, Operands));
  Fresh.Where = Where;
  return Result ? Fresh.Results.emplace_back(M.createVariable(Result))
                : nullptr;
}

Value *ArrayFlattener::convert(Value *From, const Type *To) {
  if (From->Ty == To)
    return From;
  return emit(To == Index ? Opcode::RealToBits : Opcode::RealFromBits, From,
              To);
}

void ArrayFlattener::storeFields(Value *Array, Value *First, Value *Tuple) {
  ValueList Taken = Product{Tuple->Ty}.disassemble(M, Tuple, Current->Body);
  for (auto [Offset, Field] : llvm::enumerate(Taken)) {
    Value *At = emit(Opcode::WordAdd, {First, number(Offset)}, Index);
    emit(Opcode::ArrayStore, {Array, At, convert(Field, Cell)}, nullptr);
  }
}

void ArrayFlattener::rewriteLoad(const Instruction &Inst) {
  Value *First = scale(Inst.Operands[1]);
  ValueList Loaded;
  for (auto [Offset, Field] : llvm::enumerate(Fields)) {
    Value *At = emit(Opcode::WordAdd, {First, number(Offset)}, Index);
    Loaded.push_back(
        convert(emit(Opcode::ArrayLoad, {Inst.Operands[0], At}, Cell), Field));
  }
  Current->Body.push_back(makeInstruction(Opcode::Tuple, Loaded, Inst.Results));
}

/// Makes an array of undefined cells, and fills it in a loop.
void ArrayFlattener::rewriteNew(Function &Fn, Instruction &Inst) {
  Value *Array = Inst.result();
  Value *Initial = Inst.Operands[1];
  // A length that is far too large must not wrap around.
  Value *Excess =
      emit(Opcode::WordAnd, {Inst.Operands[0], number(~0ULL << 60)}, Index);
  Value *Length =
      emit(Opcode::WordOr, {scale(Inst.Operands[0]), Excess}, Index);
  Inst.Operands = {Length, M.undefined(Cell)};
  Current->Body.push_back(std::move(Inst));
  if (Initial->is(ValueKind::Undefined))
    return;

  Block *Header = Fn.addBlock();
  Block *Filling = Fn.addBlock();
  Block *Done = Fn.addBlock();
  Value *First = Header->Params.emplace_back(M.createVariable(Index));
  Current->Body.push_back(makeJump(Header, number(0)));
  Current = Header;
  emit(Opcode::If, emit(Opcode::WordULt, {First, Length}, M.Types.boolean()),
       nullptr);
  Header->terminator().Edges = {{Filling}, {Done}};
  Current = Filling;
  storeFields(Array, First, Initial);
  Value *Next = emit(Opcode::WordAdd, {First, number(Fields.size())}, Index);
  Filling->Body.push_back(makeJump(Header, Next));
  Current = Done;
}

void ArrayFlattener::rewrite(Function &Fn, Instruction &Inst) {
  ValueList &Operands = Inst.Operands;
  switch (Inst.Op) {
  case Opcode::ArrayNew:
    return rewriteNew(Fn, Inst);
  case Opcode::ArrayLoad:
    return rewriteLoad(Inst);
  case Opcode::ArrayStore:
    return storeFields(Operands[0], scale(Operands[1]), Operands[2]);
  case Opcode::ArrayLength:
    Operands = {emit(Inst.Op, Operands, Index), number(Fields.size())};
    Inst.Op = Opcode::WordUDiv;
    Inst.Where = Where;
    break;
  default:
    for (size_t Position : {1, 3, 4})
      Operands[Position] = scale(Operands[Position]);
  }
  Current->Body.push_back(std::move(Inst));
}

bool ArrayFlattener::run() {
  chooseTypes();
  if (Cells.empty())
    return false;
  for (Function *Fn : allFunctions(M)) {
    for (size_t Next = 0, Count = Fn->Blocks.size(); Next < Count; ++Next) {
      Current = Fn->Blocks[Next].get();
      for (Instruction &Inst : std::exchange(Current->Body, {})) {
        const Type *Array = flattenedArrayOf(Inst);
        if (!Array) {
          Current->Body.push_back(std::move(Inst));
          continue;
        }
        // A division needs a place, though this one cannot fail.
        Where = Inst.Where ? Inst.Where : Place{"<unknown>", 1, 1};
        Fields = Array->element()->fields();
        Cell = Cells[Array];
        rewrite(*Fn, Inst);
      }
    }
  }
  retype(M, [&](const Type *Array) {
    return Cells.contains(Array) ? M.Types.array(Cells[Array]) : nullptr;
  });
  return true;
}

bool flattenArrays(Module &M) { return ArrayFlattener(M).run(); }

} // namespace lockstep::ir
