// Prints the tree as source text. An operand is put in parentheses unless it
// is atomic or an application, so the text depends on no operator's precedence.

#include "Syntax/Syntax.h"
#include "lockstep/Frontend/SyntaxTree.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sml::syntax {

/// Deeper declarations are indented no further, so that the text stays linear.
static constexpr unsigned DeepestIndent = 40;

std::string LongName::spelling() const {
  std::string Text;
  for (Symbol Each : Qualifiers)
    Text += (Each->Text + ".").str();
  return Text + Id->Text.str();
}

static raw_ostream &printQuoted(raw_ostream &Out, StringRef Bytes) {
  Out << '"';
  for (unsigned char Byte : Bytes) {
    if (Byte == '"' || Byte == '\\')
      Out << '\\' << Byte;
    else if (Byte == '\n')
      Out << "\\n";
    else if (llvm::isPrint(Byte))
      Out << Byte;
    else
      Out << llvm::format("\\%03u", Byte);
  }
  return Out << '"';
}

raw_ostream &operator<<(raw_ostream &Out, const Constant &Literal) {
  const Integer &Number = Literal.Number;
  switch (Literal.Kind) {
  case Constant::Form::Integer:
    return Number.isNegative() ? Out << '~' << -Number : Out << Number;
  case Constant::Form::Word:
    return Out << "0w" << Number;
  case Constant::Form::Real:
    return Out << Literal.Text;
  case Constant::Form::Character:
    return printQuoted(Out << '#',
                       std::string(1, static_cast<char>(Number.lowBits())));
  case Constant::Form::String:
    return printQuoted(Out, Literal.Text);
  }
  llvm_unreachable("a constant has one of those forms");
}

namespace {
class Printer {
public:
  explicit Printer(raw_ostream &Out) : Out(Out) {}

  void print(const Declaration *Phrase);

private:
  void print(const char *Text) { Out << Text; }
  void print(const Name &Id) { Out << Id.Id->Text; }
  void print(const LongName &Id);
  void print(const Type *Phrase, Type::Form Loosest = Type::Form::Function);
  void print(const Pattern *Phrase,
             Pattern::Form Loosest = Pattern::Form::Layered);
  void print(const Expression *Phrase,
             Expression::Form Loosest = Expression::Form::Fn);
  void print(const Structure *Phrase);
  void print(const Signature *Phrase);
  void print(const TypeBinding &Binding);
  void print(const FunctionBinding &Binding);
  void print(const std::vector<Rule> &Match);
  void print(const Declarations &Nested);

  template <typename... Parts> void put(const Parts &...Each) {
    (print(Each), ...);
  }
  template <typename Range> void join(const Range &Items, StringRef Between) {
    llvm::interleave(
        Items, Out, [&](const auto &Each) { print(Each); }, Between);
  }
  template <typename Node> void printFields(const Node &Record, StringRef Sign);
  void printParameters(ArrayRef<Name> Variables);
  void printAtom(const Expression &Phrase);
  void printValues(const Declaration &Phrase);
  void printEntries(const Declaration &Phrase, const char *BeforeType);
  void printDatatypes(const Declaration &Phrase);
  void printModules(const Declaration &Phrase);
  void printFixity(const Declaration &Phrase);

  raw_ostream &Out;
  unsigned Indent = 0;
};
} // namespace

/// The space keeps a `*` from opening or closing a comment.
void Printer::print(const LongName &Id) {
  std::string Text = Id.spelling();
  Out << (Id.HasOp ? "op " : "") << Text << (Text.ends_with('*') ? " " : "");
}

template <typename Node>
void Printer::printFields(const Node &Record, StringRef Sign) {
  llvm::ListSeparator Comma;
  for (auto [Label, Part] : llvm::zip_equal(Record.Labels, Record.Parts)) {
    Out << Comma << Label.Id->Text << Sign;
    print(Part);
  }
}

void Printer::print(const Type *Phrase, Type::Form Loosest) {
  using enum Type::Form;
  bool IsCompound = Phrase->Kind == Function || Phrase->Kind == Tuple;
  ParenthesesIf Guard(
      IsCompound && Loosest != Function && Loosest != Phrase->Kind, Out);
  ArrayRef<const Type *> Parts = Phrase->Parts;
  switch (Phrase->Kind) {
  case Variable:
    return print(Phrase->Head);
  case Record:
    Out << '{';
    printFields(*Phrase, " : ");
    return print("}");
  case Tuple:
    return llvm::interleave(
        Parts, Out, [&](const Type *Each) { print(Each, Constructed); }, " * ");
  case Constructed:
    if (Parts.size() == 1) {
      print(Parts[0], Constructed);
    } else if (!Parts.empty()) {
      ParenthesesIf Arguments(true, Out);
      join(Parts, ", ");
    }
    return put(Parts.empty() ? "" : " ", Phrase->Head);
  case Function:
    print(Parts[0], Tuple);
    return put(" -> ", Parts[1]);
  }
}

