// A bound identifier is written as a number, given in the order of first use,
// and each scope ends with the numbers of what it bound. Names stay only where
// they can be seen from outside: free identifiers and attributes.
//
// What an environment or the store holds is closed. Each distinct such value is
// written once and then named by its number, because closures share their
// parts, and in full would take exponential room.

#include "Key.h"
#include "Scope.h"

#include "lockstep/Semantics/Primitives.h"

#include "llvm/ADT/StringMap.h"

namespace lockstep::plotkin {

namespace {

/// An identifier hides any later one of the same name.
using Identifiers = SmallVector<StringRef, 2>;

/// Numbers the values and the cells of one configuration.
class KeyWriter {
public:
  explicit KeyWriter(raw_ostream &Out) : Out(Out) {}
  void write(const Term &Phrase, const Store &Sigma);
  size_t numberOfClosed(const Term &Value);
  size_t numberOfCell(const Term &Cell);

private:
  raw_ostream &Out;
  llvm::DenseMap<const Term *, size_t> Visited;
  llvm::StringMap<size_t> Distinct;
  llvm::DenseMap<int64_t, size_t> CellNumbers;
  std::vector<const Term *> Cells;
};

/// Writes one closed term.
class TermWriter {
public:
  TermWriter(KeyWriter &Key, raw_ostream &Out) : Key(Key), Out(Out) {}
  /// Keeps the names of what \p T declares.
  void writeWhole(const Term &T) { writeNames(write(T)); }

private:
  /// Returns what \p T declares, which the caller must bind or name.
  Identifiers write(const Term &T);
  Identifiers writeParts(const Term &T);
  Identifiers writeInScope(ArrayRef<StringRef> Bound, const Term &Body);
  Identifiers writeRecursion(const Term &Rec);
  void writeUse(StringRef Name);
  void writeNames(ArrayRef<StringRef> Names);
  void writeBinder(StringRef Name);

