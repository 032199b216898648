// A plugin that keeps clang-tidy's checks out of system headers.
//
// clang-tidy 19 matches every check against every declaration of the standard
// library and of LLVM, and then discards what it found there. That is most of
// its time. With this loaded it reports the same findings.

#include "clang/AST/ASTConsumer.h"
#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Frontend/FrontendPluginRegistry.h"

#include <memory>
#include <string>
#include <vector>

using namespace clang;

namespace {

class ScopeNarrower : public ASTConsumer {
  void HandleTranslationUnit(ASTContext &Context) override {
    const SourceManager &Sources = Context.getSourceManager();
    std::vector<Decl *> Scope;
    // The precompiled header holds only system headers, so it can stay unread.
    for (Decl *Declaration : Context.getTranslationUnitDecl()->noload_decls())
      if (!Sources.isInSystemHeader(Declaration->getLocation()))
        Scope.push_back(Declaration);
    Context.setTraversalScope(Scope);
  }
};

class NarrowScopeAction : public PluginASTAction {
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &,
                                                 StringRef) override {
    return std::make_unique<ScopeNarrower>();
  }

  bool ParseArgs(const CompilerInstance &,
                 const std::vector<std::string> &) override {
    return true;
  }

  ActionType getActionType() override { return AddBeforeMainAction; }
};

} // namespace

static const FrontendPluginRegistry::Add<NarrowScopeAction>
    Registration("lockstep-tidy-scope", "skip system headers");
