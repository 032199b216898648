// Lowering and specialisation, in one walk.
//
// A functor's body is lowered at each application. A declaration that has no
// effect is put off: it leaves a gap in the code, and each use fills that with
// an instance at the use's types, unless there is one. So polymorphism is gone,
// and what is never used is never lowered.

#ifndef LOCKSTEP_LIB_LANG_SML_LOWER_LOWERER_H
#define LOCKSTEP_LIB_LANG_SML_LOWER_LOWERER_H

#include "Checker/Core.h"
#include "Lower/Equality.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::sml {

class Lowerer {
public:
  Lowerer(const core::Program &Checked, TypeStore &Source, ir::Module &Target,
          Diagnostics &Report);

  void run();

private:
  friend class DecisionTree;
  friend class PrimitiveLowering;

  using Declaration = core::Declaration;
  using Expression = core::Expression;
  using Value = ir::Value;

  struct Deferred;
  struct FunctionState;

  /// One of the three pointers is set.
  struct Binding {
    Value *Known = nullptr;
    Subject *Argument = nullptr;
    Deferred *Source = nullptr;
    /// The variable's own name in Source, which a functor may have changed.
    const core::Variable *Original = nullptr;
  };

  /// Of the program, of a functor's body, or of a polymorphic declaration.
  struct Instance {
    Instance *Outer;
    TypeScope Types;
    llvm::DenseMap<const core::Variable *, Binding> Values{};
  };

  struct Deferred {
    const Declaration *Phrase;
    Instance *Home;
    FunctionState *Owner;
    ir::Builder::Position Gap;
    /// The code after the gap.
    ir::Block *Rest;
    bool FollowsSharedGap;
    std::map<std::vector<Monotype *>, Instance *> Instances;
  };

  struct FunctionState {
    std::vector<Deferred *> Gaps;
    bool MayRaise = false;
    Value *Self = nullptr;
    size_t Checks = 0; ///< How many operations that can raise it has.
  };

  // Lower.cpp: declarations.
  void lowerDeclarations(ArrayRef<const Declaration *> Sequence);
  void lowerDeclaration(const Declaration &Phrase);
  void lowerBinding(const Declaration &Phrase, bool IsChecked);
  void lowerDefinition(Deferred &Source);
  void applyFunctor(const core::Application &Call);
  Deferred &leaveGap(const Declaration *Phrase);
  void fillGap(Deferred &Source, function_ref<void()> Write);
  void defer(const Declaration &Phrase);
  Instance *instantiate(Deferred &Source, std::vector<Monotype *> Arguments);
  Instance *createInstance(Instance *Outer);
  Binding find(const core::Variable *Binder) const;
  Value *use(const core::Variable *Binder, ArrayRef<Type *> TypeArguments = {});
  void closeGaps();

  // LowerExpressions.cpp
  Monotype *typeOf(Type *Ty) { return Types.resolve(Ty, Current->Types); }
  Monotype *typeOf(const Expression &Phrase) { return typeOf(Phrase.Ty); }
  Value *undefined(const Expression &Phrase) {
    return Code.module().undefined(Types.lower(typeOf(Phrase)));
  }
  void moveTo(const Location &Where) {
    Code.setPlace(Where.File->place(Where.Range));
  }
  bool isBeyondLimits(const Location &Where);
  Value *lowerExpression(const Expression &Phrase);
  Subject *lowerSubject(const Expression &Phrase);
  Value *lowerConstant(const core::Constant &Literal, Monotype *Ty);
  Value *lowerList(const Expression &Phrase);
  Value *lowerFunction(const Expression &Phrase, StringRef Name);
  void defineBody(Value *Self, ir::Builder::Body Write);
  void defineFunction(Value *Self, const Expression &Phrase);
  Value *lowerApplication(const Expression &Phrase);
  Value *applyDirectly(const Expression &Callee, Subject *Argument);
  Value *construct(Monotype *Data, Symbol Name, Subject *Argument);
  void lowerCondition(const Expression &Phrase, ir::Block *Then,
                      ir::Block *Else);
  Value *lowerIf(const Expression &Phrase);

  // LowerExceptions.cpp
  Value *lowerException(const Declaration &Phrase);
  Value *packetOf(const core::Variable *Binder);
  Value *lowerHandle(const Expression &Phrase);
  bool hasRoomForCheck();
  Value *call(Value *Callee, ArrayRef<Value *> Arguments);
  Value *callAt(Value *Place, Value *Callee, ArrayRef<Value *> Arguments);
  Value *sharedCall(Value *Callee);
  Value *callLibrary(const Location &Where, Value *Callee,
                     ir::ValueList Arguments);
  Value *placeOf(const Location &Where);
  /// These end the block.
  void propagate(Value *Exception);
  void raise(Value *Exception, Value *Place);
  void raise(core::Fault Which, Value *Place);

  // LowerMatch.cpp
  /// \p Fail ends the block in which no rule has matched.
  Value *lowerMatch(Subject *Matched, ArrayRef<core::Rule> Rules,
                    Monotype *Result, function_ref<void()> Fail);
  Value *lowerMatch(Subject *Matched, const Expression &Match,
                    Monotype *Result);
  /// Goes on only if \p Left matches.
  void testPattern(const core::Pattern &Left, Subject *Matched,
                   const Location &Where);
  /// \p Left is known to match.
  void bindPattern(const core::Pattern &Left, Subject *Matched);
  /// The part of \p Matched that part \p Index of \p Left is about.
  Subject *partOf(const core::Pattern &Left, Subject *Matched, size_t Index);
  Value *lowerConstantTest(const Expression &Operands);

  // LowerPrimitives.cpp
  Value *lowerPrimitive(const Expression &Mention, Subject *Argument);
  Value *sharedPrimitive(const Expression &Mention);

  const core::Program &Checked;
  Diagnostics &Report;
  ir::Builder Code;
  Monotypes Types;
  Subjects Parts;
  Equalities Comparisons;

  std::deque<Instance> Instances;
  std::deque<Deferred> Deferrals;
  Instance *Current;
  FunctionState *Function = nullptr;
  /// Takes the exceptions that are raised here, unless they leave the function.
  ir::Block *Handler = nullptr;
  /// The functions that are known to raise nothing.
  llvm::DenseSet<const Value *> Quiet;
  /// For each tag that carries nothing, its one exception.
  llvm::DenseMap<const Value *, Value *> Packets;
  /// Between the Basis and the program, for the functions of sharedPrimitive.
  Deferred *SharedGap = nullptr;
  /// Whether the code being written can see those. The Basis cannot, however
  /// late a use asks for it.
  bool FollowsSharedGap = false;
  std::map<std::pair<core::Operation, Monotype *>, Value *> SharedPrimitives;
  /// Where each function that was put off has been defined.
  llvm::DenseMap<const Value *, Deferred *> GapOf;
  llvm::DenseMap<const Value *, Value *> SharedCalls;
  size_t Work = 0;
  bool HasReachedLimit = false;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_LOWER_LOWERER_H
