// Parallel evaluation of `or`, from section 3.1.2. A run gives the operands
// their steps in turn, and a search follows every choice.

#include "Key.h"
#include "Stepper.h"

namespace lockstep::plotkin {

/// Turning costs a walk over the context, so a deep one turns less often.
static constexpr size_t FramesPerStep = 16;

bool Stepper::isParallelOr(const Term &T) const {
  return Source.Or == Disjunction::Parallel && T.is(TermKind::Binary) &&
         T.Op == Operator::Or;
}

/// [b0] or b1, and b0 or [b1]. An operand that has failed waits for the other,
/// which may yet be tt.
std::optional<Stepper::Congruence>
Stepper::congruenceForParallel(const Term &T) {
  if (T.part(0).isConstant() || T.part(1).isConstant())
    return std::nullopt;
  for (unsigned Hole : {T.IsRightsTurn, !T.IsRightsTurn})
    if (!isTerminal(T.part(Hole)))
      return Congruence{Hole == 0 ? Step::Parallel1 : Step::Parallel2, Hole};
  return std::nullopt;
}

/// The level of the outermost parallel `or` whose other operand may go next, or
/// else that of the focus. A premise belongs to one step, so once it has begun,
/// nothing outside it may.
size_t Stepper::outermostChoice() const {
  size_t Outermost = Context.size();
  for (size_t Level = Context.size(); Level-- > Floor;) {
    const Frame &Around = Context[Level];
    if (Around.Rule == Step::Premise && Around.HasStepped)
      break;
    if (Around.isParallel())
      Outermost = Level;
  }
  return Outermost;
}

/// Each `or` that had a part in the last steps turns to its other operand. So
/// however they nest, no operand waits for ever.
void Stepper::takeTurns() {
  if (TimeSlice != 0) {
    --TimeSlice;
    return;
  }
  TimeSlice = (Context.size() - Floor) / FramesPerStep;
  for (size_t Level = outermostChoice(); Context.size() > Level;) {
    bool IsTurning = Context.back().isParallel();
    bool WasLeft = Context.back().Hole == 0;
    leave();
    if (IsTurning)
      Focus->IsRightsTurn = WasLeft;
  }
}

/// Offers each redex within the focus. Stays at the first that \p IsWanted, or
/// else comes back.
bool Stepper::findRedex(function_ref<bool()> IsWanted) {
  size_t Start = Context.size();
  std::optional<Congruence> Inside;
  while (!isParallelOr(*Focus) && (Inside = congruenceFor(*Focus)))
    enter(*Inside);
  bool HasFailed = isParallelOr(*Focus) && Focus->part(0).is(TermKind::Error) &&
                   Focus->part(1).is(TermKind::Error);
  if ((!isParallelOr(*Focus) || HasFailed) && IsWanted())
    return true;
  for (unsigned Hole = 0; Hole < 2 && isParallelOr(*Focus); ++Hole) {
    if (Focus->part(Hole).isConstant()) {
      Focus = unshare(std::move(Focus));
      Focus->IsRightsTurn = Hole == 1;
      if (IsWanted())
        return true;
    } else if (!isTerminal(Focus->part(Hole))) {
      enter({Hole == 0 ? Step::Parallel1 : Step::Parallel2, Hole});
      if (findRedex(IsWanted))
        return true;
      leave();
    }
  }
  while (Context.size() > Start)
    leave();
  return false;
}

size_t Stepper::countChoices() {
  if (Source.Or != Disjunction::Parallel)
    return 1;
  IsSearching = true;
  for (size_t Level = outermostChoice(); Context.size() > Level;)
    leave();
  size_t Count = 0;
  findRedex([&] {
    ++Count;
    return false;
  });
  IsSettled = false;
  return Count;
}

void Stepper::choose(size_t Choice) {
  if (IsSearching)
    IsSettled = findRedex([&] { return Choice-- == 0; });
}

void Stepper::printKey(raw_ostream &Out) const {
  // Entering a phrase may annotate it, so every one in reach is entered.
  Stepper Visited(*this);
  Visited.countChoices();
  for (auto [Level, Around] : llvm::enumerate(Visited.Context))
    if (Around.Rule == Step::Premise && Around.HasStepped)
      Out << Level << ' ';
  plotkin::printKey(Out, *Visited.rebuild(0, Visited.Focus), Visited.Sigma);
}

} // namespace lockstep::plotkin
