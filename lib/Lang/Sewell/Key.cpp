// Variables have no names to begin with. Cells are numbered as they are first
// reached from the term, and those that it cannot reach by what they hold.

#include "Key.h"

#include "llvm/Support/LEB128.h"

namespace lockstep::sewell {

namespace {
class KeyWriter {
public:
  KeyWriter(raw_ostream &Out, const Store &S, size_t Named)
      : Out(Out), S(S), Numbers(S.size()) {
    for (size_t Slot = 0; Slot < Named; ++Slot)
      number(Slot);
  }

  void writeConfiguration(const Term &Whole);

private:
  size_t number(size_t Slot);
  void write(raw_ostream &To, const Term &E, bool NumbersCells);
  void writeNumberedCells();
  std::vector<size_t> unreachedCells();

  raw_ostream &Out;
  const Store &S;
  std::vector<size_t> Numbers; ///< From 1. A cell without one has 0.
  std::vector<size_t> Order;
  size_t Written = 0;
};
} // namespace

size_t KeyWriter::number(size_t Slot) {
  if (Numbers[Slot] == 0) {
    Order.push_back(Slot);
    Numbers[Slot] = Order.size();
  }
  return Numbers[Slot];
}

/// What a term takes from its source, apart from the names of its variables.
static void writeDetails(raw_ostream &To, const Expr &Source) {
  auto WriteType = [&](Type *Ty) {
    To << (Ty ? TypePrinter(TypePrinter::Naming::AsWritten)(Ty) : "") << ';';
  };
  if (Source.is(Form::Operation) || Source.is(Form::Logical))
    To << static_cast<char>(Source.Op);
  if (Source.is(Form::Field))
    To << Source.Name << ';';
  if (Source.is(Form::Inl) || Source.is(Form::Inr))
    WriteType(Source.Annotation);
  for (const Binder *Variable : Source.Binders)
    WriteType(Variable->Annotation);
  if (!Source.is(Form::Record))
    return;
  for (StringRef Label : Source.Fields->names())
    To << Label << ',';
  To << ';';
}

void KeyWriter::write(raw_ostream &To, const Term &E, bool NumbersCells) {
  To << static_cast<char>(E.kind());
  if (E.is(Form::Int))
    To << E.number() << ';';
  else if (E.is(Form::Bool) || E.is(Form::Variable))
    llvm::encodeULEB128(E.index(), To);
  else if (E.is(Form::Location) || E.is(Form::Thunk))
    llvm::encodeULEB128(NumbersCells ? number(E.index()) : Numbers[E.index()],
                        To);
  else if (E.source().is(E.kind()))
    writeDetails(To, E.source());
  for (const TermRef &Part : E.parts())
    write(To, *Part, NumbersCells);
}

/// Writing one may number more.
void KeyWriter::writeNumberedCells() {
  for (; Written < Order.size(); ++Written) {
    const Cell &Next = S[Order[Written]];
    Out << (!Next.Contents ? '-' : Next.IsThunk ? 'a' : 'l');
    if (Next.Contents)
      write(Out, *Next.Contents, /*NumbersCells=*/true);
  }
}

/// Those that hold other unreached cells come first, so as to number them.
std::vector<size_t> KeyWriter::unreachedCells() {
  std::vector<std::tuple<ptrdiff_t, std::string, size_t>> Ranked;
  for (size_t Slot = 0; Slot < S.size(); ++Slot) {
    if (Numbers[Slot] != 0)
      continue;
    std::string Outline(1, S[Slot].IsThunk);
    llvm::raw_string_ostream To(Outline);
    write(To, *S[Slot].Contents, /*NumbersCells=*/false);
    ptrdiff_t Zeros = llvm::count(Outline, '\0');
    Ranked.emplace_back(-Zeros, std::move(Outline), Slot);
  }
  llvm::sort(Ranked);
  std::vector<size_t> Slots;
  for (const auto &Each : Ranked)
    Slots.push_back(std::get<size_t>(Each));
  return Slots;
}

void KeyWriter::writeConfiguration(const Term &Whole) {
  write(Out, Whole, /*NumbersCells=*/true);
  writeNumberedCells();
  for (size_t Slot : unreachedCells()) {
    number(Slot);
    writeNumberedCells();
  }
}

void printKey(raw_ostream &Out, const Term &Whole, const Store &S,
              size_t Named) {
  KeyWriter(Out, S, Named).writeConfiguration(Whole);
}

} // namespace lockstep::sewell
