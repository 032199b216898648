#include "Census.h"

#include "lockstep/IR/Walk.h"

namespace lockstep::ir {

Census::Census(const Module &M) {
  // The runtime is a caller that no pass can see.
  Counts[M.main().Self].All = 1;
  forEachInstruction(M, [&](const Instruction &Inst) {
    forEachUse(Inst, [&](Value *const &Use) {
      if (Use->is(ValueKind::Constant))
        return;
      Count &Seen = Counts[Use];
      ++Seen.All;
      if (isCallee(Inst, Use))
        ++Seen.Calls;
      else if (Inst.Op == Opcode::Project)
        ++Seen.Projections;
      else if (isCell(Inst, Use))
        ++(Inst.Op == Opcode::RefGet ? Seen.Reads : Seen.Writes);
    });
  });
}

bool Census::isOnlyCalled(const Value *Which) const {
  Count Seen = Counts.lookup(Which);
  return Which->Fn && Seen.All == Seen.Calls;
}

bool Census::isOnlyAccessed(const Value *Which) const {
  Count Seen = Counts.lookup(Which);
  return Seen.All == Seen.Reads + Seen.Writes;
}

bool Census::isOnlyRead(const Value *Which) const {
  Count Seen = Counts.lookup(Which);
  return Seen.All == Seen.Reads;
}

/// Jumps cost nothing, and nor does the path from a failed check to its raise.
static bool isFree(const Instruction &Inst) {
  auto Raises = [](const Edge &Out) {
    return !Out.Target->Body.empty() &&
           Out.Target->Body.front().Op == Opcode::ExnAt;
  };
  switch (Inst.Op) {
  case Opcode::Jump:
  case Opcode::Raise:
  case Opcode::ExnNew:
  case Opcode::ExnAt:
  case Opcode::WordAddOverflows:
  case Opcode::WordSubOverflows:
  case Opcode::WordMulOverflows:
    return true;
  default:
    return Inst.Op == Opcode::If && llvm::any_of(Inst.Edges, Raises);
  }
}

size_t sizeOf(const Function &Fn, size_t Limit) {
  size_t Size = 0;
  for (const std::unique_ptr<Block> &Each : Fn.Blocks) {
    for (const Instruction &Inst : Each->Body) {
      Size += !isFree(Inst);
      for (const std::unique_ptr<Function> &Nested : Inst.Functions)
        Size += sizeOf(*Nested, Limit - Size);
      if (Size >= Limit)
        return Limit;
    }
  }
  return Size;
}

size_t lengthOf(const Function &Fn) {
  size_t Length = 0;
  for (const std::unique_ptr<Block> &Each : Fn.Blocks)
    Length += Each->Body.size();
  return Length;
}

bool mentions(const Function &Fn, const Value *Which) {
  bool Found = false;
  forEachInstructionWithin(Fn, [&](const Instruction &Inst) {
    forEachUse(Inst, [&](const Value *Use) { Found |= Use == Which; });
  });
  return Found;
}

Function *returnedLambda(const Function &Fn) {
  const InstructionList &Body = Fn.entry().Body;
  if (Body.size() != 2 || Body[0].Functions.size() != 1 ||
      Body[1].Op != Opcode::Return || Body[1].Operands.size() != 1)
    return nullptr;
  Function *Lambda = Body[0].Functions.front().get();
  bool IsReturned = Body[1].Operands.front() == Lambda->Self;
  return IsReturned && !mentions(*Lambda, Lambda->Self) ? Lambda : nullptr;
}

const Value *receiverOf(const Instruction &Inst) {
  if (Inst.Op == Opcode::Call && Inst.Results.size() == 1)
    return Inst.result();
  if (Inst.Op != Opcode::Try || Inst.Results.size() != 2)
    return nullptr;
  const auto &[Target, Args] = Inst.Edges.front();
  bool IsPassed = Args.size() == 1 && Args.front() == Inst.result();
  return IsPassed ? Target->Params.front() : Inst.result();
}

} // namespace lockstep::ir
