// A whole program: the Basis, and then its files, which may be `.mlb` projects.

#ifndef LOCKSTEP_LIB_LANG_SML_PROJECT_H
#define LOCKSTEP_LIB_LANG_SML_PROJECT_H

#include "Checker/Checker.h"
#include "Parser/Parser.h"
#include "lockstep/Frontend/Language.h"

#include "llvm/ADT/StringMap.h"

namespace lockstep::sml {

/// What an `.mlb` file, or a `bas ... end`, declares.
struct Basis {
  Environment Members;
  Bindings<syntax::Fixity> Infixes;
  Bindings<const Basis *> Bases;
};

/// What is in scope at a point of a project.
struct BasisScope {
  struct Mark {
    Scope::Mark Names;
    size_t Infixes;
    size_t Bases;
  };

  Scope Names;
  Fixities Infixes;
  ScopedTable<const Basis *> Bases;

  // As for one table.
  Mark mark() const;
  void open(const Basis &More);
  Basis since(const Mark &Start) const;
  void hide(const Mark &From, const Mark &To);
};

class Project {
public:
  explicit Project(const FrontendJob &Job);

  void load();

  // For a program that comes a piece at a time.
  /// Returns false after reporting an error.
  bool openLibrary(BasisScope &Into);
  /// A source file or a project.
  void includeEntry(const SourceFile &File, BasisScope &Into);
  /// After a failure, lets each project but the Basis be elaborated afresh.
  void forgetProjects();
  /// Leaves out of \p Members what a project has only passed on from the Basis.
  void forgetLibrary(Environment &Members) const;

  core::Program Elaborated;
  TypeStore Types;
  /// The user's files, as they were parsed, and what they bind in the end.
  syntax::Declarations Parsed;
  Environment Bound;
  /// Every file that has been read.
  std::vector<std::string> Paths;

private:
  friend class ProjectReader;

  /// \p Mention is where a project names the file, if one does.
  const SourceFile *read(const std::string &Path, Location Mention);
  void include(const std::string &Path, BasisScope &Into, Location Mention);
  void includeSource(const SourceFile &File, BasisScope &Into);
  void includeProject(const std::string &Path, const SourceFile *File,
                      BasisScope &Into, Location Mention);
  /// Replaces each `$(NAME)`. Returns nothing after reporting an error.
  std::optional<std::string> expand(StringRef Path, Location Mention,
                                    unsigned Depth = 0);
  bool isInLibrary(StringRef Path) const;

  const FrontendJob &Job;
  std::string LibraryRoot;
  Checker Elaborator;
  syntax::Tree Nodes;
  std::vector<std::unique_ptr<SourceFile>> Files;
  std::deque<Basis> Bases;
  /// By real path. Each is elaborated once, and is null until that is over.
  llvm::StringMap<const Basis *> Projects;
  Basis Prelude;
  const Basis *Library = nullptr;
  /// The procedures that begin and end every program.
  const Environment *Runner = nullptr;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_PROJECT_H
