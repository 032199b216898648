// Polymorphic equality, as a function for each type that a program compares.

#ifndef LOCKSTEP_LIB_LANG_SML_LOWER_EQUALITY_H
#define LOCKSTEP_LIB_LANG_SML_LOWER_EQUALITY_H

#include "Lower/Subject.h"

namespace lockstep::sml {

class Equalities {
public:
  Equalities(ir::Builder &Code, Subjects &Parts) : Code(Code), Parts(Parts) {}

  ir::Value *equal(Monotype *Ty, ir::Value *Left, ir::Value *Right);

  /// Writes the functions. It comes last, when it is known which constructors
  /// the program uses.
  void finish();

private:
  ir::Value *compareRecords(Subject *Left, Subject *Right);
  ir::Value *compareData(Subject *Left, Subject *Right);
  ir::Value *compareVectors(Monotype *Ty, ir::Value *Left, ir::Value *Right);
  ir::Value *compareParts(Subject *Left, Subject *Right);
  ir::Value *ordinal(ir::Value *Sum);
  ir::Value *both(ir::Value *First, ir::Builder::Code Second);

  ir::Builder &Code;
  Subjects &Parts;
  llvm::DenseMap<Monotype *, ir::Value *> Functions;
  std::vector<Monotype *> Unwritten;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_LOWER_EQUALITY_H
