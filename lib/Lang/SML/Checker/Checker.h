// Elaboration: the static semantics of the Core and the Modules. It infers
// types, and writes the program of Core.h as it goes.

#ifndef LOCKSTEP_LIB_LANG_SML_CHECKER_CHECKER_H
#define LOCKSTEP_LIB_LANG_SML_CHECKER_CHECKER_H

#include "Checker/Realiser.h"
#include "Checker/Unifier.h"
#include "lockstep/Support/Diagnostics.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sml {

/// What to do about a program that is legal but doubtful.
struct Cautions {
  enum class Response { Ignore, Warn, Reject };

  Response NonexhaustiveMatch = Response::Warn;
  Response NonexhaustiveBind = Response::Warn;
  Response RedundantMatch = Response::Warn;
};

class Checker {
public:
  /// `int` has \p IntBits, or with 0 is unbounded.
  Checker(core::Program &Output, TypeStore &Types, unsigned IntBits,
          Diagnostics &Report);

  /// Elaborates a file in \p Within, which gains its bindings.
  void checkFile(const SourceFile &Source, const syntax::Declarations &Program,
                 Scope &Within);

  // Prelude.cpp
  /// As checkFile, with the built-in types first and the primitives after.
  void checkPrelude(const SourceFile &Source,
                    const syntax::Declarations &Program, Scope &Within);
  /// Ends the Basis, whose exports these are.
  void leaveLibrary(const Environment &Exports);
  /// Adds a call of \p Procedure, which takes `()`, to the program.
  void addCall(const ValueEntry &Procedure);

  Cautions Doubts;

private:
  friend class Matcher;

  using Expression = core::Expression;
  using Pattern = core::Pattern;
  using Row = SmallVector<const Pattern *, 1>;

  /// The variables of a pattern, or of several that go together.
  using PatternVariables = Bindings<ValueEntry>;
  /// The names that one declaration binds, which must differ.
  using NameSet = llvm::SmallDenseMap<Symbol, SourceRange>;

  struct Frame {
    unsigned Depth = 0;
    unsigned Size = 0;
  };

  // Checker.cpp: names, limits, and what waits for its context.
  Location at(SourceRange Range) const { return {File, Range}; }
  Diagnostic &error(SourceRange Range, const Twine &Message) {
    return Report.error(*File, Range, Message);
  }
  bool isBeyondLimits(SourceRange Range);
  template <typename Entry>
  const Entry *lookUp(const syntax::LongName &Name, StringRef Sort,
                      ScopedTable<Entry> Scope::*Table,
                      Bindings<Entry> Environment::*Members, bool IsRequired);
  const ValueEntry *lookUpValue(const syntax::LongName &Name,
                                bool IsRequired = true);
  const TypeEntry *lookUpType(const syntax::LongName &Name);
  const Environment *lookUpStructure(const syntax::LongName &Name);
  const Signature *lookUpSignature(const syntax::Name &Name);
  const FunctorEntry *lookUpFunctor(const syntax::Name &Name);
  void checkDistinct(NameSet &Seen, const syntax::Name &Name, StringRef Where);
  void checkBindable(const syntax::Name &Name, bool AsConstructor);
  std::string pathInto(Symbol Structure) const;
  core::Variable *createVariable(Symbol Name);
  core::Declaration &declare(core::Declaration::Form Kind, SourceRange Range);
  Type *freshType() { return Types.variable(Level); }
  Type *flexibleRecord(ArrayRef<Symbol> Labels, ArrayRef<Type *> Fields,
                       SourceRange Range);
  std::pair<Type *, ArrayRef<Type *>> instantiate(const Scheme &General,
                                                  SourceRange Range);
  const core::Constant *checkConstant(const syntax::Constant &Literal,
                                      SourceRange Range);
  void resolveOverloading();
  void checkRange(core::Constant &Literal);
  void resolveRecords();

  // Mismatch.cpp
  /// Unifies the types, or else reports that \p What has the wrong type.
  /// Returns the message if there is one.
  Diagnostic *require(Type *Found, Type *Expected, SourceRange Range,
                      const Twine &What);
  Diagnostic *reportMismatch(const Clash &Failure, Type *Found, Type *Expected,
                             SourceRange Range, const Twine &What);
  void explain(Diagnostic &Error, const Clash &Failure, Type *Found,
               Type *Expected, class TypePrinter &Show);

