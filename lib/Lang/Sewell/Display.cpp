// A term is printed by reading it back into a syntax tree. Each variable keeps
// its name, unless that would capture something that substitution has put in
// its scope; then it gets primes.

#include "Display.h"

#include "lockstep/Frontend/SyntaxTree.h"
#include "lockstep/Semantics/Notation.h"
#include "lockstep/Semantics/Primitives.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::sewell {

/// Substitution shares values, so a term's text can be exponentially longer
/// than the run that made it. The phrases after this many are left out.
static constexpr size_t MostPhrases = 4'000'000;

class Display::Reader {
public:
  Reader(Display &Names, const Store &S, const Term *Redex = nullptr)
      : Names(Names), S(S), Redex(Redex) {}

  void print(raw_ostream &Out, const Term &Whole, ArrayRef<size_t> Path = {});

private:
  Expr *read(const Term &Phrase);
  void readParts(const Term &Phrase, Expr &E);
  void protect(StringRef Name, const Binder *Meant);
  StringRef freshName(StringRef Name);

  Display &Names;
  const Store &S;
  const Term *Redex;
  const Expr *Marked = nullptr;
  ExprArena Exprs;
  size_t Phrases = 0;
  std::vector<const Binder *> Scope;
  /// For each name, the binders in scope that still have it.
  llvm::StringMap<SmallVector<Binder *, 1>> Bearers;
  llvm::StringSet<> Invented;
};

void Display::Reader::print(raw_ostream &Out, const Term &Whole,
                            ArrayRef<size_t> Path) {
  const Expr *Shown = read(Whole);
  for (size_t Part : Path)
    if (!Shown->Parts.empty())
      Shown = Shown->Parts[Part];
  sewell::print(Out, *Shown, Marked);
}

StringRef Display::Reader::freshName(StringRef Name) {
  constexpr size_t MostPrimes = 2;
  std::string Fresh = Name.str();
  for (size_t Tries = 0;
       Names.Taken.contains(Fresh) || Invented.contains(Fresh); ++Tries)
    Fresh = Tries < MostPrimes
                ? Fresh + "'"
                : (Name + "_" + Twine(Invented.size() + Tries)).str();
  return Invented.insert(Fresh).first->getKey();
}

/// Renames the binders that would keep \p Name from meaning \p Meant.
void Display::Reader::protect(StringRef Name, const Binder *Meant) {
  auto &Rivals = Bearers[Name];
  while (!Rivals.empty() && Rivals.back() != Meant)
    Rivals.pop_back_val()->Name = freshName(Name);
}

Expr *Display::Reader::read(const Term &Phrase) {
  if (++Phrases > MostPhrases) {
    Expr *Gap = Exprs.make(Form::Variable, {});
    Gap->Name = "...";
    return Gap;
  }
  const Expr &Source = Phrase.source();
  Expr *E = Exprs.make(Phrase.kind(), {});
  if (&Phrase == Redex)
    Marked = E;
  E->Number = Phrase.number();
  E->Truth = Phrase.truth();
  E->Op = Source.Op;
  E->Name = Source.Name;
  E->Fields = Source.Fields;
  E->Annotation = Source.Annotation;
  if (Phrase.is(Form::Location) || Phrase.is(Form::Thunk)) {
    E->Name = Invented.insert(Names.nameOf(Phrase.index(), S)).first->getKey();
    protect(E->Name, nullptr);
  } else if (Phrase.is(Form::Variable) && Phrase.index() < Scope.size()) {
    E->Target = Scope[Scope.size() - 1 - Phrase.index()];
    protect(E->Target->Name, E->Target);
  }
  readParts(Phrase, *E);
  return E;
}

void Display::Reader::readParts(const Term &Phrase, Expr &E) {
  if (Phrase.source().is(Phrase.kind()))
    for (const Binder *Variable : Phrase.source().Binders)
      E.Binders.push_back(Exprs.copy(*Variable));
  for (auto [Index, Part] : llvm::enumerate(Phrase.parts())) {
    for (Binder *Variable : E.bindersOver(Index)) {
      Scope.push_back(Variable);
      Bearers[Variable->Name].push_back(Variable);
    }
    E.Parts.push_back(read(*Part));
    for (Binder *Variable : llvm::reverse(E.bindersOver(Index))) {
      Scope.pop_back();
      if (auto &Rivals = Bearers[Variable->Name]; !Rivals.empty())
        Rivals.pop_back();
    }
  }
}

Display::Display(const Tree &Program, const NamedIntegers &Arguments)
    : Program(Program), Arguments(Arguments) {
  for (const Binder &Variable : Program.Exprs.binders())
    Taken.insert(Variable.Name);
  for (const NamedLocation &Each : Program.Locations)
    Taken.insert(Each.Name);
  for (const auto &[Name, Value] : Arguments)
    Taken.insert(Name);
}

