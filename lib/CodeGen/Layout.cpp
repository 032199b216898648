#include "Layout.h"

#include "lockstep/IR/Walk.h"

#include "llvm/Support/MathExtras.h"

namespace lockstep::codegen {

using ir::TypeKind;
using runtime::Header;

bool isTraced(const ir::Type *Ty) {
  return !Ty->is(TypeKind::Word) && !Ty->is(TypeKind::Real);
}

bool mayBePointer(const ir::Type *Ty) {
  return isTraced(Ty) && !Ty->is(TypeKind::Bool) && !Ty->isUnit();
}

bool isImmediate(const ir::Constructor &Which) {
  return llvm::all_of(Which.Fields,
                      [](const ir::Type *Field) { return Field->isUnit(); });
}

std::optional<runtime::Word> smallWord(const Integer &Number) {
  std::optional<int64_t> Narrow = Number.toInt64();
  if (!Narrow || !llvm::isInt<63>(*Narrow))
    return std::nullopt;
  return static_cast<runtime::Word>(*Narrow) << 1;
}

unsigned elementBytes(const ir::Type *Ty) {
  if (Ty->is(TypeKind::Word))
    return llvm::PowerOf2Ceil(llvm::divideCeil(Ty->bits(), 8));
  return Ty->is(TypeKind::Bool) ? 1 : sizeof(runtime::Word);
}

Layout::Layout(ArrayRef<const ir::Type *> Fields, unsigned OwnWords)
    : Size(OwnWords + Fields.size()),
      RawWords(Size - llvm::count_if(Fields, isTraced)) {
  unsigned NextRaw = OwnWords;
  unsigned NextTraced = RawWords;
  for (const ir::Type *Field : Fields)
    Slots.push_back(isTraced(Field) ? NextTraced++ : NextRaw++);
}

std::string findUnrepresentable(const ir::Module &M) {
  std::string Why;
  ir::forEachInstruction(M, [&](const ir::Instruction &Inst) {
    bool IsConstruct = Inst.isConstruct();
    if (IsConstruct && Inst.Constructor > Header::MaxTag &&
        !isImmediate(Inst.result()->Ty->constructors()[Inst.Constructor]))
      Why = "a constructor with fields must be among the first " +
            std::to_string(Header::MaxTag + 1) + " of its type";
    bool HasFields = IsConstruct || Inst.Op == ir::Opcode::Tuple ||
                     Inst.Op == ir::Opcode::Closure;
    if (HasFields &&
        Layout(ir::typesOf(Inst.Operands)).rawWords() >= Header::MaxRawWords)
      Why = "an object may hold at most " +
            std::to_string(Header::MaxRawWords - 1) + " words and reals";
  });
  return Why;
}

} // namespace lockstep::codegen
