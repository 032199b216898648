"""Faults of the kinds that compilers have. Each replaces one piece of text in one file of `lib`."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    name: str
    path: str
    right: str
    wrong: str
    # Where one language is the way to it, the campaign takes no other.
    language: str = ""


FAULTS = [
    # Lowering
    Fault("argument-after-function", "Lang/Sewell/Lower.cpp",
          "if (Source.Choices.IsRightToLeft)\n    Argument =", "if (false)\n    Argument =", "l3"),
    Fault("record-in-written-order", "Lang/Sewell/Lower.cpp",
          "Sorted.push_back(Parts[Position]);",
          "Sorted.push_back(Parts[Parts[Position]->Ty == Parts[Sorted.size()]->Ty"
          " ? Sorted.size() : Position]);", "l3"),
    Fault("or-right-starts-left", "Lang/Plotkin/Lower.cpp",
          "IsRightFirst = Source.Or == Disjunction::Right", "IsRightFirst = false", "plotkin"),
    Fault("for-sets-variable-late", "Lang/Plotkin/Lower.cpp",
          "B.refSet(Variable, Count);\n      lower(T.part(3));",
          "lower(T.part(3));\n      B.refSet(Variable, Count);", "plotkin"),
    Fault("assigned-location-unseen", "Lang/Strachey/Kinds.cpp",
          "flow(Class, Contents);", "(void)Class;", "strachey"),
    Fault("multiply-never-overflows", "Lang/SML/Lower/LowerPrimitives.cpp",
          "checked(Opcode::WordMul, Opcode::WordMulOverflows, A, Operands[1])",
          "emit(Opcode::WordMul, {A, Operands[1]})", "sml"),
    Fault("words-compare-signed", "Lang/SML/Lower/LowerPrimitives.cpp",
          "Ty.is(Form::Word) ? Opcode::WordULt : Opcode::WordSLt", "Opcode::WordSLt", "sml"),
    # Passes
    Fault("fold-div-as-quot", "Transforms/Fold.cpp", "A.div(B)", "A.quot(B)"),
    Fault("zero-minus-x-is-x", "Transforms/Fold.cpp",
          "return equals(B, 0) ? A : nullptr;", "return Without(0);"),
    Fault("dead-division-dropped", "Transforms/Fold.cpp",
          "if (IsDivision)\n    return ", "if (IsDivision)\n    return true || "),
    Fault("fact-outside-its-branch", "Transforms/Simplify.cpp",
          "if (Flow.dominates(Where, At))", "if (Flow.dominates(Where, At) || sizeof(Fact) == 4)"),
    Fault("assigned-cell-forwarded", "Transforms/PromoteRefs.cpp",
          "Counts.isOnlyRead(Inst.result())", "Counts.uses(Inst.result()) == 2"),
    Fault("no-iterated-frontier", "Transforms/PromoteRefs.cpp", "Pending.push_back(Join);", ""),
    Fault("global-made-in-a-loop", "Transforms/PromoteGlobals.cpp",
          "if (!Flow.isInLoop(Each))", "if (true)"),
    Fault("effect-between-stages", "Transforms/Census.cpp",
          "const InstructionList &Body = Fn.entry().Body;",
          "ArrayRef<Instruction> Body = Fn.entry().Body;\n"
          "if (Body.size() > 2 && Body[Body.size() - 3].Op == Opcode::RefSet)"
          " Body = Body.take_back(2);"),
    Fault("any-raise-is-a-reraise", "Transforms/ResolveTries.cpp",
          "First.Op == Opcode::Raise && First.Operands[0] == Exception",
          "First.Op == Opcode::Raise || First.Op == Opcode::ExnIs", "sml"),
    # Code generation
    Fault("subtract-wraps", "CodeGen/Integers.cpp",
          "Small.checked(Intrinsic::ssub_with_overflow, A, B)", "G.CreateSub(A, B)"),
    Fault("least-over-minus-one", "CodeGen/Integers.cpp",
          "return checked(Intrinsic::sadd_with_overflow, Quotient, Quotient);",
          "return G.CreateAdd(Quotient, Quotient);", "lc"),
    Fault("divisor-sign-ignored", "CodeGen/Integers.cpp",
          "Known && !Known->isNegative() ? A : G.CreateOr(A, B)", "A", "lc"),
    Fault("big-equal-by-address", "CodeGen/FunctionEmitter.cpp",
          "Inst.Op == Opcode::IntEq && Untested.size() == 1", "Inst.Op == Opcode::IntEq"),
    Fault("overflow-repeats-effect", "CodeGen/FunctionEmitter.cpp",
          "Inst.Op != Opcode::RefGet)", "Inst.Op != Opcode::RefGet && Inst.Op != Opcode::RefSet)"),
    Fault("back-edge-untested", "CodeGen/FunctionEmitter.cpp",
          "jumpUnlessBig(Untested, fast(Out.Target),", "jumpUnlessBig({}, fast(Out.Target),"),
    Fault("excess-slots-overlap", "CodeGen/Convention.cpp",
          "Index * sizeof(runtime::Word)", "(Index & ~1U) * sizeof(runtime::Word)"),
    Fault("caught-stays-pending", "CodeGen/Exceptions.cpp",
          "G.store(G.getInt64(0), Pending, PendingRegion);", "", "sml"),
    Fault("no-barrier-on-cells", "CodeGen/Mutables.cpp",
          "if (NeedsBarrier && !IsGlobal)", "if (false)"),
    Fault("no-barrier-on-holes", "CodeGen/Mutables.cpp",
          "rememberSlot(G, Object, Address, G.getTrue());", ";"),
    # The collector and big integers
    Fault("copied-twice", "Runtime/MinorCollection.cpp", "Young->Head = {Copy->pointer()};", ""),
    Fault("pinned-not-scanned", "Runtime/MinorCollection.cpp", "Unmoved.push(Young);", ""),
    Fault("copy-not-watched", "Runtime/MinorCollection.cpp",
          "Copy->Head = {Head.Bits | SurvivorFlags};", "Copy->Head = {Head.Bits | Header::Old};"),
    Fault("globals-not-marked", "Runtime/MajorCollection.cpp", "markFrom(Root);", "(void)Root;"),
    Fault("sibling-not-marked", "Runtime/MajorCollection.cpp", "Pending.push(Live);", ""),
    Fault("least-small-is-big", "Runtime/Integer.cpp",
          "(Word{1} << 62) + Value.IsNegative", "(Word{1} << 62)"),
    Fault("carry-out-of-128-bits", "Runtime/Integer.cpp",
          "&A.Magnitude))\n    return std::nullopt;", "&A.Magnitude))\n    return A;"),
    # Rules and printers, which the other properties guard
    Fault("lazy-argument-may-step", "Lang/Sewell/Rules.cpp",
          "return IsBeta || !Choices.isLazy() ? 2 : 1;", "return 2;", "l3"),
    Fault("right-operand-unbracketed", "Lang/LC/Syntax.cpp",
          "tighterThan(precedence(P.Op)), Redex", "precedence(P.Op), Redex", "lc"),
    Fault("wrong-projection-shown", "Lang/Sewell/Display.cpp",
          "E->Annotation = Source.Annotation;",
          "E->Annotation = Source.Annotation;\n"
          "if (Phrase.is(Form::First)) E->Kind = Form::Second;", "l3"),
]