  // CheckTypes.cpp
  Type *checkType(const syntax::Type &Phrase);
  Type *checkConstructed(const syntax::Type &Phrase,
                         ArrayRef<Type *> Arguments);
  /// The position of each label among the \p Sorted ones.
  std::vector<unsigned> sortLabels(ArrayRef<syntax::Name> Labels,
                                   std::vector<Symbol> &Sorted);
  Type *rigidVariable(Symbol Name);
  ArrayRef<Type *> bindParameters(ArrayRef<syntax::Name> Parameters);
  Scheme checkTypeFunction(const syntax::TypeBinding &Binding);
  TypeName *createName(const syntax::TypeBinding &Binding, Equality Admits);
  void checkAbbreviations(ArrayRef<syntax::TypeBinding> Group, NameSet &Seen);
  std::vector<TypeName *> checkDatatypes(const syntax::Declaration &Phrase);
  TypeEntry checkConstructors(const syntax::TypeBinding &Binding,
                              TypeName *Name, NameSet &Seen);
  void maximiseEquality(ArrayRef<TypeName *> Group);
  void checkReplication(const syntax::Declaration &Phrase);
  void bindType(Symbol Name, const TypeEntry &Entry);

  // CheckPatterns.cpp
  struct TypedPattern {
    const Pattern *Checked;
    Type *Ty;
  };
  TypedPattern checkPattern(const syntax::Pattern &Phrase,
                            PatternVariables &Bound);
  TypedPattern checkRecordPattern(const syntax::Pattern &Phrase,
                                  PatternVariables &Bound);
  TypedPattern checkListPattern(const syntax::Pattern &Phrase,
                                PatternVariables &Bound);
  TypedPattern checkConstructedPattern(const syntax::Pattern &Phrase,
                                       PatternVariables &Bound);
  TypedPattern checkVariablePattern(const syntax::Pattern &Phrase,
                                    PatternVariables &Bound);
  void addVariable(const syntax::Name &Name, ValueEntry Entry,
                   PatternVariables &Bound);
  const Pattern *makePattern(Pattern Fresh);
  const Pattern *tuplePattern(ArrayRef<const Pattern *> Fields);
  enum class MatchKind { Cases, Handler, Binding, Clauses };
  void checkCoverage(ArrayRef<Row> Rows, ArrayRef<syntax::Rule> Rules,
                     MatchKind Kind, SourceRange Range, StringRef Name = "");

  // CheckExpressions.cpp
  Expression *makeExpression(Expression::Form Kind, Type *Ty, SourceRange Range,
                             ArrayRef<const Expression *> Parts = {});
  Expression *checkExpression(const syntax::Expression &Phrase);
  Expression *checkAs(const syntax::Expression &Phrase, Type *Expected,
                      const Twine &What);
  Expression *mention(const ValueEntry &Entry, SourceRange Range);
  Expression *makeTuple(ArrayRef<const Expression *> Fields, SourceRange Range);
  Expression *checkRecord(const syntax::Expression &Phrase);
  Expression *checkList(const syntax::Expression &Phrase);
  Expression *select(Symbol Label, const Expression *Record, SourceRange Range);
  Expression *checkSelector(const syntax::Expression &Phrase);
  Expression *checkIdentifier(const syntax::LongName &Name,
                              const ValueEntry *&Entry);
  Expression *checkLet(const syntax::Expression &Phrase);
  Expression *makeSequence(ArrayRef<const Expression *> Effects,
                           const Expression *Last, SourceRange Range);
  Expression *checkSequence(const syntax::Expression &Phrase);
  Expression *checkConditional(const syntax::Expression &Phrase);
  Expression *checkWhile(const syntax::Expression &Phrase);
  Expression *checkMatching(const syntax::Expression &Phrase);
  /// The rules take an argument of each of \p Arguments, as one tuple.
  std::vector<core::Rule> checkRules(ArrayRef<syntax::Rule> Rules,
                                     ArrayRef<Type *> Arguments, Type *Result,
                                     MatchKind Kind, SourceRange Range,
                                     StringRef Name = "");
  /// A Fn of type \p Ty, whose rules \p Write gives from within its frame.
  Expression *makeFunction(Type *Ty, SourceRange Range,
                           function_ref<std::vector<core::Rule>()> Write);
  /// The same with one rule, whose body \p Write makes from its argument.
  Expression *
  makeLambda(Type *Ty, SourceRange Range,
             function_ref<const Expression *(const Expression *)> Write);

  // CheckApplications.cpp
  Type *checkCallee(const syntax::Expression &Phrase, const Expression &Callee);
  Expression *checkApplication(const syntax::Expression &Phrase);
  bool checkArgument(const syntax::Expression &Phrase,
                     const Expression &Argument, Type *Function);

  // CheckDeclarations.cpp
  void declareTypes(ArrayRef<TypeName *> Group, SourceRange Range);
  void checkDeclarations(const syntax::Declarations &Sequence);
  void checkDeclaration(const syntax::Declaration &Phrase);
  void checkAbstype(const syntax::Declaration &Phrase);
  void checkExceptions(const syntax::Declaration &Phrase);
  ValueEntry checkException(const syntax::TypedName &Phrase);

