// Each compound type in the result gets one function that prints its values.

#include "LowerOutput.h"

#include "lockstep/Frontend/Lowering.h"

namespace lockstep::sewell {

using ir::Value;

namespace {
class OutputLowerer {
public:
  OutputLowerer(ir::Builder &B, Representation &Layout,
                function_ref<Value *(Value *)> IsAbsent)
      : B(B), Layout(Layout), IsAbsent(IsAbsent) {}

  void defineWriters(Type *Ty);
  void write(Value *Shown, Type *Ty);

private:
  void writeCompound(Value *Shown, Type *Ty);
  void writeOperand(Value *Shown, Type *Ty);
  void writeField(Value *Tuple, Type *Ty, size_t Index);
  void writeFields(Value *Tuple, Type *Ty);
  void writeReference(Value *Cell, Type *Ty);
  void writeList(Value *List, Type *Ty);

  ir::Builder &B;
  Representation &Layout;
  function_ref<Value *(Value *)> IsAbsent;
  llvm::DenseMap<Type *, Value *> Writers;
};
} // namespace

/// The parts come first, so that their writers are in scope.
void OutputLowerer::defineWriters(Type *Ty) {
  if (Ty->Parts.empty() || Ty->is(TypeKind::Function) || Writers.contains(Ty))
    return;
  for (Type *Part : Ty->Parts)
    defineWriters(Part->resolved());
  Value *Writer = B.lambda("write", B.types().function(Layout.of(Ty), {}),
                           [&](ArrayRef<Value *> Params) {
                             writeCompound(Params[0], Ty);
                             return nullptr;
                           });
  Writers[Ty] = Writer;
}

void OutputLowerer::write(Value *Shown, Type *Ty) {
  if (Value *Writer = Writers.lookup(Ty))
    B.call(Writer, Shown);
  else if (Ty->is(TypeKind::Int))
    B.primitive(ir::Opcode::WriteInt, Shown);
  else if (Ty->is(TypeKind::Bool))
    writeBoolean(B, Shown);
  else if (Ty->is(TypeKind::Function))
    B.write("<fn>");
  else if (Ty->is(TypeKind::Record))
    B.write("{}");
  else
    B.write(Ty->is(TypeKind::Unit) ? "skip" : "<top>");
}

void OutputLowerer::writeCompound(Value *Shown, Type *Ty) {
  if (Ty->is(TypeKind::Ref))
    return writeReference(Shown, Ty);
  if (Ty->is(TypeKind::List))
    return writeList(Shown, Ty);
  if (!Ty->is(TypeKind::Sum))
    return writeFields(Shown, Ty);
  B.match(Shown, nullptr, [&](unsigned Case, ArrayRef<Value *> Fields) {
    B.write(Case == InlCase ? "inl " : "inr ");
    writeOperand(Fields[0], Ty->part(Case));
    return nullptr;
  });
}

/// What follows `inl`, `inr` or `ref`.
void OutputLowerer::writeOperand(Value *Shown, Type *Ty) {
  if (!Ty->is(TypeKind::Sum) && !Ty->is(TypeKind::Ref))
    return write(Shown, Ty);
  B.write("(");
  write(Shown, Ty);
  B.write(")");
}

void OutputLowerer::writeField(Value *Tuple, Type *Ty, size_t Index) {
  if (Index != 0)
    B.write(", ");
  unsigned Position = Index;
  if (const Labels *Fields = Ty->Fields) {
    B.write((Fields->names()[Index] + " = ").str());
    Position = Fields->rank(Fields->names()[Index]);
  }
  write(B.project(Tuple, Position), Ty->part(Index));
}

/// LLVM's time grows with the square of a function's length, so all but the
/// last fields of a wide record are written by plain functions of their own.
void OutputLowerer::writeFields(Value *Tuple, Type *Ty) {
  constexpr size_t MostFields = 250;
  B.write(Ty->Fields ? "{" : "(");
  size_t Next = 0;
  auto WriteRun = [&](ArrayRef<Value *> Params) -> Value * {
    size_t End = std::min(Next + MostFields, Ty->Parts.size());
    while (Next < End)
      writeField(Params[0], Ty, Next++);
    return nullptr;
  };
  while (Ty->Parts.size() - Next > MostFields) {
    Value *Run = B.lambda("write", B.types().function(Tuple->Ty, {}), WriteRun);
    Run->Fn->IsPlain = true;
    B.call(Run, Tuple);
  }
  WriteRun(Tuple);
  B.write(Ty->Fields ? "}" : ")");
}

void OutputLowerer::writeReference(Value *Cell, Type *Ty) {
  B.write("ref ");
  B.ifThenElse(
      IsAbsent(Cell), nullptr,
      [&] {
        B.write("<absent>");
        return nullptr;
      },
      [&] {
        writeOperand(B.refGet(Cell), Ty->part(0));
        return nullptr;
      });
}

void OutputLowerer::writeList(Value *List, Type *Ty) {
  ir::Block *Loop = B.createBlock({List->Ty, B.types().boolean()});
  B.write("[");
  B.jump(Loop, {List, B.boolean(false)});
  B.moveTo(Loop);
  B.match(Loop->Params[0], nullptr, [&](unsigned Case, ArrayRef<Value *> Cell) {
    if (Case == ConsCase) {
      B.ifThen(Loop->Params[1], [&] { B.write(", "); });
      write(Cell[0], Ty->part(0));
      B.jump(Loop, {Cell[1], B.boolean(true)});
      B.moveTo(B.createBlock());
    }
    return nullptr;
  });
  B.write("]");
}

void lowerOutput(ir::Builder &B, Representation &Layout, Value *Result,
                 Type *Ty, function_ref<Value *(Value *)> IsAbsent) {
  OutputLowerer Output(B, Layout, IsAbsent);
  Output.defineWriters(Ty->resolved());
  Output.write(Result, Ty->resolved());
  B.write("\n");
}

} // namespace lockstep::sewell
