// Shows the oracle's terms, stores and results in source syntax.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_DISPLAY_H
#define LOCKSTEP_LIB_LANG_SEWELL_DISPLAY_H

#include "Term.h"

#include "llvm/ADT/StringSet.h"

namespace lockstep::sewell {

class Display {
public:
  Display(const Tree &Program, const NamedIntegers &Arguments);

  /// A term, as a part of a whole.
  struct View {
    TermRef Whole;
    /// The parts to take, one after another, to reach the term.
    ArrayRef<size_t> Path;
  };

  /// Prints `<e, s>`, where e is \p Shown. It marks the subterm \p Redex, which
  /// must stand only once in the configuration.
  void printConfiguration(raw_ostream &Out, const View &Shown, const Store &S,
                          const Term *Redex);
  /// Free variables appear as they were first written.
  void printTerm(raw_ostream &Out, const Term &Phrase, const Store &S);

  /// Prints \p Value at the program's type, and then the named locations.
  void printResult(raw_ostream &Out, const Term &Value, const Store &S) const;

  std::string nameOf(size_t Slot, const Store &S);

private:
  class Reader;

  void printValue(raw_ostream &Out, const Term &Value, Type *Ty,
                  const Store &S) const;
  void printOperand(raw_ostream &Out, const TermRef &Value, Type *Ty,
                    const Store &S) const;
  void printFields(raw_ostream &Out, const Term &Value, Type *Ty,
                   const Store &S) const;
  NamedIntegers namedPart(const Store &S) const;

  const Tree &Program;
  /// The run's arguments, which may name locations that the program does not.
  const NamedIntegers &Arguments;
  /// The names of the program's variables, and of the named locations.
  llvm::StringSet<> Taken;
  /// The numbers in the names of the allocated cells, which skip those taken.
  std::vector<size_t> Numbers;
};

} // namespace lockstep::sewell

#endif
