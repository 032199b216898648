#include "Lower/Subject.h"

namespace lockstep::sml {

using Step = Subject::Step;

Subject *Subjects::of(Monotype *Ty, ir::Value *Known) {
  return &Storage.emplace_back(Subject{Ty, Known});
}

Subject *Subjects::record(Monotype *Ty, ArrayRef<Subject *> Fields) {
  Subject *Record = of(Ty, nullptr);
  for (auto [Index, Field] : llvm::enumerate(Fields))
    Record->Parts[Index] = Field;
  return Record;
}

Subject *Subjects::received(Monotype *Ty, ArrayRef<ir::Value *> Parameters) {
  if (!Monotypes::isSpread(Ty))
    return of(Ty, Parameters[0]);
  SmallVector<Subject *> Fields;
  for (auto [Part, Parameter] : llvm::zip_equal(Ty->Parts, Parameters))
    Fields.push_back(of(Part, Parameter));
  return record(Ty, Fields);
}

Subject *Subjects::part(Subject Fresh, uintptr_t Key) {
  Subject *&Known = Fresh.Whole->Parts[Key];
  if (!Known)
    Known = &Storage.emplace_back(std::move(Fresh));
  return Known;
}

Subject *Subjects::field(Subject *Record, unsigned Index) {
  return part({Record->Ty->Parts[Index], nullptr, Step::Field, Record, Index},
              Index);
}

Subject *Subjects::payload(Subject *Data, unsigned Which) {
  return part(
      {Types.argumentOf(Data->Ty, Which), nullptr, Step::Payload, Data, Which},
      Which);
}

Subject *Subjects::contents(Subject *Reference) {
  return part({Reference->Ty->Parts[0], nullptr, Step::Contents, Reference}, 0);
}

Subject *Subjects::carried(Subject *Exception, ir::Value *Tag, Monotype *Ty) {
  return part({Ty, nullptr, Step::Carried, Exception, 0, Tag},
              reinterpret_cast<uintptr_t>(Tag));
}

bool Subjects::isFlattened(const Subject *Part) {
  return Part->From == Step::Payload &&
         Types.isFlattened(Part->Whole->Ty, Part->Index);
}

ir::Value *Subjects::loadAfresh(Subject *Wanted) {
  Subject *Whole = Wanted->Whole;
  if (!Whole || isFlattened(Wanted))
    return Code.tuple(loadFields(Wanted));
  switch (Wanted->From) {
  case Step::Field:
    if (isFlattened(Whole))
      return Code.payload(load(Whole->Whole), Whole->Index, Wanted->Index);
    return Code.project(load(Whole), Wanted->Index);
  case Step::Payload:
    return Whole->Ty->Sum ? Code.payload(load(Whole), Wanted->Index, 0)
                          : load(Whole);
  case Step::Contents:
    return Code.refGet(load(Whole));
  default:
    return Code
        .append(ir::Opcode::ExnPayload, {load(Whole), Wanted->Tag},
                Types.lower(Wanted->Ty))
        .result();
  }
}

ir::Value *Subjects::load(Subject *Wanted) {
  if (!Wanted->Loaded) {
    Wanted->Loaded = loadAfresh(Wanted);
    Trail.push_back(Wanted);
  }
  return Wanted->Loaded;
}

ir::ValueList Subjects::loadFields(Subject *Record) {
  ir::ValueList Fields;
  for (size_t Index = 0; Index < Record->Ty->Parts.size(); ++Index)
    Fields.push_back(load(field(Record, Index)));
  return Fields;
}

ir::ValueList Subjects::loadArguments(Subject *Argument) {
  return Monotypes::isSpread(Argument->Ty) ? loadFields(Argument)
                                           : ir::ValueList{load(Argument)};
}

void Subjects::inBranch(function_ref<void()> Branch) {
  size_t Mark = Trail.size();
  for (Branch(); Trail.size() > Mark; Trail.pop_back())
    Trail.back()->Loaded = nullptr;
}

} // namespace lockstep::sml
