#include "Judgements.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace lockstep::sewell {

/// The locations, and then the variables, without those that are shadowed.
void JudgementWriter::printEnvironment(raw_ostream &Out,
                                       const Binder *Innermost) {
  llvm::StringSet<> Seen;
  SmallVector<const Binder *> Visible;
  for (const Binder *Each = Innermost; Each; Each = Each->Outer)
    if (Seen.insert(Each->Name).second)
      Visible.push_back(Each);

  llvm::ListSeparator Comma;
  for (const NamedLocation &Each : Program.Locations)
    if (Seen.insert(Each.Name).second)
      Out << Comma << Each.Name
          << (Program.Choices.Tier == Level::L3 ? ":int ref" : ":intref");
  for (const Binder *Each : llvm::reverse(Visible))
    Out << Comma << Each->Name << ':' << Show(Each->Ty);
  if (Seen.empty())
    Out << "{}";
}

void JudgementWriter::printTyping(raw_ostream &Out, const Expr &E, Type *Ty) {
  printEnvironment(Out, E.Scope);
  Out << " ⊢ " << E << " : " << Show(Ty);
}

void JudgementWriter::printSubtype(raw_ostream &Out, Type *Sub, Type *Super) {
  Out << Show(Sub) << " <: " << Show(Super);
}

void JudgementWriter::printJoin(raw_ostream &Out, Type *Join, Type *Left,
                                Type *Right) {
  Out << Show(Join) << " = " << Show(Left) << " ⊔ " << Show(Right);
}

} // namespace lockstep::sewell
