#include "Generator.h"

#include "llvm/IR/MDBuilder.h"

namespace lockstep::codegen {

llvm::Type *Generator::registerType(const ir::Type *Ty) {
  switch (Ty->kind()) {
  case ir::TypeKind::Bool:
    return getInt1Ty();
  case ir::TypeKind::Word:
    return getIntNTy(Ty->bits());
  case ir::TypeKind::Real:
    return getDoubleTy();
  default:
    return getInt64Ty();
  }
}

llvm::Value *Generator::toWord(llvm::Value *Held) {
  if (Held->getType()->isIntegerTy(1))
    return CreateSelect(Held, getInt64(2), getInt64(0));
  return CreateZExtOrBitCast(Held, getInt64Ty());
}

llvm::Value *Generator::fromWord(llvm::Value *Word, const ir::Type *Ty) {
  if (registerType(Ty)->isIntegerTy(1))
    return CreateIsNotNull(Word);
  return CreateTruncOrBitCast(Word, registerType(Ty));
}

llvm::Value *Generator::isPointer(llvm::Value *Word) {
  return CreateIsNotNull(CreateAnd(Word, runtime::PointerTag));
}

llvm::Value *Generator::offset(llvm::Value *Address, int64_t Bytes) {
  return Bytes == 0 ? Address : CreatePtrAdd(Address, getInt64(Bytes));
}

llvm::MDNode *Generator::accessTag(Region Where) {
  if (Where.Name.empty())
    return nullptr;
  llvm::MDNode *&Tag = Tags[{Where.Name, Where.Contents}];
  if (!Tag) {
    llvm::MDBuilder Metadata(Context);
    llvm::MDNode *Kind = Metadata.createTBAAScalarTypeNode(
        (Where.Name + "." + Twine(Tags.size())).str(),
        Metadata.createTBAARoot("lockstep"));
    Tag = Metadata.createTBAAStructTagNode(Kind, Kind, /*Offset=*/0);
  }
  return Tag;
}

llvm::Value *Generator::load(llvm::Type *Ty, llvm::Value *Address,
                             Region Where) {
  llvm::LoadInst *Load = CreateLoad(Ty, Address);
  Load->setMetadata(llvm::LLVMContext::MD_tbaa, accessTag(Where));
  return Load;
}

void Generator::store(llvm::Value *Stored, llvm::Value *Address, Region Where) {
  CreateStore(Stored, Address)
      ->setMetadata(llvm::LLVMContext::MD_tbaa, accessTag(Where));
}

llvm::GlobalVariable *Generator::createZeroed(llvm::Type *Ty,
                                              const Twine &Name) {
  return new llvm::GlobalVariable(Target, Ty, /*isConstant=*/false,
                                  llvm::GlobalValue::InternalLinkage,
                                  llvm::Constant::getNullValue(Ty), Name);
}

llvm::GlobalVariable *Generator::createConstant(llvm::Constant *Contents,
                                                const Twine &Name) {
  auto *Fresh = new llvm::GlobalVariable(
      Target, Contents->getType(), /*isConstant=*/true,
      llvm::GlobalValue::PrivateLinkage, Contents, Name);
  Fresh->setAlignment(
      Target.getDataLayout().getABITypeAlign(Contents->getType()));
  return Fresh;
}

llvm::Constant *Generator::staticObject(ArrayRef<llvm::Constant *> Words,
                                        bool HasIdentity) {
  llvm::Constant *Contents = llvm::ConstantArray::get(
      llvm::ArrayType::get(getInt64Ty(), Words.size()), Words);
  llvm::Constant *&Known = SharedObjects[Contents];
  if (Known && !HasIdentity)
    return Known;
  auto *Object = llvm::cast<llvm::Constant>(CreatePtrToInt(
      offset(createConstant(Contents, "object"), runtime::PointerTag),
      getInt64Ty()));
  ObjectWords[Object].assign(Words.begin(), Words.end());
  if (!HasIdentity)
    Known = Object;
  return Object;
}

ArrayRef<llvm::Constant *> Generator::wordsOf(llvm::Value *Object) const {
  auto Found = ObjectWords.find(Object);
  if (Found == ObjectWords.end())
    return {};
  return Found->second;
}

llvm::Constant *Generator::string(StringRef Text) {
  llvm::Constant *&Known = Strings[Text];
  if (!Known)
    Known = createConstant(llvm::ConstantDataArray::getString(Context, Text),
                           "text");
  return Known;
}

llvm::Constant *Generator::bytes(StringRef Text) {
  using runtime::Header;
  llvm::Constant *&Known = ByteArrays[Text];
  if (Known)
    return Known;
  std::string Padded = Text.str();
  Padded.resize(llvm::alignTo(Text.size() + 1, sizeof(runtime::Word)));
  Header Head =
      Header::make(1 + Padded.size() / sizeof(runtime::Word), /*RawWords=*/1,
                   /*Tag=*/0, Header::Old | Header::AllRaw);
  llvm::Value *Object = createConstant(
      llvm::ConstantStruct::getAnon({getInt64(Head.Bits), getInt64(Text.size()),
                                     llvm::ConstantDataArray::getString(
                                         Context, Padded, /*AddNull=*/false)}),
      "bytes");
  Known = llvm::cast<llvm::Constant>(
      CreatePtrToInt(offset(Object, runtime::PointerTag), getInt64Ty()));
  return Known;
}

llvm::Constant *Generator::string(Place Where) {
  std::string Text;
  llvm::raw_string_ostream(Text) << Where;
  return string(Text);
}

llvm::BasicBlock *Generator::createBlock(const Twine &Name) {
  return llvm::BasicBlock::Create(Context, Name, GetInsertBlock()->getParent());
}

void Generator::branchRarely(llvm::Value *Condition, llvm::BasicBlock *Rare,
                             llvm::BasicBlock *Common) {
  CreateCondBr(Condition, Rare, Common,
               llvm::MDBuilder(Context).createUnlikelyBranchWeights());
}

void Generator::leaveIf(llvm::Value *Condition, llvm::BasicBlock *Rare) {
  llvm::BasicBlock *Common = createBlock();
  branchRarely(Condition, Rare, Common);
  SetInsertPoint(Common);
}

void Generator::whenRarely(llvm::Value *Condition, function_ref<void()> Rare) {
  llvm::BasicBlock *Detour = createBlock("rare");
  llvm::BasicBlock *After = createBlock();
  branchRarely(Condition, Detour, After);
  SetInsertPoint(Detour);
  Rare();
  if (!GetInsertBlock()->getTerminator())
    CreateBr(After);
  SetInsertPoint(After);
}

llvm::Value *Generator::chooseRarely(llvm::Value *Condition, Code Rare,
                                     Code Common) {
  llvm::BasicBlock *RareStart = createBlock("rare");
  llvm::BasicBlock *After = createBlock();
  leaveIf(Condition, RareStart);
  llvm::Value *Usual = Common();
  llvm::PHINode *Chosen = llvm::PHINode::Create(Usual->getType(), 2, "", After);
  Chosen->addIncoming(Usual, CreateBr(After)->getParent());
  SetInsertPoint(RareStart);
  llvm::Value *Unusual = Rare();
  Chosen->addIncoming(Unusual, CreateBr(After)->getParent());
  SetInsertPoint(After);
  return Chosen;
}

llvm::Value *Generator::call(Routine Callee, ArrayRef<llvm::Value *> Args) {
  bool HasResult =
      Callee.Kind == Routine::Function || Callee.Kind == Routine::RareFunction;
  SmallVector<llvm::Type *> Params;
  for (llvm::Value *Arg : Args)
    Params.push_back(Arg->getType());
  auto *Type = llvm::FunctionType::get(HasResult ? getInt64Ty() : getVoidTy(),
                                       Params, /*isVarArg=*/false);
  auto *Declared = llvm::cast<llvm::Function>(
      Target.getOrInsertFunction(Callee.Name, Type).getCallee());
  Declared->setDSOLocal(true);
  Declared->setDoesNotThrow();
  if (Callee.Kind == Routine::RareProcedure ||
      Callee.Kind == Routine::RareFunction)
    Declared->setCallingConv(llvm::CallingConv::PreserveMost);
  if (Callee.Kind == Routine::NeverReturns)
    Declared->setDoesNotReturn();
  llvm::CallInst *Call = CreateCall(Declared, Args);
  Call->setCallingConv(Declared->getCallingConv());
  if (Callee.Kind == Routine::NeverReturns)
    CreateUnreachable();
  return Call;
}

void Generator::fail(Place Where, StringRef Message) {
  call({"lockstepFail", Routine::NeverReturns},
       {string(Where), string(Message)});
}

void Generator::failIf(llvm::Value *Condition, Place Where, StringRef Message) {
  if (Condition != getFalse())
    whenRarely(Condition, [&] { fail(Where, Message); });
}

} // namespace lockstep::codegen