  // CheckValues.cpp
  struct ValueGroup {
    core::Declaration Checked;
    PatternVariables Bound;
  };
  void checkValues(const syntax::Declaration &Phrase);
  std::vector<std::pair<syntax::Name, Type *>>
  scopeTypeVariables(const syntax::Declaration &Phrase);
  ValueGroup checkBinding(const syntax::Rule &Binding);
  ValueGroup checkRecursiveBindings(ArrayRef<syntax::Rule> Recursive);
  void bindRecursive(const syntax::Pattern &Phrase, const ValueEntry &Function,
                     PatternVariables &Bound);
  ValueGroup checkFunctions(ArrayRef<syntax::FunctionBinding> Functions);
  const Expression *checkClauses(const syntax::FunctionBinding &Function,
                                 Type *Ty,
                                 SmallVectorImpl<const Expression *> &Earlier);
  void generalise(ValueGroup &Group);

  // CheckStructures.cpp
  void checkModules(const syntax::Declaration &Phrase);
  const Environment *checkStructure(const syntax::Structure &Phrase);
  const Environment *checkFunctorApplication(const syntax::Structure &Phrase);
  FunctorEntry checkFunctor(const syntax::ModuleBinding &Binding);
  const Environment *keep(Environment Members) {
    return &Environments.emplace_back(std::move(Members));
  }

  // CheckSignatures.cpp
  Signature checkSignature(const syntax::Signature &Phrase);
  Signature checkSpecifications(const syntax::Declarations &Sequence);
  void checkSpecification(const syntax::Declaration &Phrase,
                          std::vector<TypeName *> &Flexible);
  template <typename Entry>
  void addSpecified(const ScopedTable<Entry> &Table, size_t Mark,
                    Bindings<Entry> &All, SourceRange Range);
  void bindImplicitly(const syntax::Type &Phrase,
                      SmallVectorImpl<Type *> &Variables);
  ValueEntry specifyValue(const syntax::TypedName &Phrase);
  void specifyModules(const syntax::Declaration &Phrase,
                      std::vector<TypeName *> &Flexible);
  void specifyTypes(const syntax::Declaration &Phrase,
                    std::vector<TypeName *> &Flexible);
  template <typename Lookup>
  auto lookUpWithin(const Environment &Members, Lookup Find);
  std::optional<TypeEntry> findSpecified(const Environment &Members,
                                         const syntax::LongName &Name);
  void checkWhereType(const syntax::TypeBinding &Binding,
                      const Environment &Members, unsigned FirstName);
  void checkSharing(const syntax::Declaration &Phrase,
                    const Environment &Specified, unsigned FirstName);
  void shareStructures(const Environment &Left, const Environment &Right,
                       const std::string &Prefix, SourceRange Range,
                       unsigned FirstName);
  void shareTypes(const TypeEntry &Left, const TypeEntry &Right,
                  const Twine &Name, SourceRange Range, unsigned FirstName);
  TypeName *flexibleName(const TypeEntry &Entry, unsigned FirstName);

  // Prelude.cpp
  void bindBuiltinTypes();
  void bindPrimitives();
  void bindOutsideWorld();

  core::Program &Output;
  TypeStore &Types;
  Unifier Solver;
  Diagnostics &Report;
  std::deque<Environment> Environments;
  /// Stands for a structure that an error has left unknown.
  const Environment Unknown;
  unsigned IntBits;

  /// The types that constants and derived forms have.
  struct {
    Type *Int, *Word, *Real, *Char, *String, *Exception, *Unit, *Bool;
    TypeName *List;
    ValueEntry True, False, Nil, Cons;
  } Known = {};

  const SourceFile *File = nullptr;
  Scope *Names = nullptr;
  ScopedTable<Type *> TypeVariables;
  core::Declarations *Declared;
  Frame Current;
  /// How many value declarations enclose this point.
  unsigned Level = 0;
  size_t Depth = 0;
  /// The structures that enclose this point, as in `A.B.`
  std::string Path;
  bool IsLibrary = true;
  bool HasReachedLimit = false;
  unsigned Misspellings = 0;

  /// What the rest of the declaration has yet to settle.
  std::vector<Type *> Overloaded;
  std::vector<core::Constant *> Constants;
  std::vector<std::pair<Type *, Location>> Records;
};

/// \p Items, each moved to its place among the \p Positions.
template <typename Item>
std::vector<Item> arrange(ArrayRef<Item> Items, ArrayRef<unsigned> Positions) {
  std::vector<Item> Arranged(
      Items.empty() ? 0 : 1 + *std::ranges::max_element(Positions));
  for (auto [Each, Position] : llvm::zip_equal(Items, Positions))
    Arranged[Position] = Each;
  return Arranged;
}

/// "; did you mean 'name'?", if one of \p Candidates is close to \p Misspelt.
std::string suggest(Symbol Misspelt, ArrayRef<Symbol> Candidates);

template <typename Entry>
std::string suggest(Symbol Misspelt, const Bindings<Entry> &Candidates) {
  return suggest(Misspelt, llvm::to_vector(llvm::make_first_range(Candidates)));
}

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_CHECKER_CHECKER_H
