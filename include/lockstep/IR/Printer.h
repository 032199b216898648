// Writes IR in the text form that docs/ir.md describes and Parser.h reads.

#ifndef LOCKSTEP_IR_PRINTER_H
#define LOCKSTEP_IR_PRINTER_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

enum class Places { WhereRequired, Everywhere };

/// Also prints a module that the verifier rejects.
void printModule(raw_ostream &Out, const Module &M,
                 Places Shown = Places::WhereRequired);

/// A few words of what printModule prints.
struct Quotation {
  std::string FunctionName;
  std::string InstructionText;
};

/// Quotes \p Fn and, if it is not null, its instruction \p At.
Quotation quote(const Module &M, const Function &Fn, const Instruction *At);

/// For messages: each very long part of the type shows as `#N`.
std::string toString(const Type *Ty);

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_PRINTER_H
