// `lockstep-sabotaged`: the compiler with one broken pass, which runs just
// before closure conversion. The variable SABOTAGE names it. With `fuzz` as its
// command, it is `lockstep-fuzz`.

#include "lockstep/Driver/Driver.h"
#include "lockstep/IR/Walk.h"

#include "llvm/Support/ErrorHandling.h"

#include <csignal>

using namespace lockstep;
using namespace lockstep::ir;

/// Applies \p Damage to every instruction that is an \p Op.
template <Opcode Op, auto Damage> static bool atEach(Module &M) {
  forEachInstruction(M, [&](Instruction &Inst) {
    if (Inst.Op == Op)
      Damage(M, Inst);
  });
  // It denies having changed anything, which must not get it past `verify`.
  return false;
}

template <auto Damage> static bool atModule(Module &M) {
  Damage(M);
  return true;
}

static constexpr Pass BrokenPasses[] = {
    // These leave valid IR that means something else.
    {"add-to-sub", "",
     atEach<Opcode::IntAdd,
            [](Module &, Instruction &Inst) { Inst.Op = Opcode::IntSub; }>},
    {"zero-divisor", "",
     atEach<Opcode::IntQuot,
            [](Module &M, Instruction &Inst) {
              Inst.Operands[1] = M.integer(0);
            }>},
    {"move-place", "",
     atEach<Opcode::IntQuot,
            [](Module &, Instruction &Inst) { ++Inst.Where.Line; }>},
    {"always-true", "",
     atEach<Opcode::If,
            [](Module &M, Instruction &Inst) {
              Inst.Operands[0] = M.boolean(true);
            }>},
    {"undefine", "",
     atEach<Opcode::WriteInt,
            [](Module &M, Instruction &Inst) {
              Inst.Operands[0] = M.undefined(M.Types.integer());
            }>},

    // These leave IR that no text could spell.
    {"null-operand", "",
     atEach<Opcode::WriteInt,
            [](Module &, Instruction &Inst) { Inst.Operands[0] = nullptr; }>},
    {"define-constant", "",
     atEach<Opcode::IntAdd,
            [](Module &M, Instruction &Inst) {
              Inst.Results[0] = M.integer(1);
            }>},
    {"define-twice", "",
     atEach<Opcode::IntAdd,
            [](Module &, Instruction &Inst) {
              Inst.Results.push_back(Inst.result());
            }>},
    {"drop-place", "",
     atEach<Opcode::IntQuot,
            [](Module &, Instruction &Inst) { Inst.Where = {}; }>},
    {"drop-callee", "",
     atEach<Opcode::Call,
            [](Module &, Instruction &Inst) { Inst.Operands.clear(); }>},
    {"hold-function", "", atModule<[](Module &M) {
       M.main().entry().terminator().Functions.resize(1);
     }>},
    {"jump-to-entry", "",
     atEach<Opcode::Jump,
            [](Module &M, Instruction &Inst) {
              Inst.Edges[0].Target = &M.main().entry();
            }>},
    {"jump-out", "",
     atEach<Opcode::Jump,
            [](Module &M, Instruction &Inst) {
              Inst.Edges[0].Target = &M.Functions.back()->entry();
            }>},
    {"drop-functions", "", atModule<[](Module &M) { M.Functions.clear(); }>},
    {"drop-globals", "", atModule<[](Module &M) { M.Globals.clear(); }>},
    {"drop-blocks", "", atModule<[](Module &M) { M.main().Blocks.clear(); }>},
    {"null-function", "",
     atModule<[](Module &M) { M.Functions.emplace_back(); }>},
    {"null-block", "",
     atModule<[](Module &M) { M.main().Blocks.emplace_back(); }>},
    {"misname", "", atModule<[](Module &M) { M.main().Self->Fn = nullptr; }>},
    {"add-parameter", "", atModule<[](Module &M) {
       M.main().entry().Params.push_back(M.createVariable(M.Types.integer()));
     }>},
    {"repeat-input", "",
     atModule<[](Module &M) { M.Inputs.assign(2, {"n"}); }>},

    {"crash", "", atModule<[](Module &) { std::raise(SIGSEGV); }>},
};

static std::vector<Pass> sabotagedPipeline(unsigned) {
  for (const Pass &Broken : BrokenPasses)
    if (Broken.Name == StringRef(std::getenv("SABOTAGE")))
      return {Broken, *findPass("convert-closures")};
  llvm::report_fatal_error("SABOTAGE names no broken pass");
}

int main(int Argc, char **Argv) {
  if (Argc > 1 && StringRef(Argv[1]) == "fuzz")
    driver::runLockstepFuzz(Argc - 1, Argv + 1, sabotagedPipeline);
  driver::runLockstep(Argc, Argv, sabotagedPipeline);
}