  KeyWriter &Key;
  raw_ostream &Out;
  /// Zero until the first use.
  Scope<size_t> Numbers;
  size_t LastNumber = 0;
};

} // namespace

static Identifiers declaredBy(ArrayRef<Formal> Form) {
  Identifiers Declared;
  for (const Formal &Each : Form) {
    Declared.push_back(Each.Name);
    if (Each.isCopiedOut())
      Declared.push_back(Each.Destination);
  }
  return Declared;
}

void TermWriter::writeUse(StringRef Name) {
  size_t *Number = Numbers.find(Name);
  if (!Number)
    return writeNames(Name);
  if (*Number == 0)
    *Number = ++LastNumber;
  Out << '#' << *Number;
}

void TermWriter::writeNames(ArrayRef<StringRef> Names) {
  for (StringRef Name : Names)
    Out << '"' << Name << '"';
}

/// Leaves zero for any identifier that this one hides.
void TermWriter::writeBinder(StringRef Name) {
  Out << '/' << std::exchange(*Numbers.find(Name), 0);
}

Identifiers TermWriter::writeInScope(ArrayRef<StringRef> Bound,
                                     const Term &Body) {
  Scope<size_t>::Extension Inner(Numbers);
  for (StringRef Name : Bound)
    Inner.bind(Name, 0);
  Identifiers Declared = write(Body);
  for (StringRef Name : Bound)
    writeBinder(Name);
  return Declared;
}

/// The order of the recursive identifiers depends on their names, so they are
/// written in the order of their declarations.
Identifiers TermWriter::writeRecursion(const Term &Rec) {
  if (!Rec.Ty)
    return write(Rec.part(0));
  Scope<size_t>::Extension Inner(Numbers);
  for (StringRef Name : llvm::make_first_range(Rec.Ty->Attributes))
    Inner.bind(Name, 0);
  Identifiers Declared = write(Rec.part(0));
  for (StringRef Name : Declared) {
    Out << ',';
    if (!Rec.Ty->Attributes.contains(Name))
      continue;
    writeBinder(Name);
    if (Rec.Parts.size() == 2)
      write(*valueIn(Rec.part(1), Name));
  }
  return Declared;
}

Identifiers TermWriter::writeParts(const Term &T) {
  switch (T.Kind) {
  case TermKind::Let:
  case TermKind::Block:
  case TermKind::Private:
    return writeInScope(write(T.part(0)), T.part(1));
  case TermKind::Sequential:
  case TermKind::Initial:
  case TermKind::Simultaneous: {
    Identifiers First = write(T.part(0));
    Identifiers Declared = T.is(TermKind::Simultaneous)
                               ? write(T.part(1))
                               : writeInScope(First, T.part(1));
    Declared.append(First);
    return Declared;
  }
  case TermKind::Rec:
    return writeRecursion(T);
  case TermKind::Lambda:
  case TermKind::Closure:
    writeNames(writeInScope(declaredBy(T.Form), T.part(0)));
    return {};
  case TermKind::Final:
    for (StringRef Name : declaredBy(T.Form))
      writeUse(Name);
    return write(T.part(0));
  case TermKind::Environment: {
    Identifiers Declared;
    for (const TermRef &Binding : T.Parts) {
      Out << ',' << Key.numberOfClosed(Binding->part(0));
      Declared.push_back(Binding->Name);
    }
    return Declared;
  }
  default:
    for (const TermRef &Part : T.Parts)
      writeWhole(*Part);
  }

  if (T.is(TermKind::Simple))
    return declaredBy(T.Form);
  if (T.is(TermKind::Definition) || T.is(TermKind::Alias) ||
      T.is(TermKind::Module))
    return {T.Name};
  if (T.is(TermKind::Identifier))
    writeUse(T.Name);
  else if (T.is(TermKind::Select) || T.is(TermKind::Location))
    writeNames(T.Name);
  // A module, or the call of a class, declares its attributes.
  if (!T.Ty)
    return {};
  return Identifiers(llvm::make_first_range(T.Ty->Attributes));
}

Identifiers TermWriter::write(const Term &T) {
  Out << '(' << static_cast<int>(T.Kind) << ' ' << static_cast<int>(T.Op) << ' '
      << T.IsTrue << T.WantsLocation;
  if (isAllocatedCell(T))
    Out << Key.numberOfCell(T);
  else
    Out << T.Number;
  for (const Formal &Each : T.Form)
    Out << ' ' << static_cast<int>(Each.By);
  Identifiers Declared = writeParts(T);
  Out << ')';
  return Declared;
}

size_t KeyWriter::numberOfCell(const Term &Cell) {
  auto [Entry, IsNew] =
      CellNumbers.try_emplace(*Cell.Number.toInt64(), Cells.size());
  if (IsNew)
    Cells.push_back(&Cell);
  return Entry->second;
}

size_t KeyWriter::numberOfClosed(const Term &Value) {
  if (auto Found = Visited.find(&Value); Found != Visited.end())
    return Found->second;
  std::string Text;
  llvm::raw_string_ostream Line(Text);
  TermWriter(*this, Line).writeWhole(Value);
  auto [Entry, IsNew] = Distinct.try_emplace(Text, Distinct.size());
  if (IsNew)
    Out << Text << ';';
  return Visited[&Value] = Entry->second;
}

void KeyWriter::write(const Term &Phrase, const Store &Sigma) {
  numberOfClosed(Phrase);
  // Contents may lead to further cells.
  for (size_t Next = 0; Next < Cells.size(); ++Next) {
    TermRef Contents = Sigma.contents(*Cells[Next]);
    std::string Number =
        Contents ? std::to_string(numberOfClosed(*Contents)) : "";
    Out << '=' << Number << ';';
  }
  printStore(Out, Sigma.variables());
}

void printKey(raw_ostream &Out, const Term &Phrase, const Store &Sigma) {
  KeyWriter(Out).write(Phrase, Sigma);
}

} // namespace lockstep::plotkin
