// Terms, and substitution. Each term knows how far its free variables reach,
// so substitution copies only the paths that lead to one.

#include "Term.h"

#include "llvm/ADT/STLExtras.h"

namespace lockstep::sewell {

TermRef Term::of(const Expr &Phrase, unsigned Depth) {
  const Expr &E = Phrase.bare();
  switch (E.Kind) {
  case Form::Int:
    return Term::integer(E.Number, E);
  case Form::Bool:
    return Term::leaf(E.Kind, E.Truth, E);
  case Form::Variable:
    return Term::leaf(E.Kind, Depth - 1 - E.Target->Depth, E);
  case Form::Location:
    return Term::leaf(E.Kind, E.Slot, E);
  default:
    SmallVector<TermRef, 3> Parts;
    for (auto [Index, Part] : llvm::enumerate(E.Parts))
      Parts.push_back(of(*Part, Depth + E.bindersOver(Index).size()));
    return Term::make(E.Kind, E, Parts);
  }
}

TermRef Term::make(Form Kind, const Expr &Source, ArrayRef<TermRef> Parts) {
  auto *Fresh = new Term(Kind, Source);
  Fresh->MayHoldFunction = Kind == Form::Fn;
  Fresh->Parts.assign(Parts.begin(), Parts.end());
  for (size_t Part = 0; Part < Parts.size(); ++Part)
    Fresh->noteArrival(Part);
  return Fresh;
}

TermRef Term::integer(Integer Number, const Expr &Source) {
  auto *Fresh = new Term(Form::Int, Source);
  Fresh->Number = std::move(Number);
  return Fresh;
}

TermRef Term::leaf(Form Kind, size_t Index, const Expr &Source) {
  auto *Fresh = new Term(Kind, Source);
  Fresh->Index = Index;
  Fresh->Reach = Kind == Form::Variable ? Index + 1 : 0;
  return Fresh;
}

void Term::noteArrival(size_t Part) {
  const Term &Arrived = *Parts[Part];
  Unfinished += !Arrived.isValue();
  MayHoldFunction |= Arrived.MayHoldFunction;
  if (Arrived.Reach > Reach + bindersOver(Part))
    Reach = Arrived.Reach - bindersOver(Part);
}

TermRef Term::copy() const {
  auto *Copy = new Term(*this);
  Copy->Owners = 0;
  return Copy;
}

Term &Term::unshare(TermRef &Whole) {
  if (Whole->Owners > 1)
    Whole = Whole->copy();
  return const_cast<Term &>(*Whole);
}

TermRef Term::takePart(TermRef &Whole, size_t Part) {
  Term &Own = unshare(Whole);
  Own.Unfinished -= !Own.Parts[Part]->isValue();
  return std::move(Own.Parts[Part]);
}

void Term::fill(TermRef &Whole, size_t Part, TermRef Filling) {
  Term &Own = unshare(Whole);
  Own.Parts[Part] = std::move(Filling);
  if (Own.Reach == 0)
    return Own.noteArrival(Part);
  // The part that left may have held the last use of a variable.
  Own.Reach = Own.Unfinished = 0;
  for (size_t Each = 0; Each < Own.Parts.size(); ++Each)
    Own.noteArrival(Each);
}

size_t Term::bindersOver(size_t Part) const {
  return Source->is(Kind) ? Source->bindersOver(Part).size() : 0;
}

/// v ::= b | n | skip | fn x => e | (v, v) | inl v | inr v | {lab = v, ...}
///     | l | [] | v :: v
bool Term::isValue() const {
  switch (Kind) {
  case Form::Int:
  case Form::Bool:
  case Form::Skip:
  case Form::Fn:
  case Form::Location:
  case Form::Nil:
    return true;
  case Form::Pair:
  case Form::Inl:
  case Form::Inr:
  case Form::Record:
  case Form::Cons:
    return Unfinished == 0;
  default:
    return false;
  }
}

/// Does not recurse, since a list may be as long as memory allows.
void Term::Release() const {
  if (--Owners != 0)
    return;
  SmallVector<const Term *> Unowned = {this};
  while (!Unowned.empty()) {
    auto *Next = const_cast<Term *>(Unowned.pop_back_val());
    for (TermRef &Part : Next->Parts) {
      if (Part && --Part->Owners == 0)
        Unowned.push_back(Part.get());
      Part.resetWithoutRelease();
    }
    delete Next;
  }
}

/// Replaces each variable that is free beyond \p Depth binders. \p Replace is
/// told how many binders stand between, those included.
static TermRef
replaceFree(const TermRef &Phrase, size_t Depth,
            function_ref<TermRef(const Term &Variable, size_t Depth)> Replace) {
  if (Phrase->reach() <= Depth)
    return Phrase;
  if (Phrase->is(Form::Variable))
    return Replace(*Phrase, Depth);
  SmallVector<TermRef, 3> Parts;
  for (const TermRef &Part : Phrase->parts())
    Parts.push_back(
        replaceFree(Part, Depth + Phrase->bindersOver(Parts.size()), Replace));
  return Term::make(Phrase->kind(), Phrase->source(), Parts);
}

static TermRef renumbered(const Term &Variable, size_t Index) {
  return Term::leaf(Form::Variable, Index, Variable.source());
}

TermRef substitute(const TermRef &Argument, const TermRef &Body) {
  return replaceFree(Body, 0, [&](const Term &Variable, size_t Depth) {
    return Variable.index() == Depth
               ? weaken(Argument, Depth)
               : renumbered(Variable, Variable.index() - 1);
  });
}

TermRef weaken(const TermRef &Phrase, size_t Count, size_t Inner) {
  return replaceFree(Phrase, Inner, [&](const Term &Variable, size_t) {
    return renumbered(Variable, Variable.index() + Count);
  });
}

TermRef exchangeBinders(const TermRef &Phrase) {
  return replaceFree(Phrase, 0, [](const Term &Variable, size_t Depth) {
    size_t Outward = Variable.index() - Depth;
    return renumbered(Variable, Depth + (Outward < 2 ? 1 - Outward : Outward));
  });
}

} // namespace lockstep::sewell
