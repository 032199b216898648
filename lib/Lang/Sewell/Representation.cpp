// Layouts, coercions and thunks.

#include "Representation.h"

namespace lockstep::sewell {

using ir::Value;

/// A thunk for call-by-need is a `ref` to one of these.
enum : unsigned { DelayedCase, DoneCase };

const ir::Type *Representation::of(Type *Ty) {
  Ty = Ty->resolved();
  if (const ir::Type *Known = Layouts.lookup(Ty))
    return Known;
  const ir::Type *Layout = layOut(Ty);
  Layouts[Ty] = Layout;
  return Layout;
}

const ir::Type *Representation::layOut(Type *Ty) {
  ir::TypeTable &Types = B.types();
  SmallVector<const ir::Type *> Parts(Ty->Parts.size());
  for (auto [Index, Part] : llvm::enumerate(Parts))
    Part = of(Ty->laidOut(Index));
  switch (Ty->Kind) {
  case TypeKind::Int:
    return Types.integer();
  case TypeKind::Bool:
    return Types.boolean();
  case TypeKind::Function:
    return Types.function(argumentOf(Parts[0]), Parts[1]);
  case TypeKind::Sum:
    return sumOf(Parts[0], Parts[1]);
  case TypeKind::Ref:
    return Types.ref(Parts[0]);
  case TypeKind::List:
    return listOf(Parts[0]);
  default:
    return Types.tuple(Parts);
  }
}

const ir::Type *Representation::sumOf(const ir::Type *Left,
                                      const ir::Type *Right) {
  const ir::Type *&Known = Sums[{Left, Right}];
  if (!Known) {
    ir::Type *Sum = B.types().createSum("either");
    Sum->addConstructor("Inl", Left);
    Sum->addConstructor("Inr", Right);
    Known = Sum;
  }
  return Known;
}

const ir::Type *Representation::listOf(const ir::Type *Element) {
  const ir::Type *&Known = Lists[Element];
  if (!Known) {
    ir::Type *List = B.types().createSum("list");
    List->addConstructor("Nil", {});
    List->addConstructor("Cons", {Element, List});
    Known = List;
  }
  return Known;
}

const ir::Type *Representation::suspensionOf(const ir::Type *Result) {
  const ir::Type *&Known = Suspensions[Result];
  if (!Known) {
    ir::Type *State = B.types().createSum("lazy");
    State->addConstructor("Delayed",
                          B.types().function(B.types().ref(State), Result));
    State->addConstructor("Done", Result);
    Known = State;
  }
  return Known;
}

const ir::Type *Representation::argumentOf(const ir::Type *Result) {
  if (Choices.Arguments == Passing::ByNeed)
    return B.types().ref(suspensionOf(Result));
  return Choices.isLazy() ? B.types().function({}, Result) : Result;
}

/// A subtype with the layout of its supertype has no fields to drop, at any
/// depth. Each other pair of types gets one function, since types share parts.
Value *Representation::coerce(Value *Value, Type *From, Type *To) {
  From = From->resolved();
  To = To->resolved();
  if (of(From) == of(To))
    return Value;
  if (of(To)->isUnit())
    return B.unit();
  ir::Value *Coercion = Coercions.lookup({From, To});
  if (!Coercion) {
    Coercion =
        B.declareTopLevel("coerce", B.types().function(of(From), of(To)));
    Coercions[{From, To}] = Coercion;
    B.defineBody(Coercion, [&](ArrayRef<ir::Value *> Params) {
      return convert(Params[0], From, To);
    });
  }
  return B.call(Coercion, Value);
}

Value *Representation::convert(Value *Value, Type *From, Type *To) {
  if (To->is(TypeKind::Record) || To->is(TypeKind::Product))
    return convertFields(Value, From, To);
  if (!To->is(TypeKind::Function))
    return convertCases(Value, From, To);
  return B.lambda("coerced", of(To), [&](ArrayRef<ir::Value *> Params) {
    ir::Value *Argument = coerceArgument(Params[0], To->part(0), From->part(0));
    return coerce(B.call(Value, Argument), From->part(1), To->part(1));
  });
}

Value *Representation::convertFields(Value *Tuple, Type *From, Type *To) {
  ir::ValueList Kept;
  for (unsigned Index = 0; Index < To->Parts.size(); ++Index) {
    unsigned Source = Index;
    if (const Labels *Fields = To->Fields)
      Source = From->Fields->rank(Fields->names()[Fields->sorted()[Index]]);
    Kept.push_back(coerce(B.project(Tuple, Source), From->laidOut(Source),
                          To->laidOut(Index)));
  }
  return B.tuple(Kept);
}

Value *Representation::convertCases(Value *Sum, Type *From, Type *To) {
  return B.match(Sum, of(To), [&](unsigned Case, ArrayRef<Value *> Fields) {
    if (To->is(TypeKind::Sum))
      return B.construct(of(To), Case,
                         coerce(Fields[0], From->part(Case), To->part(Case)));
    if (Case == NilCase)
      return B.construct(of(To), NilCase);
    return B.construct(of(To), ConsCase,
                       {coerce(Fields[0], From->part(0), To->part(0)),
                        coerce(Fields[1], From, To)});
  });
}

/// The state of a call-by-need thunk that will run \p Resume, with the thunk
/// as its parameter.
Value *Representation::suspend(const ir::Type *Result,
                               ir::Builder::Body Resume) {
  const ir::Type *State = suspensionOf(Result);
  const ir::Type *Code = State->constructors()[DelayedCase].Fields[0];
  return B.construct(State, DelayedCase, B.lambda("thunk", Code, Resume));
}

Value *Representation::makeArgument(Type *Ty, ir::Builder::Code Compute) {
  if (!Choices.isLazy())
    return Compute();
  const ir::Type *Result = of(Ty);
  if (Choices.Arguments != Passing::ByNeed)
    return B.lambda("thunk", argumentOf(Result),
                    [&](ArrayRef<Value *>) { return Compute(); });
  auto Reenter = [&](ArrayRef<Value *>) {
    return B.fail("this argument needs its own value", Result);
  };
  return B.refNew(suspend(Result, [&](ArrayRef<Value *> Thunk) {
    B.refSet(Thunk[0], suspend(Result, Reenter));
    Value *Computed = Compute();
    B.refSet(Thunk[0], B.construct(suspensionOf(Result), DoneCase, Computed));
    return Computed;
  }));
}

Value *Representation::force(Value *Argument) {
  if (!Choices.isLazy())
    return Argument;
  if (Choices.Arguments != Passing::ByNeed)
    return B.call(Argument, {});
  Value *State = B.refGet(Argument);
  const ir::Type *Result = State->Ty->constructors()[DoneCase].Fields[0];
  return B.match(State, Result, [&](unsigned Case, ArrayRef<Value *> Fields) {
    return Case == DoneCase ? Fields[0] : B.call(Fields[0], Argument);
  });
}

Value *Representation::coerceArgument(Value *Argument, Type *From, Type *To) {
  if (of(From) == of(To))
    return Argument;
  auto Compute = [&] { return coerce(force(Argument), From, To); };
  if (Choices.Arguments != Passing::ByNeed)
    return makeArgument(To, Compute);
  // The inner thunk remembers the value, so this one need not.
  return B.refNew(
      suspend(of(To), [&](ArrayRef<Value *>) { return Compute(); }));
}

} // namespace lockstep::sewell
