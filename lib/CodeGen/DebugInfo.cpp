#include "DebugInfo.h"

#include "lockstep/IR/Walk.h"

#include "llvm/Support/FileSystem.h"

namespace lockstep::codegen {

using ir::TypeKind;
using namespace llvm::dwarf;

/// The heading of \p Fn, or else the first position inside it.
static Place startOf(const ir::Function &Fn) {
  Place First = Fn.Where;
  ir::forEachInstruction(Fn, [&](const ir::Instruction &Inst) {
    if (!First)
      First = Inst.Where;
  });
  return First;
}

DebugInfo::DebugInfo(Generator &G, const ir::Module &M, bool IsOptimised)
    : G(G), M(M), Builder(G.module()) {
  G.module().addModuleFlag(llvm::Module::Warning, "Debug Info Version",
                           llvm::DEBUG_METADATA_VERSION);
  // DWARF has no code for these languages, and every debugger knows C.
  Unit = Builder.createCompileUnit(DW_LANG_C, file(startOf(M.main()).File),
                                   "Lockstep", IsOptimised, /*Flags=*/"",
                                   /*RV=*/0);
}

llvm::DIFile *DebugInfo::file(StringRef Name) {
  llvm::DIFile *&Known = Files[Name];
  if (Known)
    return Known;
  llvm::SmallString<128> Folder;
  if (llvm::sys::fs::current_path(Folder))
    Folder = ".";
  return Known = Builder.createFile(Name.empty() ? "<unknown>" : Name, Folder);
}

llvm::DISubprogram *DebugInfo::describeFunction(StringRef Name, Place Start) {
  llvm::DIFile *File = Start ? file(Start.File) : Unit->getFile();
  return Builder.createFunction(
      File, Name, /*LinkageName=*/"", File, Start.Line,
      Builder.createSubroutineType(Builder.getOrCreateTypeArray({})),
      Start.Line, llvm::DINode::FlagZero,
      llvm::DISubprogram::toSPFlags(/*IsLocalToUnit=*/true,
                                    /*IsDefinition=*/true,
                                    Unit->isOptimized()));
}

void DebugInfo::beginFunction(llvm::Function &Fn, const ir::Function &Source) {
  Place Start = startOf(Source);
  // The glue around a function has no name or line in the source.
  bool IsGlue = !Fn.getName().starts_with("fn.");
  if (IsGlue)
    Start.Line = Start.Column = 0;
  Scope = describeFunction(
      IsGlue || Source.name().empty() ? Fn.getName() : Source.name(), Start);
  Variables.clear();
  Fn.setSubprogram(Scope);
  Fn.setUWTableKind(llvm::UWTableKind::Async);
  // Profilers follow frame pointers to find callers.
  Fn.addFnAttr("frame-pointer", "non-leaf");
  G.SetCurrentDebugLocation(
      llvm::DILocation::get(G.getContext(), Start.Line, Start.Column, Scope));
}

/// A breakpoint goes to the lowest address of its line, so unoptimised blocks
/// are laid out in the order in which they are written.
void DebugInfo::beginBlock(llvm::BasicBlock &Block) {
  if (!Unit->isOptimized())
    Block.moveAfter(&Block.getParent()->back());
}

/// Code that passes have moved here from another function of the source counts
/// as inlined, at this function's heading.
void DebugInfo::moveTo(Place Where) {
  if (!Where)
    return;
  llvm::DILocalScope *Within = Scope;
  llvm::DILocation *Call = nullptr;
  const ir::SourceFunction *Owner = M.ownerOf(Where);
  if (Owner && Unit->isOptimized() && Owner->Name != Scope->getName()) {
    llvm::DISubprogram *&Known = Inlined[Owner];
    Within = Known =
        Known ? Known : describeFunction(Owner->Name, Owner->Heading);
    Call = llvm::DILocation::get(G.getContext(), Scope->getLine(), 0, Scope);
  }
  if (Within->getFile() != file(Where.File))
    Within = Builder.createLexicalBlockFile(Within, file(Where.File));
  G.SetCurrentDebugLocation(llvm::DILocation::get(G.getContext(), Where.Line,
                                                  Where.Column, Within, Call));
}

/// An unbounded integer is shown as an enumeration with one name, so that one
/// too large for a word reads as that, and the rest as numbers.
llvm::DIType *DebugInfo::describeType(const ir::Type *Ty, bool IsSigned) {
  if (Ty->is(TypeKind::Bool))
    return Builder.createBasicType("bool", 8, DW_ATE_boolean);
  if (Ty->is(TypeKind::Real))
    return Builder.createBasicType("real", 64, DW_ATE_float);
  llvm::DIType *Word =
      Builder.createBasicType(IsSigned ? "int" : "word", 64,
                              IsSigned ? DW_ATE_signed : DW_ATE_unsigned);
  if (Ty->is(TypeKind::Word))
    return Word;
  llvm::Metadata *Large =
      Builder.createEnumerator("too_large_to_show", INT64_MIN);
  return Builder.createEnumerationType(Unit, "integer", nullptr, 0, 64, 64,
                                       Builder.getOrCreateArray(Large), Word);
}

/// How a debugger gets from a variable's slot to a value of type \p Ty.
static SmallVector<uint64_t> decode(const ir::Type *Ty, bool IsSigned) {
  SmallVector<uint64_t> Steps = {DW_OP_deref};
  if (Ty->is(TypeKind::Ref)) {
    Steps.append({DW_OP_plus_uconst,
                  sizeof(runtime::Header) - runtime::PointerTag, DW_OP_deref});
    Ty = Ty->element();
  }
  if (Ty->is(TypeKind::Bool))
    Steps.append({DW_OP_constu, 1, DW_OP_shr});
  // The tag bit makes a mask, and moves to the top: w >> 1, or else the least.
  if (Ty->is(TypeKind::Int))
    Steps.append({DW_OP_dup, DW_OP_constu, 63, DW_OP_shl, DW_OP_swap, DW_OP_dup,
                  DW_OP_constu, 1, DW_OP_and, DW_OP_constu, 1, DW_OP_minus,
                  DW_OP_swap, DW_OP_constu, 1, DW_OP_shra, DW_OP_and,
                  DW_OP_or});
  if (Ty->is(TypeKind::Word) && IsSigned && Ty->bits() < 64)
    Steps.append({DW_OP_constu, 64 - Ty->bits(), DW_OP_shl, DW_OP_constu,
                  64 - Ty->bits(), DW_OP_shra});
  Steps.push_back(DW_OP_stack_value);
  return Steps;
}

/// Each name has one slot in its function, which holds its latest binding. A
/// reference is shown as its contents.
void DebugInfo::nameVariable(const ir::Instruction &Naming,
                             llvm::Value *Contents) {
  const ir::Type *Ty = Naming.Operands[0]->Ty;
  llvm::AllocaInst *&Slot = Variables[{Naming.Text, Ty}];
  if (!Slot) {
    llvm::BasicBlock &Entry = G.GetInsertBlock()->getParent()->getEntryBlock();
    llvm::IRBuilder<> Prologue(&Entry, Entry.begin());
    Slot = Prologue.CreateAlloca(G.getInt64Ty());
    llvm::StoreInst *Cleared =
        Prologue.CreateStore(G.getInt64(0), Slot, /*isVolatile=*/true);
    bool IsSigned = Naming.Op == ir::Opcode::DebugName;
    llvm::DILocalVariable *Variable = Builder.createAutoVariable(
        Scope, Naming.Text, file(Naming.Where.File), Naming.Where.Line,
        describeType(Ty->is(TypeKind::Ref) ? Ty->element() : Ty, IsSigned));
    Builder.insertDeclare(
        Slot, Variable, Builder.createExpression(decode(Ty, IsSigned)),
        llvm::DILocation::get(G.getContext(), Scope->getLine(), 0, Scope),
        Cleared);
  }
  G.CreateStore(G.toWord(Contents), Slot, /*isVolatile=*/true);
}

void DebugInfo::finish() { Builder.finalize(); }

} // namespace lockstep::codegen
