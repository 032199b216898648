// Each distinct subterm is written once and then named by its number, because
// closures share their parts, and in full would take exponential room.

#include "Key.h"

#include "lockstep/Semantics/Primitives.h"

#include "llvm/ADT/StringMap.h"

namespace lockstep::plotkin {

namespace {

class KeyWriter {
public:
  KeyWriter(raw_ostream &Out, const CheckedProgram &Source);
  void write(const Term &Phrase, const Store &Sigma);

private:
  size_t numberOf(const Term &Root);
  std::string describe(const Term &T);
  size_t numberOf(StringRef Name) {
    return Names.try_emplace(Name, Names.size()).first->second;
  }

  raw_ostream &Out;
  llvm::DenseMap<const Term *, size_t> Visited;
  llvm::StringMap<size_t> Distinct;
  llvm::StringMap<size_t> Names;
  llvm::DenseMap<int64_t, size_t> CellNumbers;
  std::vector<const Term *> Cells;
};

} // namespace

/// The names that a run prints keep their identity.
KeyWriter::KeyWriter(raw_ostream &Out, const CheckedProgram &Source)
    : Out(Out) {
  for (StringRef Name : Source.Variables)
    numberOf(Name);
  for (StringRef Name : llvm::make_first_range(Source.Ty->Attributes))
    numberOf(Name);
}

/// The parts of \p T have their numbers.
std::string KeyWriter::describe(const Term &T) {
  std::string Text;
  llvm::raw_string_ostream Line(Text);
  Line << static_cast<int>(T.Kind) << ' ' << static_cast<int>(T.Op) << ' '
       << T.IsTrue << T.WantsLocation << numberOf(T.Name) << ' ';
  if (isAllocatedCell(T)) {
    auto [Entry, IsNew] =
        CellNumbers.try_emplace(*T.Number.toInt64(), Cells.size());
    if (IsNew)
      Cells.push_back(&T);
    Line << Entry->second;
  } else {
    Line << T.Number;
  }
  for (const Formal &Each : T.Form)
    Line << ' ' << static_cast<int>(Each.By) << ':' << numberOf(Each.Name);
  for (const TermRef &Part : T.Parts)
    Line << ',' << Visited.at(Part.get());
  return Text;
}

size_t KeyWriter::numberOf(const Term &Root) {
  SmallVector<std::pair<const Term *, size_t>> Path = {{&Root, 0}};
  while (!Path.empty()) {
    auto &[Next, Done] = Path.back();
    if (Visited.contains(Next)) {
      Path.pop_back();
    } else if (Done < Next->Parts.size()) {
      Path.emplace_back(&Next->part(Done++), 0);
    } else {
      auto [Entry, IsNew] =
          Distinct.try_emplace(describe(*Next), Distinct.size());
      if (IsNew)
        Out << Entry->getKey() << ';';
      Visited[Next] = Entry->second;
    }
  }
  return Visited.at(&Root);
}

void KeyWriter::write(const Term &Phrase, const Store &Sigma) {
  numberOf(Phrase);
  // Contents may lead to further cells.
  for (size_t Next = 0; Next < Cells.size(); ++Next) {
    TermRef Contents = Sigma.contents(*Cells[Next]);
    std::string Number = Contents ? std::to_string(numberOf(*Contents)) : "";
    Out << '=' << Number << ';';
  }
  printStore(Out, Sigma.variables());
}

void printKey(raw_ostream &Out, const Term &Phrase, const Store &Sigma,
              const CheckedProgram &Source) {
  KeyWriter(Out, Source).write(Phrase, Sigma);
}

} // namespace lockstep::plotkin
