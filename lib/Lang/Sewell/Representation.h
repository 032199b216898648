// How the values of each type are laid out in the IR, and how a value changes
// its layout when it is used at a supertype.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_REPRESENTATION_H
#define LOCKSTEP_LIB_LANG_SEWELL_REPRESENTATION_H

#include "Dialect.h"
#include "Type.h"

#include "lockstep/IR/Builder.h"

namespace lockstep::sewell {

/// The constructors of the IR's sums for `T1 + T2` and for `T list`.
enum : unsigned { InlCase = 0, InrCase = 1, NilCase = 0, ConsCase = 1 };

class Representation {
public:
  Representation(ir::Builder &B, const Dialect &Choices)
      : B(B), Choices(Choices) {}

  /// A record is a tuple in the alphabetical order of its labels. Nothing can
  /// examine a value of type `top` or of an unsolved type, so those are `()`.
  const ir::Type *of(Type *Ty);

  /// Converts \p Value to the layout of \p To, a supertype of \p From.
  ir::Value *coerce(ir::Value *Value, Type *From, Type *To);

  // An argument is a value, or a thunk when the dialect is lazy.

  /// The argument that \p Compute, which yields a \p Ty, stands for.
  ir::Value *makeArgument(Type *Ty, ir::Builder::Code Compute);
  ir::Value *force(ir::Value *Argument);
  ir::Value *coerceArgument(ir::Value *Argument, Type *From, Type *To);

private:
  using IRPair = std::pair<const ir::Type *, const ir::Type *>;

  const ir::Type *layOut(Type *Ty);
  const ir::Type *sumOf(const ir::Type *Left, const ir::Type *Right);
  const ir::Type *listOf(const ir::Type *Element);
  const ir::Type *argumentOf(const ir::Type *Result);
  const ir::Type *suspensionOf(const ir::Type *Result);

  ir::Value *convert(ir::Value *Value, Type *From, Type *To);
  ir::Value *convertFields(ir::Value *Tuple, Type *From, Type *To);
  ir::Value *convertCases(ir::Value *Sum, Type *From, Type *To);
  ir::Value *suspend(const ir::Type *Result, ir::Builder::Body Resume);

  ir::Builder &B;
  const Dialect &Choices;
  llvm::DenseMap<Type *, const ir::Type *> Layouts;
  llvm::DenseMap<IRPair, const ir::Type *> Sums;
  llvm::DenseMap<const ir::Type *, const ir::Type *> Lists;
  llvm::DenseMap<const ir::Type *, const ir::Type *> Suspensions;
  llvm::DenseMap<TypePair, ir::Value *> Coercions;
};

} // namespace lockstep::sewell

#endif
