// The LLVM module being written, and the idioms that every part of the code
// generator writes it in.

#ifndef LOCKSTEP_LIB_CODEGEN_GENERATOR_H
#define LOCKSTEP_LIB_CODEGEN_GENERATOR_H

#include "Layout.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"

namespace lockstep::codegen {

/// A kind of memory. Accesses to different regions never overlap, except that
/// the region with no name may overlap any.
struct Region {
  StringRef Name;
  const ir::Type *Contents = nullptr;
};

/// A function of the runtime. Its parameters follow from its arguments.
struct Routine {
  enum Style {
    Procedure,
    Function,
    RareProcedure, ///< LOCKSTEP_RARE in ABI.h, as is the next.
    RareFunction,
    NeverReturns,
  };
  StringRef Name;
  Style Kind;
};

class Generator : public llvm::IRBuilder<> {
public:
  using Code = function_ref<llvm::Value *()>;

  explicit Generator(llvm::Module &Target)
      : IRBuilder(Target.getContext()), Target(Target) {}

  llvm::Module &module() { return Target; }

  // In a register, a bool is an i1, a word has its own width, and a real is a
  // double. Everything else, and everything in an object, is a 64-bit word.
  llvm::Type *registerType(const ir::Type *Ty);
  llvm::Value *toWord(llvm::Value *Held);
  llvm::Value *fromWord(llvm::Value *Word, const ir::Type *Ty);
  llvm::Value *isPointer(llvm::Value *Word);

  // Memory.
  llvm::Value *offset(llvm::Value *Address, int64_t Bytes);
  llvm::Value *load(llvm::Type *Ty, llvm::Value *Address, Region Where);
  llvm::Value *loadWord(llvm::Value *Address, Region Where) {
    return load(getInt64Ty(), Address, Where);
  }
  void store(llvm::Value *Stored, llvm::Value *Address, Region Where);

  // Static data.
  llvm::GlobalVariable *createZeroed(llvm::Type *Ty, const Twine &Name);
  llvm::GlobalVariable *createConstant(llvm::Constant *Contents,
                                       const Twine &Name);
  /// The word that points to \p Words, a header first. Equal objects are one,
  /// unless they have an identity.
  llvm::Constant *staticObject(ArrayRef<llvm::Constant *> Words,
                               bool HasIdentity = false);
  /// Empty unless \p Object came from staticObject.
  ArrayRef<llvm::Constant *> wordsOf(llvm::Value *Object) const;
  llvm::Constant *string(StringRef Text);
  llvm::Constant *string(Place Where);
  /// The word for an `array word8`. A zero follows its last byte.
  llvm::Constant *bytes(StringRef Text);

  // Control. The callbacks write the code of a branch.
  llvm::BasicBlock *createBlock(const Twine &Name = "");
  /// Branches, and tells LLVM that \p Condition is nearly always false.
  void branchRarely(llvm::Value *Condition, llvm::BasicBlock *Rare,
                    llvm::BasicBlock *Common);
  /// As branchRarely, and goes on writing the common case.
  void leaveIf(llvm::Value *Condition, llvm::BasicBlock *Rare);
  /// \p Rare may end its block, and then does not come back.
  void whenRarely(llvm::Value *Condition, function_ref<void()> Rare);
  llvm::Value *chooseRarely(llvm::Value *Condition, Code Rare, Code Common);

  llvm::Value *call(Routine Callee, ArrayRef<llvm::Value *> Args);
  /// Ends the block with a dynamic error.
  void fail(Place Where, StringRef Message);
  void failIf(llvm::Value *Condition, Place Where, StringRef Message);

private:
  llvm::MDNode *accessTag(Region Where);

  llvm::Module &Target;
  llvm::StringMap<llvm::Constant *> Strings;
  llvm::StringMap<llvm::Constant *> ByteArrays;
  llvm::DenseMap<llvm::Constant *, llvm::Constant *> SharedObjects;
  llvm::DenseMap<llvm::Value *, SmallVector<llvm::Constant *, 4>> ObjectWords;
  llvm::DenseMap<std::pair<StringRef, const ir::Type *>, llvm::MDNode *> Tags;
};

} // namespace lockstep::codegen

#endif
