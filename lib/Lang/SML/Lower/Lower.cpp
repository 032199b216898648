// Declarations, and their instances.

#include "Lower/Lower.h"

#include "Lower/Lowerer.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::sml {

using ir::Value;
using Form = core::Declaration::Form;

/// Another instance takes about as much memory as this many phrases.
static constexpr size_t WorkOfInstance = 20;

Lowerer::Lowerer(const core::Program &Checked, TypeStore &Source,
                 ir::Module &Target, Diagnostics &Report)
    : Checked(Checked), Report(Report), Code(Target),
      Types(Source, Target.Types), Parts(Code, Types), Comparisons(Code, Parts),
      Current(createInstance(nullptr)) {}

Lowerer::Instance *Lowerer::createInstance(Instance *Outer) {
  return &Instances.emplace_back(
      Instance{Outer, {Outer ? &Outer->Types : nullptr}});
}

Lowerer::Binding Lowerer::find(const core::Variable *Binder) const {
  const Instance *Owner = Current;
  while (!Owner->Values.contains(Binder))
    Owner = Owner->Outer;
  return Owner->Values.at(Binder);
}

Value *Lowerer::use(const core::Variable *Binder,
                    ArrayRef<Type *> TypeArguments) {
  Binding Found = find(Binder);
  if (!Found.Source)
    return Found.Known ? Found.Known : Parts.load(Found.Argument);
  // With `type 'a t = int`, a signature makes a monomorphic value polymorphic.
  std::vector<Monotype *> Arguments;
  if (!Found.Source->Phrase->TypeVariables.empty())
    for (Type *Each : TypeArguments)
      Arguments.push_back(typeOf(Each));
  return instantiate(*Found.Source, std::move(Arguments))
      ->Values.at(Found.Original)
      .Known;
}

Lowerer::Deferred &Lowerer::leaveGap(const Declaration *Phrase) {
  Deferred &Fresh = Deferrals.emplace_back(
      Deferred{Phrase, Current, Function, Code.position(), Code.createBlock(),
               FollowsSharedGap});
  Function->Gaps.push_back(&Fresh);
  Code.moveTo(Fresh.Rest);
  return Fresh;
}

void Lowerer::fillGap(Deferred &Source, function_ref<void()> Write) {
  llvm::SaveAndRestore InFunction(Function, Source.Owner);
  llvm::SaveAndRestore InScope(FollowsSharedGap, Source.FollowsSharedGap);
  llvm::SaveAndRestore<ir::Block *> Unhandled(Handler, nullptr);
  ir::Builder::Position Use = Code.position();
  Place Mention = Code.place();
  Code.moveTo(Source.Gap);
  Write();
  Source.Gap = Code.position();
  Code.moveTo(Use);
  Code.setPlace(Mention);
}

void Lowerer::defer(const Declaration &Phrase) {
  Deferred &Fresh = leaveGap(&Phrase);
  for (const core::Variable *Binder : Phrase.Binders)
    Current->Values[Binder] = {.Source = &Fresh, .Original = Binder};
}

Lowerer::Instance *Lowerer::instantiate(Deferred &Source,
                                        std::vector<Monotype *> Arguments) {
  auto [Entry, IsNew] = Source.Instances.try_emplace(std::move(Arguments));
  if (!IsNew)
    return Entry->second;
  if (Source.Instances.size() > 1)
    Work += WorkOfInstance;
  Instance *Fresh = Entry->second =
      Entry->first.empty() ? Source.Home : createInstance(Source.Home);
  for (auto [Variable, Argument] :
       llvm::zip_equal(Source.Phrase->TypeVariables, Entry->first))
    Fresh->Types.Resolved[Variable] = Argument;

  llvm::SaveAndRestore InInstance(Current, Fresh);
  fillGap(Source, [&] { lowerDefinition(Source); });
  return Fresh;
}

/// Joins what has been put in each gap to the code that follows it.
void Lowerer::closeGaps() {
  llvm::DenseMap<ir::Block *, ir::Block *> MovedTo;
  auto Follow = [&](ir::Block *Start) {
    while (ir::Block *Next = MovedTo.lookup(Start))
      Start = Next;
    return Start;
  };
  for (const Deferred *Each : Function->Gaps) {
    ir::Block *Into = MovedTo[Each->Rest] = Follow(Each->Gap.At);
    for (ir::Instruction &Inst : std::exchange(Each->Rest->Body, {}))
      Into->Body.push_back(std::move(Inst));
  }
  Code.moveTo(Follow(Code.position().At));
}