/// Allocated locations are l1, l2 and so on. Thunks have an `a` instead.
std::string Display::nameOf(size_t Slot, const Store &S) {
  if (Slot < Program.Locations.size())
    return Program.Locations[Slot].Name.str();
  size_t Position = Slot - Program.Locations.size();
  size_t Next = Numbers.empty() ? 1 : Numbers.back() + 1;
  for (; Numbers.size() <= Position; ++Next)
    if (std::string Digits = std::to_string(Next);
        !Taken.contains("l" + Digits) && !Taken.contains("a" + Digits))
      Numbers.push_back(Next);
  return (S[Slot].IsThunk ? "a" : "l") + std::to_string(Numbers[Position]);
}

NamedIntegers Display::namedPart(const Store &S) const {
  NamedIntegers Named = Arguments;
  for (auto [Slot, Location] : llvm::enumerate(Program.Locations))
    if (const TermRef &Contents = S[Slot].Contents)
      Named[Location.Name.str()] = Contents->number();
  return Named;
}

void Display::printTerm(raw_ostream &Out, const Term &Phrase, const Store &S) {
  Reader(*this, S).print(Out, Phrase);
}

void Display::printConfiguration(raw_ostream &Out, const View &Shown,
                                 const Store &S, const Term *Redex) {
  Out << Symbol::Open;
  Reader(*this, S, Redex).print(Out, *Shown.Whole, Shown.Path);
  Out << ", {";
  llvm::ListSeparator Comma;
  auto PrintEntry = [&](StringRef Name, function_ref<void()> PrintContents) {
    Out << Comma;
    Marked Entry = Marked::storeEntry(Out);
    Out << Name << ' ' << Symbol::MapsTo << ' ';
    PrintContents();
  };
  for (const auto &Named : namedPart(S))
    PrintEntry(Named.first, [&] { Out << Named.second; });
  for (size_t Slot = Program.Locations.size(); Slot < S.size(); ++Slot)
    PrintEntry(nameOf(Slot, S),
               [&] { Reader(*this, S, Redex).print(Out, *S[Slot].Contents); });
  Out << '}' << Symbol::Close;
}

void Display::printResult(raw_ostream &Out, const Term &Value,
                          const Store &S) const {
  printValue(Out, Value, Program.Root->Ty->resolved(), S);
  Out << '\n';
  printStore(Out, namedPart(S));
}

void Display::printValue(raw_ostream &Out, const Term &Value, Type *Ty,
                         const Store &S) const {
  switch (Ty->Kind) {
  case TypeKind::Int:
    Out << Value.number();
    return;
  case TypeKind::Bool:
    Out << (Value.truth() ? "true" : "false");
    return;
  case TypeKind::Unit:
    Out << "skip";
    return;
  case TypeKind::Function:
    Out << "<fn>";
    return;
  case TypeKind::Product:
  case TypeKind::Record:
    return printFields(Out, Value, Ty, S);
  case TypeKind::Sum:
    Out << (Value.is(Form::Inl) ? "inl " : "inr ");
    return printOperand(Out, Value.part(0), Ty->part(Value.is(Form::Inr)), S);
  case TypeKind::Ref:
    Out << "ref ";
    return printOperand(Out, S[Value.index()].Contents, Ty->part(0), S);
  case TypeKind::List:
    Out << '[';
    for (const Term *Rest = &Value; Rest->is(Form::Cons);
         Rest = Rest->part(1).get())
      printValue(Out << (Rest == &Value ? "" : ", "), *Rest->part(0),
                 Ty->part(0), S);
    Out << ']';
    return;
  default:
    Out << "<top>";
  }
}

/// What follows `inl`, `inr` or `ref`.
void Display::printOperand(raw_ostream &Out, const TermRef &Value, Type *Ty,
                           const Store &S) const {
  ParenthesesIf Nested(Ty->is(TypeKind::Sum) || Ty->is(TypeKind::Ref), Out);
  if (Value)
    printValue(Out, *Value, Ty, S);
  else
    Out << "<absent>";
}

/// A record may have more fields than its type, and in another order.
void Display::printFields(raw_ostream &Out, const Term &Value, Type *Ty,
                          const Store &S) const {
  llvm::ListSeparator Comma;
  Out << (Ty->Fields ? '{' : '(');
  for (size_t Index = 0; Index < Ty->Parts.size(); ++Index) {
    Out << Comma;
    size_t Position = Index;
    if (Ty->Fields) {
      StringRef Label = Ty->Fields->names()[Index];
      Out << Label << " = ";
      Position = *Value.source().Fields->find(Label);
    }
    printValue(Out, *Value.part(Position), Ty->part(Index), S);
  }
  Out << (Ty->Fields ? '}' : ')');
}

} // namespace lockstep::sewell
