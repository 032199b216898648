#include "Checker/Environment.h"

#include "Checker/TypePrinter.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sml {

Scope::Mark Scope::mark() const {
  return {Values.mark(), Types.mark(), Structures.mark(), Signatures.mark(),
          Functors.mark()};
}

void Scope::open(const Environment &More) {
  Values.open(More.Values);
  Types.open(More.Types);
  Structures.open(More.Structures);
  Signatures.open(More.Signatures);
  Functors.open(More.Functors);
}

Environment Scope::since(const Mark &Start) const {
  return {Values.since(Start.Values), Types.since(Start.Types),
          Structures.since(Start.Structures),
          Signatures.since(Start.Signatures), Functors.since(Start.Functors)};
}

void Scope::forget(const Mark &Start) { hide(Start, mark()); }

void Scope::hide(const Mark &From, const Mark &To) {
  Values.hide(From.Values, To.Values);
  Types.hide(From.Types, To.Types);
  Structures.hide(From.Structures, To.Structures);
  Signatures.hide(From.Signatures, To.Signatures);
  Functors.hide(From.Functors, To.Functors);
}

namespace {
class EnvironmentPrinter {
public:
  EnvironmentPrinter(raw_ostream &Out, TypeStore &Types)
      : Out(Out), Types(Types) {}

  void print(const Environment &Members);

private:
  /// Structures can share parts, so that the whole is exponentially large.
  static constexpr unsigned DeepestIndent = 16;

  raw_ostream &startLine() { return Out.indent(Indent); }
  void printSignature(const Environment &Members);

  raw_ostream &Out;
  TypeStore &Types;
  unsigned Indent = 0;
};
} // namespace

void EnvironmentPrinter::printSignature(const Environment &Members) {
  if (Indent == DeepestIndent) {
    Out << "sig ... end";
    return;
  }
  Out << "sig\n";
  Indent += 2;
  print(Members);
  Indent -= 2;
  startLine() << "end";
}

void EnvironmentPrinter::print(const Environment &Members) {
  for (const auto &[Name, Entry] : Members.Signatures) {
    startLine() << "signature " << Name->Text << " = ";
    printSignature(*Entry.Members);
    Out << '\n';
  }
  for (const auto &[Name, Entry] : Members.Functors) {
    startLine() << "functor " << Name->Text << " (";
    printSignature(*Entry.Parameter.Members);
    Out << ") : ";
    printSignature(*Entry.Result);
    Out << '\n';
  }
  for (const auto &[Name, Inner] : Members.Structures) {
    startLine() << "structure " << Name->Text << " : ";
    printSignature(*Inner);
    Out << '\n';
  }
  for (const auto &[Name, Entry] : Members.Types)
    startLine() << describe(Name, Entry, Types) << '\n';
  for (const auto &[Name, Entry] : Members.Values)
    if (!Entry.IsConstructor || Entry.Kind == ValueEntry::Form::Exception)
      startLine() << describe(Name, Entry, Types) << '\n';
}

void print(raw_ostream &Out, const Environment &Members, TypeStore &Types) {
  EnvironmentPrinter(Out, Types).print(Members);
}

} // namespace lockstep::sml
