#include "Project.h"

#include "ProjectReader.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace lockstep::sml {

namespace path = llvm::sys::path;

BasisScope::Mark BasisScope::mark() const {
  return {Names.mark(), Infixes.mark(), Bases.mark()};
}

void BasisScope::open(const Basis &More) {
  Names.open(More.Members);
  Infixes.open(More.Infixes);
  Bases.open(More.Bases);
}

Basis BasisScope::since(const Mark &Start) const {
  return {Names.since(Start.Names), Infixes.since(Start.Infixes),
          Bases.since(Start.Bases)};
}

void BasisScope::hide(const Mark &From, const Mark &To) {
  Names.hide(From.Names, To.Names);
  Infixes.hide(From.Infixes, To.Infixes);
  Bases.hide(From.Bases, To.Bases);
}

Project::Project(const FrontendJob &Job)
    : Job(Job), LibraryRoot((Job.LibraryFolder + "/sml").str()),
      Elaborator(Elaborated, Types, Job.Options.DefaultIntBits.value_or(64),
                 Job.Report) {}

static bool isProject(StringRef Path) {
  return path::extension(Path).equals_insensitive(".mlb");
}

bool Project::isInLibrary(StringRef Path) const {
  return Path.starts_with(LibraryRoot + "/");
}

std::optional<std::string> Project::expand(StringRef Path, Location Mention,
                                           unsigned Depth) {
  auto [Before, Rest] = Path.split("$(");
  if (Before == Path)
    return Path.str();
  auto [Name, After] = Rest.split(')');
  std::map<std::string, std::string> Known = Job.Options.PathVariables;
  Known.insert({{"SML_LIB", LibraryRoot},
                {"TARGET_ARCH", "amd64"},
                {"TARGET_OS", "linux"}});
  auto Refuse = [&](const Twine &Why) -> Diagnostic & {
    return Job.Report.error(*Mention.File, Mention.Range,
                            "the path variable '" + Name + "' " + Why);
  };
  auto Found = Known.find(Name.str());
  if (Found == Known.end()) {
    Refuse("is not defined")
        .note("define it with '--path-var=" + Name + "=FOLDER'");
    return std::nullopt;
  }
  if (Depth > Known.size()) {
    Refuse("is defined in terms of itself");
    return std::nullopt;
  }
  std::optional<std::string> Value = expand(Found->second, Mention, Depth + 1);
  std::optional<std::string> Tail =
      Value ? expand(After, Mention, Depth) : std::nullopt;
  if (!Tail)
    return std::nullopt;
  return Before.str() + *Value + *Tail;
}

const SourceFile *Project::read(const std::string &Path, Location Mention) {
  // Messages and executables are the same wherever the library is installed.
  std::string Shown =
      isInLibrary(Path) ? "$(SML_LIB)" + Path.substr(LibraryRoot.size()) : Path;
  if (Mention.File && !llvm::sys::fs::exists(Path)) {
    Diagnostic &Error =
        Job.Report.fail(ExitStatus::Usage, "there is no file '" + Shown + "'");
    Error.File = Mention.File;
    Error.Range = Mention.Range;
    if (isInLibrary(Path))
      Error.note("the only library there is $(SML_LIB)/basis/basis.mlb");
    return nullptr;
  }
  Paths.push_back(Path);
  return Files.emplace_back(SourceFile::read(Path, Job.Report, Shown)).get();
}

void Project::includeSource(const SourceFile &File, BasisScope &Into) {
  std::optional<syntax::Declarations> Program =
      Parser(File, Nodes, Into.Infixes, Job.Report).parseProgram();
  if (!Program)
    return;
  if (Library)
    llvm::append_range(Parsed, *Program);
  Elaborator.checkFile(File, *Program, Into.Names);
}

