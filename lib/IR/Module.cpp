#include "lockstep/IR/Module.h"

#include <bit>

namespace lockstep::ir {

Value *Module::createValue(ValueKind Kind, const Type *Ty, StringRef Name) {
  return &Values.emplace_back(Value{Kind, Ty, intern(Name)});
}

Value *Module::createVariable(const Type *Ty, StringRef Name) {
  return createValue(ValueKind::Variable, Ty, Name);
}

Value *Module::createGlobal(const Type *Element, StringRef Name) {
  return Globals.emplace_back(
      createValue(ValueKind::Global, Types.ref(Element), Name));
}

std::unique_ptr<Function> Module::createFunction(const Type *Ty,
                                                 StringRef Name) {
  auto Fresh = std::make_unique<Function>();
  Fresh->Self = createValue(ValueKind::Function, Ty, Name);
  Fresh->Self->Fn = Fresh.get();
  return Fresh;
}

Value *Module::constant(const Type *Ty, const Integer &Number) {
  Value *&Known = Constants[{Ty, Number}];
  if (!Known) {
    Known = createValue(ValueKind::Constant, Ty);
    Known->Number = Number;
  }
  return Known;
}

Value *Module::real(double Number) {
  Value *Known = constant(Types.real(), std::bit_cast<int64_t>(Number));
  Known->Real = Number;
  return Known;
}

Value *Module::bytes(StringRef Text) {
  auto &Known = *ByteArrays.try_emplace(Text).first;
  if (!Known.second) {
    Known.second = createValue(ValueKind::Constant, Types.bytes());
    Known.second->Bytes = Known.getKey();
  }
  return Known.second;
}

Value *Module::undefined(const Type *Ty) {
  Value *&Known = Undefineds[Ty];
  if (!Known)
    Known = createValue(ValueKind::Undefined, Ty);
  return Known;
}

void Module::setOwner(Place Where, const Function &Fn) {
  auto Owner = SourceFunctions.insert({Fn.Self, {Fn.name(), Fn.Where}}).first;
  Owners.try_emplace({Where.Line, Where.Column, Where.File}, &Owner->second);
}

const SourceFunction *Module::ownerOf(Place Where) const {
  auto Found = Owners.find({Where.Line, Where.Column, Where.File});
  return Found == Owners.end() ? nullptr : Found->second;
}

StringRef Module::intern(StringRef Text) {
  return Text.empty() ? "" : Strings.insert(Text).first->getKey();
}

SmallVector<const Type *> typesOf(ArrayRef<Value *> Values) {
  SmallVector<const Type *> Types;
  for (const Value *Each : Values)
    Types.push_back(Each->Ty);
  return Types;
}

} // namespace lockstep::ir
