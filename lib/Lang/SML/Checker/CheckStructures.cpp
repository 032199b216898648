// Structures and functors. A functor's body is elaborated once, and each
// application only says what stands for its parameter and for its result.

#include "Checker/Matcher.h"

namespace lockstep::sml {

using Written = syntax::Structure::Form;

const Environment *
Checker::checkFunctorApplication(const syntax::Structure &Phrase) {
  const Environment *Argument = checkStructure(*Phrase.Inner);
  const FunctorEntry *Found = lookUpFunctor(Phrase.Head);
  if (!Found || Found->Result == &Unknown)
    return &Unknown;
  core::Application *Call = Output.Nodes.add(core::Application{Found->Code});
  std::string Subject = "the argument of '" + Phrase.Head.spelling() + "'";
  Matcher Match(*this, *Argument, Found->Parameter, Phrase.Range, Subject);
  Realiser &Instance = Match.supply(*Call);

  // Only the parameter's names have been realised so far.
  Instance.MeetName = [&](TypeName *Name) {
    if (Name->Birth >= Found->FirstGenerated && Name->Birth < Found->End)
      Call->ResultTypes.emplace_back(Name, Instance.rename(Name, Path));
  };
  llvm::DenseMap<const core::Variable *, const core::Variable *> Outside;
  Instance.MeetValue = [&](Symbol, ValueEntry &Entry) {
    if (!Entry.Binder || Entry.Binder->Depth == 0)
      return;
    const core::Variable *&Copy = Outside[Entry.Binder];
    if (!Copy) {
      Copy = createVariable(Entry.Binder->Name);
      Call->Results.emplace_back(Entry.Binder, Copy);
    }
    Entry.Binder = Copy;
  };
  const Environment *Result = Instance.realise(Found->Result);
  declare(core::Declaration::Form::Application, Phrase.Range).Instance = Call;
  return Result;
}

const Environment *Checker::checkStructure(const syntax::Structure &Phrase) {
  if (isBeyondLimits(Phrase.Range))
    return &Unknown;
  switch (Phrase.Kind) {
  case Written::Struct:
  case Written::Let: {
    Scope::Mark Start = Names->mark();
    checkDeclarations(Phrase.Members);
    resolveOverloading();
    const Environment *Result = Phrase.Inner ? checkStructure(*Phrase.Inner)
                                             : keep(Names->since(Start));
    Names->forget(Start);
    return Result;
  }
  case Written::Identifier:
    return lookUpStructure(Phrase.Head);
  case Written::Transparent:
  case Written::Opaque: {
    const Environment *Actual = checkStructure(*Phrase.Inner);
    Signature Wanted = checkSignature(*Phrase.Interface);
    return Matcher(*this, *Actual, Wanted, Phrase.Interface->Range,
                   "this structure")
        .ascribe(Phrase.Kind == Written::Opaque);
  }
  case Written::Apply:
    return checkFunctorApplication(Phrase);
  }
  llvm_unreachable("a structure has one of those forms");
}

FunctorEntry Checker::checkFunctor(const syntax::ModuleBinding &Binding) {
  core::Functor *Code = Output.Nodes.add(core::Functor());
  llvm::SaveAndRestore InFrame(Current, {Current.Depth + 1});
  llvm::SaveAndRestore Into(Declared, &Code->Body);
  Symbol Parameter = Binding.Parameter.Id;
  FunctorEntry Functor{.Code = Code};
  {
    llvm::SaveAndRestore Inside(Path,
                                Parameter ? Parameter->Text.str() + "." : "");
    Functor.Parameter = checkSignature(*Binding.Interface);
  }
  const Environment *&Members = Functor.Parameter.Members;
  Realiser Same(Types, Environments);
  Same.MeetValue = [&](Symbol Name, ValueEntry &Entry) {
    if (Entry.Kind != ValueEntry::Form::Constructor)
      Entry.Binder = createVariable(Name);
  };
  if (Members != &Unknown)
    Members = Same.realise(Members);

  Scope::Mark Start = Names->mark();
  if (Parameter)
    Names->Structures.bind(Parameter, Members);
  else
    Names->open(*Members);
  Functor.FirstGenerated = Types.now();
  Functor.Result = checkStructure(*Binding.Body);
  Functor.End = Types.now();
  Names->forget(Start);
  Code->FrameSize = Current.Size;
  return Functor;
}

void Checker::checkModules(const syntax::Declaration &Phrase) {
  NameSet Seen;
  Environment Made;
  for (const syntax::ModuleBinding &Each : Phrase.Modules) {
    checkDistinct(Seen, Each.Head, "declaration");
    Symbol Name = Each.Head.Id;
    if (Phrase.Kind == syntax::Declaration::Form::Signature) {
      Made.Signatures[Name] = checkSignature(*Each.Interface);
    } else if (Phrase.Kind == syntax::Declaration::Form::Functor) {
      Made.Functors[Name] = checkFunctor(Each);
    } else {
      llvm::SaveAndRestore Inside(Path, pathInto(Name));
      Made.Structures[Name] = checkStructure(*Each.Body);
    }
  }
  Names->open(Made);
}

} // namespace lockstep::sml
