// Writes a program in the typed IR, and interprets it.

#include "lockstep/IR/Builder.h"
#include "lockstep/IR/Interpreter.h"

using namespace lockstep;

int main() {
  ir::Module Program;
  ir::Builder Code(Program);
  Code.defineMain([&] {
    ir::Value *Product =
        Code.primitive(ir::Opcode::IntMul, {Code.integer(6), Code.integer(7)});
    Code.primitive(ir::Opcode::WriteInt, Product);
    Code.write("\n");
  });
  NamedIntegers Arguments;
  Execution Run{Arguments, llvm::outs(), nullptr, Fuel()};
  return static_cast<int>(ir::interpret(Program, Run).Status);
}
