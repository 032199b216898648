// A value that is being taken apart, or that has yet to be put together. Each
// part is loaded, and each record built, only on the paths that need it.

#ifndef LOCKSTEP_LIB_LANG_SML_LOWER_SUBJECT_H
#define LOCKSTEP_LIB_LANG_SML_LOWER_SUBJECT_H

#include "Lower/Monotype.h"
#include "lockstep/IR/Builder.h"

namespace lockstep::sml {

struct Subject {
  /// How it is reached from its Whole.
  enum class Step { None, Field, Payload, Contents, Carried };

  Monotype *Ty;
  /// Null until it is needed. A record with no Whole is made from its parts.
  ir::Value *Loaded = nullptr;
  Step From = Step::None;
  Subject *Whole = nullptr;
  unsigned Index = 0; ///< Of the field, or of the constructor.
  ir::Value *Tag = nullptr;
  llvm::DenseMap<uintptr_t, Subject *> Parts{};
};

class Subjects {
public:
  Subjects(ir::Builder &Code, Monotypes &Types) : Code(Code), Types(Types) {}

  Subject *of(Monotype *Ty, ir::Value *Known);
  Subject *record(Monotype *Ty, ArrayRef<Subject *> Fields);
  /// The argument of a function, from its parameters.
  Subject *received(Monotype *Ty, ArrayRef<ir::Value *> Parameters);

  Subject *field(Subject *Record, unsigned Index);
  Subject *payload(Subject *Data, unsigned Which);
  Subject *contents(Subject *Reference);
  Subject *carried(Subject *Exception, ir::Value *Tag, Monotype *Ty);

  ir::Value *load(Subject *Wanted);
  ir::ValueList loadFields(Subject *Record);
  /// The inverse of `received`.
  ir::ValueList loadArguments(Subject *Argument);

  /// Runs \p Branch, and forgets what it has loaded.
  void inBranch(function_ref<void()> Branch);

private:
  Subject *part(Subject Fresh, uintptr_t Key);
  bool isFlattened(const Subject *Part);
  ir::Value *loadAfresh(Subject *Wanted);

  ir::Builder &Code;
  Monotypes &Types;
  std::deque<Subject> Storage;
  std::vector<Subject *> Trail;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_LOWER_SUBJECT_H