/// Reads \p Path unless \p File is given.
void Project::includeProject(const std::string &Path, const SourceFile *File,
                             BasisScope &Into, Location Mention) {
  llvm::SmallString<128> Identity;
  if (llvm::sys::fs::real_path(Path, Identity))
    Identity = Path;
  auto [Entry, IsNew] = Projects.try_emplace(Identity);
  const Basis *&Exports = Entry->second;
  if (!IsNew && !Exports)
    Job.Report.error(*Mention.File, Mention.Range,
                     "this project includes itself, through this file");
  if (IsNew && (File || (File = read(Path, Mention)))) {
    BasisScope Own;
    if (!Library)
      Own.open(Prelude);
    BasisScope::Mark Start = Own.mark();
    llvm::SaveAndRestore Unannotated(Elaborator.Doubts, {});
    ProjectReader(*this, *File, path::parent_path(Path), Own).run();
    Exports = &Bases.emplace_back(Own.since(Start));
  }
  if (Exports)
    Into.open(*Exports);
}

void Project::include(const std::string &Path, BasisScope &Into,
                      Location Mention) {
  if (isProject(Path))
    includeProject(Path, nullptr, Into, Mention);
  else if (const SourceFile *File = read(Path, Mention))
    includeSource(*File, Into);
}

bool Project::openLibrary(BasisScope &Into) {
  std::string Folder = LibraryRoot + "/basis/";
  if (!llvm::sys::fs::exists(Folder + "basis.mlb")) {
    Job.Report
        .fail(ExitStatus::Usage, "cannot find the Basis in '" + Folder + "'")
        .note("keep Lockstep's 'bin' and 'lib' folders side by side");
    return false;
  }
  BasisScope Builtin;
  const SourceFile *File = read(Folder + "Prelude.sml", {});
  std::optional<syntax::Declarations> Program =
      File ? Parser(*File, Nodes, Builtin.Infixes, Job.Report).parseProgram()
           : std::nullopt;
  if (!Program)
    return false;
  Elaborator.checkPrelude(*File, *Program, Builtin.Names);
  Prelude = Builtin.since({});

  BasisScope Unused;
  include(Folder + "basis.mlb", Unused, {});
  if (Job.Report.hasErrors())
    return false;
  Basis &Exports = Bases.back();
  Runner = Exports.Members.Structures.lookup(intern("Program'"));
  Exports.Members.Structures.erase(intern("Program'"));
  Elaborator.leaveLibrary(Exports.Members);
  Library = &Exports;
  Into.open(Exports);
  return true;
}

void Project::forgetLibrary(Environment &Members) const {
  auto Remove = [&](auto Space, auto Identity) {
    (Members.*Space).remove_if([&](const auto &Each) {
      return Identity(Each.second) ==
             Identity((Library->Members.*Space).lookup(Each.first));
    });
  };
  Remove(&Environment::Values, [](const ValueEntry &Each) {
    return std::pair(Each.Ty.Body, Each.Binder);
  });
  Remove(&Environment::Types, [](const TypeEntry &Each) {
    return std::pair(Each.Function.Body, Each.Where.File);
  });
  Remove(&Environment::Structures, std::identity());
  Remove(&Environment::Signatures,
         [](const Signature &Each) { return Each.Members; });
  Remove(&Environment::Functors,
         [](const FunctorEntry &Each) { return Each.Code; });
}

void Project::includeEntry(const SourceFile &File, BasisScope &Into) {
  if (File.text().empty())
    Job.Report.warning(File, {}, "the file is empty, so it declares nothing");
  if (isProject(File.name()))
    includeProject(File.name().str(), &File, Into, {});
  else
    includeSource(File, Into);
}

void Project::forgetProjects() {
  for (auto &Each : llvm::make_early_inc_range(Projects))
    if (Each.second != Library)
      Projects.erase(Each.first());
}

void Project::load() {
  BasisScope Top;
  if (!openLibrary(Top))
    return;
  Elaborator.addCall(Runner->Values.lookup(intern("start")));
  Scope::Mark Start = Top.Names.mark();
  includeEntry(Job.File, Top);
  for (StringRef Path : Job.MorePaths)
    if (!Job.Report.hasErrors())
      include(Path.str(), Top, {});
  Elaborator.addCall(Runner->Values.lookup(intern("finish")));
  Bound = Top.Names.since(Start);
  forgetLibrary(Bound);
}

} // namespace lockstep::sml
