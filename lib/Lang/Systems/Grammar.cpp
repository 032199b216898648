// Context-free grammars, from section 1.3.3: wXv -> wxv if X -> x is in P.

#include "lockstep/Lang/Systems.h"

#include "System.h"

namespace lockstep::systems {

namespace {

constexpr StringRef ProductionName[] = {"production"};
constexpr RuleSet Rewriting = {"step", ProductionName};

constexpr Variant Leftmost = {"leftmost",
                              "Only the leftmost non-terminal is rewritten"};

using String = std::vector<Word>;

struct Grammar {
  static constexpr StringRef Noun = "context-free grammar";
  static constexpr StringRef Punctuation = "|";

  void read(LineReader &In, const FrontendJob &Job);
  void putEndingsFirst();
  /// None for a terminal.
  ArrayRef<String> productionsFor(const Word &Symbol) const {
    std::optional<unsigned> Number = NonTerminals.find(Symbol.Text);
    return Number ? ArrayRef(Productions[*Number]) : ArrayRef<String>();
  }

  Word Start;
  NameTable NonTerminals;
  std::vector<std::vector<String>> Productions;
  bool IsSpaced = false;
  bool IsLeftmost = false;
};

class GrammarRun : public ChoosingMachine<GrammarRun> {
public:
  GrammarRun(const Grammar &Given, RuleLog &Log)
      : ChoosingMachine(Rewriting, Log), Given(Given), Form{Given.Start} {}

  bool isFinal() override { return countChoices() == 0; }
  size_t countChoices() override;
  std::optional<Diagnostic> step(SmallVectorImpl<StringRef> *Rules) override;
  void printConfiguration(raw_ostream &Out) const override;
  void printLabel(raw_ostream &Out) const override {
    printString(Out << Rewritten << " -> ", *Production, Given.IsSpaced);
  }
  void printKey(raw_ostream &Out) const override {
    printString(Out, Form, Given.IsSpaced);
  }
  void printResult(raw_ostream &Out) const override {
    printKey(Out);
    Out << '\n';
  }

private:
  std::pair<size_t, size_t> locate(size_t Choice) const;

  const Grammar &Given;
  String Form;
  // The last step.
  StringRef Rewritten;
  const String *Production = nullptr;
};

} // namespace

/// line ::= non-terminal `->` symbols {`|` symbols}
void Grammar::read(LineReader &In, const FrontendJob &Job) {
  IsLeftmost = Job.Options.has(Leftmost.Name);
  In.forEachLine([&] {
    Word Left = In.expectWord("a non-terminal");
    if (Productions.empty())
      Start = Left;
    unsigned Number = NonTerminals.add(Left.Text);
    Productions.resize(NonTerminals.names().size());
    In.expect("->");
    do
      Productions[Number].push_back(In.words());
    while (In.accept("|"));
  });
  IsSpaced = !llvm::all_of(NonTerminals.names(), isOneCharacter);
  if (!IsSpaced)
    for (std::vector<String> &Alternatives : Productions)
      for (String &Each : Alternatives)
        Each = splitCharacters(Each);
  putEndingsFirst();
}

/// A single run takes the first choice. Each non-terminal puts first a
/// production that uses only those dealt with before it, so that the run ends.
void Grammar::putEndingsFirst() {
  std::vector<bool> CanEnd(Productions.size());
  auto Ends = [&](const String &Right) {
    return llvm::all_of(Right, [&](const Word &Symbol) {
      std::optional<unsigned> Number = NonTerminals.find(Symbol.Text);
      return !Number || CanEnd[*Number];
    });
  };
  for (bool HasGrown = true; std::exchange(HasGrown, false);) {
    for (auto [Number, Alternatives] : llvm::enumerate(Productions)) {
      auto Ending = llvm::find_if(Alternatives, Ends);
      if (CanEnd[Number] || Ending == Alternatives.end())
        continue;
      std::rotate(Alternatives.begin(), Ending, Ending + 1);
      CanEnd[Number] = HasGrown = true;
    }
  }
}

size_t GrammarRun::countChoices() {
  size_t Count = 0;
  for (const Word &Symbol : Form)
    if (Count == 0 || !Given.IsLeftmost)
      Count += Given.productionsFor(Symbol).size();
  return Count;
}

/// The position that \p Choice rewrites, and the number of its production.
std::pair<size_t, size_t> GrammarRun::locate(size_t Choice) const {
  size_t Position = 0;
  for (; Position < Form.size(); ++Position) {
    size_t Here = Given.productionsFor(Form[Position]).size();
    if (Choice < Here)
      break;
    Choice -= Here;
  }
  return {Position, Choice};
}

std::optional<Diagnostic> GrammarRun::step(SmallVectorImpl<StringRef> *Rules) {
  auto [Position, Number] = locate(fire(Rules));
  Rewritten = Form[Position].Text;
  Production = &Given.productionsFor(Form[Position])[Number];
  Form.insert(Form.erase(Form.begin() + Position), Production->begin(),
              Production->end());
  return std::nullopt;
}

void GrammarRun::printConfiguration(raw_ostream &Out) const {
  size_t Next = locate(Chosen).first;
  for (auto [Position, Symbol] : llvm::enumerate(Form)) {
    Out << (Position != 0 && Given.IsSpaced ? " " : "");
    Marked Redex = Marked::redexIf(Position == Next, Out);
    Out << Symbol.Text;
  }
  if (Form.empty())
    Out << "ε";
}

const Language Grammars = {"grammar", "A context-free grammar",
                           System<Grammar, GrammarRun>::check, Leftmost};

} // namespace lockstep::systems
