// Each instruction becomes a block, and each counter a location of the store.

#include "Counters.h"

#include "lockstep/Frontend/Lowering.h"

namespace lockstep::systems {

using ir::Opcode;

namespace {
class Lowerer {
public:
  Lowerer(const CounterProgram &Source, ir::Builder &B)
      : Source(Source), B(B), Store(B, Source.inputs(), {}) {}
  void run();

private:
  ir::Value *isZero(StringRef Name) {
    return B.primitive(Opcode::IntEq,
                       {B.refGet(Store.cell(Name)), B.integer(0)});
  }
  void goTo(uint64_t Number);
  void lower(const Instruction &Now);

  const CounterProgram &Source;
  ir::Builder &B;
  StoreLowering Store;
  std::vector<ir::Block *> Starts;
  ir::Block *Exit = nullptr;
};
} // namespace

void Lowerer::goTo(uint64_t Number) {
  if (Source.has(Number))
    return B.jump(Starts[Number - 1]);
  B.fail("there is no instruction " + Twine(Number));
  B.jump(Exit);
}

void Lowerer::lower(const Instruction &Now) {
  B.setPlace(Source.File->place(Now.Range));
  StringRef Name = CounterNames[Now.Counter];
  if (Now.Kind == Instruction::Stop) {
    ir::Value *IsClear =
        B.primitive(Opcode::BoolAnd, {isZero("I"), isZero("K")});
    B.failIf(B.primitive(Opcode::BoolNot, IsClear),
             "the machine may stop only when I and K are 0");
    return B.jump(Exit);
  }
  if (Now.Kind == Instruction::ZeroTest) {
    ir::Block *Arms[] = {B.createBlock(), B.createBlock()};
    B.branch(isZero(Name), Arms[0], Arms[1]);
    for (auto [Arm, Target] : llvm::zip_equal(Arms, Now.Targets)) {
      B.moveTo(Arm);
      goTo(Target);
    }
    return;
  }
  bool IsDecrement = Now.Kind == Instruction::Decrement;
  if (IsDecrement)
    B.failIf(isZero(Name), "cannot decrement " + Name + ", which is 0");
  ir::Value *Cell = Store.cell(Name);
  B.refSet(Cell, B.primitive(IsDecrement ? Opcode::IntSub : Opcode::IntAdd,
                             {B.refGet(Cell), B.integer(1)}));
  goTo(Now.Targets.front());
}

void Lowerer::run() {
  Exit = B.createBlock();
  while (Starts.size() < Source.Code.size())
    Starts.push_back(B.createBlock());
  B.jump(Starts.front());
  for (auto [Start, Now] : llvm::zip_equal(Starts, Source.Code)) {
    B.moveTo(Start);
    lower(Now);
  }
  B.moveTo(Exit);
  B.primitive(Opcode::WriteInt, B.refGet(Store.cell("J")));
  B.write("\n");
  Store.write();
}

void lower(const CounterProgram &Source, ir::Module &Target) {
  ir::Builder B(Target);
  B.defineMain([&] { Lowerer(Source, B).run(); });
}

} // namespace lockstep::systems