void Printer::print(const Pattern *Phrase, Pattern::Form Loosest) {
  using enum Pattern::Form;
  ParenthesesIf Guard(Phrase->Kind > Loosest, Out);
  ArrayRef<const Pattern *> Parts = Phrase->Parts;
  switch (Phrase->Kind) {
  case Wildcard:
    return print("_");
  case Constant:
    Out << *Phrase->Literal;
    return;
  case Identifier:
    return print(Phrase->Head);
  case Record:
    Out << '{';
    printFields(*Phrase, " = ");
    if (Phrase->IsFlexible)
      Out << (Parts.empty() ? "..." : ", ...");
    return print("}");
  case Tuple:
  case List:
    Out << (Phrase->Kind == List ? '[' : '(');
    join(Parts, ", ");
    return print(Phrase->Kind == List ? "]" : ")");
  case Apply:
    put(Phrase->Head, " ");
    return print(Parts[0], List);
  case Infix:
    print(Parts[0], Apply);
    Out << ' ' << Phrase->Head.Id->Text << ' ';
    return print(Parts[1], Apply);
  case Typed:
    print(Parts[0], Infix);
    return put(" : ", Phrase->Annotation);
  case Layered:
    print(Phrase->Head);
    if (Phrase->Annotation)
      put(" : ", Phrase->Annotation);
    return put(" as ", Parts[0]);
  }
}

void Printer::print(const std::vector<Rule> &Match) {
  llvm::ListSeparator Bar(" | ");
  for (const Rule &Each : Match) {
    Out << Bar;
    put(Each.Patterns[0], " => ");
    print(Each.Body, Expression::Form::OrElse);
  }
}

void Printer::printAtom(const Expression &Phrase) {
  using enum Expression::Form;
  switch (Phrase.Kind) {
  case Constant:
    Out << *Phrase.Literal;
    return;
  case Identifier:
    return print(Phrase.Head);
  case Record:
    Out << '{';
    printFields(Phrase, " = ");
    return print("}");
  case Selector:
    return put(llvm::isAlnum(Phrase.Head.Id->Text[0]) ? "#" : "# ",
               Phrase.Head);
  case Let:
    return put("let", Phrase.Locals, "in ", Phrase.Parts[0], " end");
  default:
    Out << (Phrase.Kind == List ? '[' : '(');
    join(Phrase.Parts, Phrase.Kind == Sequence ? "; " : ", ");
    return print(Phrase.Kind == List ? "]" : ")");
  }
}

void Printer::print(const Expression *Phrase, Expression::Form Loosest) {
  using enum Expression::Form;
  ParenthesesIf Guard(Phrase->Kind > Loosest, Out);
  ArrayRef<const Expression *> Parts = Phrase->Parts;
  switch (Phrase->Kind) {
  case Apply:
    print(Parts[0], Apply);
    Out << ' ';
    return print(Parts[1], Let);
  case Infix:
    print(Parts[0], Apply);
    Out << ' ' << Phrase->Head.Id->Text << ' ';
    return print(Parts[1], Apply);
  case Typed:
    print(Parts[0], Infix);
    return put(" : ", Phrase->Annotation);
  case AndAlso:
  case OrElse:
    print(Parts[0], Phrase->Kind);
    Out << (Phrase->Kind == AndAlso ? " andalso " : " orelse ");
    return print(Parts[1], Typed);
  case Handle:
    print(Parts[0], OrElse);
    return put(" handle ", Phrase->Rules);
  case Raise:
    return put("raise ", Parts[0]);
  case If:
    return put("if ", Parts[0], " then ", Parts[1], " else ", Parts[2]);
  case While:
    return put("while ", Parts[0], " do ", Parts[1]);
  case Case:
    return put("case ", Parts[0], " of ", Phrase->Rules);
  case Fn:
    return put("fn ", Phrase->Rules);
  default:
    return printAtom(*Phrase);
  }
}

void Printer::print(const Declarations &Nested) {
  for (const Declaration *Each : Nested) {
    llvm::SaveAndRestore Deeper(Indent, std::min(Indent + 2, DeepestIndent));
    (Out << '\n').indent(Indent);
    print(Each);
  }
  (Out << '\n').indent(Indent);
}

void Printer::printParameters(ArrayRef<Name> Variables) {
  {
    ParenthesesIf Guard(Variables.size() > 1, Out);
    join(Variables, ", ");
  }
  Out << (Variables.empty() ? "" : " ");
}

void Printer::print(const FunctionBinding &Binding) {
  llvm::ListSeparator Bar(" | ");
  for (const Rule &Clause : Binding.Clauses) {
    Out << Bar;
    print(Binding.Head);
    for (const Pattern *Each : Clause.Patterns) {
      Out << ' ';
      print(Each, Pattern::Form::List);
    }
    if (Clause.Result)
      put(" : ", Clause.Result);
    Out << " = ";
    print(Clause.Body, Binding.Clauses.size() == 1 ? Expression::Form::Fn
                                                   : Expression::Form::OrElse);
  }
}