void Lowerer::lowerBinding(const Declaration &Phrase, bool IsChecked) {
  const Expression &Right = *Phrase.Values[0];
  Subject *Matched =
      Right.Kind == Expression::Form::Fn && !Phrase.Binders.empty()
          ? Parts.of(typeOf(Right),
                     lowerFunction(Right, Phrase.Binders[0]->Name->Text))
          : lowerSubject(Right);
  if (IsChecked)
    testPattern(*Phrase.Left, Matched, Phrase.Where);
  bindPattern(*Phrase.Left, Matched);
}

/// Lowers one instance of a declaration that was put off.
void Lowerer::lowerDefinition(Deferred &Source) {
  const Declaration &Phrase = *Source.Phrase;
  if (Phrase.Kind == Form::Value)
    return lowerBinding(Phrase, /*IsChecked=*/false);
  if (Phrase.Kind == Form::Exception) {
    Value *Tag = lowerException(Phrase);
    Current->Values[Phrase.Binders[0]] = {Tag};
    return;
  }
  SmallVector<ir::Builder::Declaration> Group;
  for (auto [Binder, Each] : llvm::zip_equal(Phrase.Binders, Phrase.Values))
    Group.push_back({Binder->Name->Text, Types.lower(typeOf(*Each))});
  ir::ValueList Names = Code.declareFunctions(Group);
  for (auto [Binder, Self] : llvm::zip_equal(Phrase.Binders, Names)) {
    Current->Values[Binder] = {Self};
    GapOf[Self] = &Source;
  }
  for (auto [Self, Each] : llvm::zip_equal(Names, Phrase.Values))
    defineFunction(Self, *Each);
}

void Lowerer::applyFunctor(const core::Application &Call) {
  Instance *Inner = createInstance(&Instances.front());
  for (const auto &[Formal, Actual] : Call.TypeArguments)
    Inner->Types.Names[Formal] = {&Current->Types, nullptr, Actual};
  for (auto [Formal, Actual] : Call.Arguments)
    Inner->Values[Formal] = find(Actual);
  Instance *Caller = std::exchange(Current, Inner);
  lowerDeclarations(Call.Applied->Body);
  if (HasReachedLimit)
    return;
  for (auto [Inside, Outside] : Call.ResultTypes)
    Caller->Types.Names[Outside] = {&Inner->Types, Inside};
  for (auto [Inside, Outside] : Call.Results)
    Caller->Values[Outside] = find(Inside);
  Current = Caller;
}

void Lowerer::lowerDeclaration(const Declaration &Phrase) {
  if (Phrase.Kind == Form::Application)
    return applyFunctor(*Phrase.Instance);
  if (Phrase.Kind == Form::Types) {
    for (const TypeName *Name : Phrase.Names)
      Current->Types.Names[Name] = {&Current->Types, Name};
    return;
  }
  if (Phrase.Kind != Form::Value)
    return defer(Phrase);
  Expression::Form Right = Phrase.Values[0]->Kind;
  bool IsPolymorphic = !Phrase.TypeVariables.empty();
  bool ShowsVariables = Code.module().Keeps == ir::Debugging::Variables;
  bool CanWait = Phrase.IsLibrary || Right == Expression::Form::Fn ||
                 (Right == Expression::Form::Variable && !ShowsVariables);
  if (!IsPolymorphic && (!CanWait || Phrase.Left->IsRefutable))
    return lowerBinding(Phrase, /*IsChecked=*/true);
  if (Phrase.Left->IsRefutable) {
    // Whether it raises Bind does not depend on the instance.
    llvm::SaveAndRestore InAnyInstance(Current, createInstance(Current));
    lowerBinding(Phrase, /*IsChecked=*/true);
  }
  defer(Phrase);
}

void Lowerer::lowerDeclarations(ArrayRef<const Declaration *> Sequence) {
  for (const Declaration *Each : Sequence) {
    if (isBeyondLimits(Each->Where))
      return;
    lowerDeclaration(*Each);
  }
}

void Lowerer::run() {
  Code.module().HasCommandLine = true;
  Code.defineMain([&] {
    FunctionState Main;
    Function = &Main;
    ArrayRef<const Declaration *> Library =
        ArrayRef(Checked.Body).take_while([](const Declaration *Each) {
          return Each->IsLibrary;
        });
    lowerDeclarations(Library);
    SharedGap = &leaveGap(nullptr);
    FollowsSharedGap = true;
    lowerDeclarations(ArrayRef(Checked.Body).drop_front(Library.size()));
    closeGaps();
  });
  if (!HasReachedLimit)
    Comparisons.finish();
}

void lower(const core::Program &Checked, TypeStore &Types, ir::Module &Target,
           Diagnostics &Report) {
  Lowerer(Checked, Types, Target, Report).run();
}

} // namespace lockstep::sml
