// Where the parts of a value lie in memory. ABI.h describes the words and the
// headers that this builds on.

#ifndef LOCKSTEP_LIB_CODEGEN_LAYOUT_H
#define LOCKSTEP_LIB_CODEGEN_LAYOUT_H

#include "lockstep/IR/Module.h"
#include "lockstep/Runtime/ABI.h"

#include "llvm/ADT/DenseSet.h"

namespace lockstep::codegen {

/// Whether the collector looks at values of \p Ty. Words and reals are raw.
bool isTraced(const ir::Type *Ty);

/// Whether a value of \p Ty can be the address of an object.
bool mayBePointer(const ir::Type *Ty);

/// A constructor that carries no information is twice its number.
bool isImmediate(const ir::Constructor &Which);

/// The word for \p Number, if it needs no object.
std::optional<runtime::Word> smallWord(const Integer &Number);

/// The bytes that an array gives each element of type \p Ty.
unsigned elementBytes(const ir::Type *Ty);

/// The slots of an object: some raw words for the code generator's own use,
/// then the raw fields, then the traced ones.
class Layout {
public:
  explicit Layout(ArrayRef<const ir::Type *> Fields, unsigned OwnWords = 0);

  unsigned slot(unsigned Field) const { return Slots[Field]; }
  unsigned size() const { return Size; }
  unsigned rawWords() const { return RawWords; }

private:
  SmallVector<unsigned> Slots;
  unsigned Size;
  unsigned RawWords;
};

/// Finds the constructors that need no object, because their one field can be
/// told from the other values of the sum. That is so when the sum has no
/// others, or when the field is always an object and the others are immediates.
class Wrappers {
public:
  explicit Wrappers(const ir::Module &M);

  bool isTransparent(const ir::Type *Sum, unsigned Constructor) const {
    return Transparent.contains({Sum, Constructor});
  }

private:
  llvm::DenseSet<std::pair<const ir::Type *, unsigned>> Transparent;
};

/// Says what in \p M no header can describe, or returns "".
std::string findUnrepresentable(const ir::Module &M);

} // namespace lockstep::codegen

#endif
