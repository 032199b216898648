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

/// The field of the only constructor of \p Ty, if it has just that.
static const ir::Type *onlyField(const ir::Type *Ty) {
  bool Has = Ty->constructors().size() == 1 && Ty->fieldsOf(0).size() == 1;
  return Has ? Ty->fieldsOf(0).front() : nullptr;
}

/// Whether or not the wrappers in \p Ty are transparent.
static bool isAlwaysObject(const ir::Type *Ty) {
  constexpr unsigned MostWrappers = 8;
  for (unsigned Depth = 0; onlyField(Ty); ++Depth) {
    if (Depth == MostWrappers)
      return false;
    Ty = onlyField(Ty);
  }
  return mayBePointer(Ty) && !Ty->is(TypeKind::Int) &&
         llvm::none_of(Ty->constructors(), isImmediate);
}

Wrappers::Wrappers(const ir::Module &M) {
  llvm::DenseSet<const ir::Type *> Filled;
  ir::forEachInstruction(M, [&](const ir::Instruction &Inst) {
    if (Inst.Op == ir::Opcode::ConstructOpen)
      Filled.insert(Inst.result()->Ty);
  });
  for (const ir::Type *Sum : M.Types.sums()) {
    ArrayRef<ir::Constructor> All = Sum->constructors();
    if (Filled.contains(Sum) ||
        llvm::count_if(All, isImmediate) + 1 != std::ssize(All))
      continue;
    const ir::Constructor *Boxed = llvm::find_if_not(All, isImmediate);
    const ir::Type *Field = Boxed->Fields.front();
    if (Boxed->Fields.size() == 1 &&
        (All.size() == 1 ? mayBePointer(Field) : isAlwaysObject(Field)))
      Transparent.insert({Sum, Boxed - All.begin()});
  }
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