void Printer::printValues(const Declaration &Phrase) {
  printParameters(Phrase.TypeVariables);
  join(Phrase.Functions, " and ");
  for (auto [Index, Each] : llvm::enumerate(Phrase.Values))
    put(Index == 0 ? "" : " and ", Index == Phrase.FirstRecursive ? "rec " : "",
        Each.Patterns[0], " = ", Each.Body);
}

void Printer::print(const TypeBinding &Binding) {
  printParameters(Binding.Parameters);
  print(Binding.Head);
  if (Binding.Body)
    put(" = ", Binding.Body);
  for (auto [Index, Each] : llvm::enumerate(Binding.Constructors)) {
    put(Index == 0 ? " = " : " | ", Each.Head);
    if (Each.Annotation)
      put(" of ", Each.Annotation);
  }
}

void Printer::printDatatypes(const Declaration &Phrase) {
  join(Phrase.Datatypes, " and ");
  Out << (Phrase.Types.empty() ? "" : " withtype ");
  join(Phrase.Types, " and ");
}

void Printer::printEntries(const Declaration &Phrase, const char *BeforeType) {
  for (auto [Index, Each] : llvm::enumerate(Phrase.Entries)) {
    put(Index == 0 ? "" : " and ", Each.Head);
    if (Each.Annotation)
      put(BeforeType, Each.Annotation);
    if (Each.Original.Id)
      put(" = ", Each.Original);
  }
}

void Printer::print(const Structure *Phrase) {
  switch (Phrase->Kind) {
    using enum Structure::Form;
  case Struct:
    return put("struct", Phrase->Members, "end");
  case Identifier:
    return print(Phrase->Head);
  case Transparent:
    return put(Phrase->Inner, " : ", Phrase->Interface);
  case Opaque:
    return put(Phrase->Inner, " :> ", Phrase->Interface);
  case Apply:
    return put(Phrase->Head, " (", Phrase->Inner, ")");
  case Let:
    return put("let", Phrase->Members, "in ", Phrase->Inner, " end");
  }
}

void Printer::print(const Signature *Phrase) {
  if (Phrase->Kind == Signature::Form::Sig)
    put("sig", Phrase->Specifications, "end");
  else if (Phrase->Kind == Signature::Form::Where)
    put(Phrase->Inner, " where type ", Phrase->Realisation);
  else
    print(Phrase->Head);
}

void Printer::printModules(const Declaration &Phrase) {
  for (auto [Index, Each] : llvm::enumerate(Phrase.Modules)) {
    put(Index == 0 ? "" : " and ", Each.Head);
    if (Phrase.Kind == Declaration::Form::Signature)
      put(" = ", Each.Interface);
    else if (Each.Parameter.Id)
      put(" (", Each.Parameter, " : ", Each.Interface, ")");
    else if (Phrase.Kind == Declaration::Form::Functor)
      put(" (", Each.Interface->Specifications, ")");
    else if (Each.Interface)
      put(" : ", Each.Interface);
    if (Each.Body)
      put(" = ", Each.Body);
  }
}

void Printer::printFixity(const Declaration &Phrase) {
  if (Phrase.Status.Kind == Fixity::Form::Nonfix)
    Out << "nonfix ";
  else
    Out << (Phrase.Status.Kind == Fixity::Form::Left ? "infix " : "infixr ")
        << Phrase.Status.Precedence << ' ';
  join(Phrase.Names, " ");
}

/// In the order of Declaration::Form.
static constexpr const char *Keywords[] = {
    "val ",         "fun ",  "type ", "datatype ", "datatype ",  "abstype ",
    "exception ",   "local", "open ", "",          "structure ", "signature ",
    "functor ",     ";",     "val ",  "eqtype ",   "include ",   "sharing ",
    "sharing type "};

void Printer::print(const Declaration *Phrase) {
  Out << Keywords[static_cast<size_t>(Phrase->Kind)];
  switch (Phrase->Kind) {
    using enum Declaration::Form;
  case Val:
  case Fun:
    return printValues(*Phrase);
  case Type:
  case Eqtype:
    return join(Phrase->Types, " and ");
  case Datatype:
    return printDatatypes(*Phrase);
  case Replication:
    return join(Phrase->Names, " = datatype ");
  case Abstype:
    printDatatypes(*Phrase);
    return put(" with", Phrase->Body, "end");
  case Exception:
    return printEntries(*Phrase, " of ");
  case ValSpecification:
    return printEntries(*Phrase, " : ");
  case Local:
    return put(Phrase->Hidden, "in", Phrase->Body, "end");
  case Open:
    return join(Phrase->Names, " ");
  case Fixity:
    return printFixity(*Phrase);
  case Structure:
  case Signature:
  case Functor:
    return printModules(*Phrase);
  case Include:
    for (auto [Index, Each] : llvm::enumerate(Phrase->Modules))
      put(Index == 0 ? "" : " ", Each.Interface);
    return;
  case Sharing:
  case TypeSharing:
    return join(Phrase->Names, " = ");
  case Semicolon:
    return;
  }
}

void print(raw_ostream &Out, const Declarations &Program) {
  for (const Declaration *Each : Program) {
    Printer(Out).print(Each);
    Out << '\n';
  }
}

} // namespace lockstep::sml::syntax
