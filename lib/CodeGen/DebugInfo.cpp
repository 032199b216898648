#include "DebugInfo.h"

#include "lockstep/IR/Walk.h"

#include "llvm/Support/FileSystem.h"

namespace lockstep::codegen {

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
    : G(G), Builder(G.module()) {
  G.module().addModuleFlag(llvm::Module::Warning, "Debug Info Version",
                           llvm::DEBUG_METADATA_VERSION);
  // DWARF has no code for these languages, and every debugger knows C.
  Unit = Builder.createCompileUnit(llvm::dwarf::DW_LANG_C,
                                   file(startOf(M.main()).File), "Lockstep",
                                   IsOptimised, /*Flags=*/"", /*RV=*/0);
}

llvm::DIFile *DebugInfo::file(StringRef Name) {
  llvm::SmallString<128> Folder;
  if (llvm::sys::fs::current_path(Folder))
    Folder = ".";
  return Builder.createFile(Name.empty() ? "<unknown>" : Name, Folder);
}

void DebugInfo::beginFunction(llvm::Function &Fn, const ir::Function &Source) {
  Place Start = startOf(Source);
  llvm::DIFile *File = Start ? file(Start.File) : Unit->getFile();
  Scope = Builder.createFunction(
      File, Source.name().empty() ? Fn.getName() : Source.name(),
      /*LinkageName=*/"", File, Start.Line,
      Builder.createSubroutineType(Builder.getOrCreateTypeArray({})),
      Start.Line, llvm::DINode::FlagZero,
      llvm::DISubprogram::toSPFlags(/*IsLocalToUnit=*/true,
                                    /*IsDefinition=*/true,
                                    Unit->isOptimized()));
  Fn.setSubprogram(Scope);
  Fn.setUWTableKind(llvm::UWTableKind::Async);
  G.SetCurrentDebugLocation(
      llvm::DILocation::get(G.getContext(), Start.Line, Start.Column, Scope));
}

void DebugInfo::moveTo(Place Where) {
  if (Where && Where.File == Scope->getFilename())
    G.SetCurrentDebugLocation(
        llvm::DILocation::get(G.getContext(), Where.Line, Where.Column, Scope));
}

void DebugInfo::finish() { Builder.finalize(); }

} // namespace lockstep::codegen
