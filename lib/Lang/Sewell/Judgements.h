// Writes the judgements of a typing derivation.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_JUDGEMENTS_H
#define LOCKSTEP_LIB_LANG_SEWELL_JUDGEMENTS_H

#include "Syntax.h"

namespace lockstep::sewell {

/// One writer gives a type variable one name.
class JudgementWriter {
public:
  explicit JudgementWriter(const Tree &Program) : Program(Program) {}

  /// Prints `Γ ⊢ E : Ty`.
  void printTyping(raw_ostream &Out, const Expr &E, Type *Ty);
  void printSubtype(raw_ostream &Out, Type *Sub, Type *Super);
  void printJoin(raw_ostream &Out, Type *Join, Type *Left, Type *Right);

private:
  void printEnvironment(raw_ostream &Out, const Binder *Innermost);

  const Tree &Program;
  TypePrinter Show{TypePrinter::Naming::Alphabetical, TypePrinter::Brief};
};

} // namespace lockstep::sewell

#endif
