// Reads the text form of the IR, which docs/ir.md describes.

#ifndef LOCKSTEP_IR_PARSER_H
#define LOCKSTEP_IR_PARSER_H

#include "lockstep/IR/Module.h"

namespace lockstep::ir {

/// Fills the empty module \p Target, and verifies it. Returns false after
/// reporting the first error. Whatever has no written place gets its own
/// position in \p File.
bool parseModule(const SourceFile &File, Module &Target, Diagnostics &Report);

} // namespace lockstep::ir

#endif // LOCKSTEP_IR_PARSER_H
