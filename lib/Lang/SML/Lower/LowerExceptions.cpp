// Within `e handle match`, a `raise` is a jump and a call is a `try`.

#include "Lower/Lowerer.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sml {

using ir::Opcode;
using ir::Value;

/// Gives the new tag.
Value *Lowerer::lowerException(const Declaration &Phrase) {
  ir::TypeTable &Target = Code.types();
  const ir::Type *Carried =
      Phrase.Carried ? Types.lower(typeOf(Phrase.Carried)) : Target.unit();
  ir::Instruction &New = Code.append(Opcode::TagNew, {}, Target.tag(Carried));
  New.Text = Code.module().intern(Phrase.Binders[0]->Name->Text);
  Value *Tag = Code.name(New.result(), New.Text);
  if (!Phrase.Carried)
    Packets[Tag] = Code.name(
        Code.append(Opcode::ExnNew, {Tag, Code.unit()}, Target.exception())
            .result(),
        Tag->Name);
  return Tag;
}

Value *Lowerer::packetOf(const core::Variable *Binder) {
  Value *Tag = use(Binder);
  return Packets.at(Tag);
}

void Lowerer::propagate(Value *Exception) {
  if (Handler)
    return Code.jump(Handler, Exception);
  Function->MayRaise = true;
  Code.append(Opcode::Raise, Exception);
}

/// As the text that an exception carries. The code that follows is there too.
Value *Lowerer::placeOf(const Location &Where) {
  std::string Text;
  llvm::raw_string_ostream(Text) << Where.File->place(Where.Range);
  moveTo(Where);
  return Code.module().bytes(Text);
}

void Lowerer::raise(Value *Exception, Value *Place) {
  propagate(
      Code.append(Opcode::ExnAt, {Exception, Place}, Exception->Ty).result());
}

void Lowerer::raise(core::Fault Which, Value *Place) {
  raise(packetOf(Checked.Faults[static_cast<size_t>(Which)]), Place);
}

/// Counts one more operation that can raise. Each costs LLVM far more time than
/// a plain call does, so a function with very many makes calls for the rest.
bool Lowerer::hasRoomForCheck() {
  constexpr size_t MostChecks = 1500;
  return !FollowsSharedGap || ++Function->Checks <= MostChecks;
}

Value *Lowerer::call(Value *Callee, ArrayRef<Value *> Arguments) {
  bool MayRaise = !Quiet.contains(Callee);
  if (!MayRaise || !Handler) {
    Function->MayRaise |= MayRaise && Callee != Function->Self;
    return Code.call(Callee, Arguments);
  }
  return Code.tryCall(Callee, Arguments,
                      [&](Value *Exception) { propagate(Exception); });
}

/// Whatever the call raises counts as raised at \p Place.
Value *Lowerer::callAt(Value *Place, Value *Callee,
                       ArrayRef<Value *> Arguments) {
  return Code.tryCall(Callee, Arguments,
                      [&](Value *Exception) { raise(Exception, Place); });
}

/// A function that takes the arguments of \p Callee, and then a place. It goes
/// in the same gap, so it is in scope wherever \p Callee is.
Value *Lowerer::sharedCall(Value *Callee) {
  Value *&Shared = SharedCalls[Callee];
  if (Shared)
    return Shared;
  SmallVector<const ir::Type *> Taken(Callee->Ty->params());
  Taken.push_back(Code.types().bytes());
  fillGap(*GapOf.at(Callee), [&] {
    Shared = Code.declareFunctions(
        {{"placed", Code.types().function(Taken, Callee->Ty->results())}})[0];
    defineBody(Shared, [&](ArrayRef<Value *> Given) {
      return callAt(Given.back(), Callee, Given.drop_back());
    });
  });
  return Shared;
}

/// What the Basis raises has the place of the program's call.
Value *Lowerer::callLibrary(const Location &Where, Value *Callee,
                            ir::ValueList Arguments) {
  if (Quiet.contains(Callee))
    return call(Callee, Arguments);
  Value *Place = placeOf(Where);
  if (hasRoomForCheck() || !GapOf.contains(Callee))
    return callAt(Place, Callee, Arguments);
  Arguments.push_back(Place);
  return call(sharedCall(Callee), Arguments);
}

Value *Lowerer::lowerHandle(const Expression &Phrase) {
  Monotype *Result = typeOf(Phrase);
  ir::Block *Caught = Code.createBlock(Code.types().exception());
  ir::Block *Join = Code.createBlock(Types.lower(Result));
  {
    llvm::SaveAndRestore Handled(Handler, Caught);
    Code.jump(Join, lowerExpression(*Phrase.Parts[0]));
  }
  Code.moveTo(Caught);
  Value *Exception = Caught->Params[0];
  Subject *Matched =
      Parts.of(Types.basic(Monotype::Form::Exception), Exception);
  Code.jump(Join, lowerMatch(Matched, Phrase.Rules, Result,
                             [&] { propagate(Exception); }));
  Code.moveTo(Join);
  return Join->Params[0];
}

} // namespace lockstep::sml
