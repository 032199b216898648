// The parts of LLVM's ADT and Support that the whole project speaks in.

#ifndef LOCKSTEP_SUPPORT_LLVM_H
#define LOCKSTEP_SUPPORT_LLVM_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"

namespace lockstep {

using llvm::ArrayRef;
using llvm::function_ref;
using llvm::raw_ostream;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::StringRef;
using llvm::Twine;

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_LLVM_H
