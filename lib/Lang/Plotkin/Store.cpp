#include "Store.h"

#include "lockstep/Semantics/Notation.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::plotkin {

static constexpr int64_t FewLocations = 8;

static int64_t serial(const Term &Cell) { return *Cell.Number.toInt64(); }

TermRef Store::allocate(TermKind Kind, TermRef Contents) {
  TermRef Cell = makeTerm(Kind, {});
  Cell->Number = Kind == TermKind::Pending ? --LastPending : ++LastLocation;
  update(*Cell, std::move(Contents));
  return Cell;
}

TermRef Store::contents(const Term &Cell) const {
  if (Cell.Name.empty())
    return Cells.lookup(serial(Cell));
  auto Found = Variables.find(Cell.Name);
  return Found == Variables.end() ? nullptr : makeNumber(Found->second);
}

void Store::update(const Term &Cell, TermRef Contents) {
  if (Cell.Name.empty())
    Cells[serial(Cell)] = std::move(Contents);
  else
    Variables.find(Cell.Name)->second = Contents->Number;
}

size_t Store::findAccessible(ArrayRef<const Term *> Roots,
                             llvm::DenseSet<int64_t> &Into) const {
  llvm::DenseSet<const Term *> Visited;
  SmallVector<const Term *> Waiting(Roots);
  while (!Waiting.empty()) {
    const Term *Next = Waiting.pop_back_val();
    if (!Next || !Visited.insert(Next).second)
      continue;
    for (const TermRef &Part : Next->Parts)
      Waiting.push_back(Part.get());
    if (isAllocatedCell(*Next) && Into.insert(serial(*Next)).second)
      Waiting.push_back(contents(*Next).get());
  }
  return Visited.size();
}

void Store::prune(ArrayRef<const Term *> Roots) {
  llvm::DenseSet<int64_t> Accessible;
  size_t Work = findAccessible(Roots, Accessible);
  llvm::DenseMap<int64_t, TermRef> Kept;
  for (int64_t Serial : Accessible)
    Kept[Serial] = Cells.lookup(Serial);
  Cells = std::move(Kept);
  Allowance = Cells.size() + std::max(LeastAllowance, Work / 2);
}

void Store::print(raw_ostream &Out, ArrayRef<const Term *> Roots) const {
  llvm::DenseSet<int64_t> Accessible;
  if (LastLocation > FewLocations)
    findAccessible(Roots, Accessible);
  std::map<int64_t, const Term *> Shown;
  for (const auto &[Serial, Contents] : Cells)
    if (Serial > 0 &&
        (LastLocation <= FewLocations || Accessible.contains(Serial)))
      Shown[Serial] = Contents.get();

  llvm::ListSeparator Comma;
  Out << '{';
  for (const auto &[Name, Value] : Variables) {
    Marked Entry = Marked::storeEntry(Out << Comma);
    Out << Name << ' ' << Symbol::MapsTo << ' ' << Value;
  }
  for (const auto &[Serial, Contents] : Shown) {
    Marked Entry = Marked::storeEntry(Out << Comma);
    Out << '@' << Serial << ' ' << Symbol::MapsTo << ' ' << *Contents;
  }
  Out << '}';
}

} // namespace lockstep::plotkin
