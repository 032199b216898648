// What a front end gives the driver.

#ifndef LOCKSTEP_FRONTEND_LANGUAGE_H
#define LOCKSTEP_FRONTEND_LANGUAGE_H

#include "lockstep/Semantics/Oracle.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ErrorHandling.h"

namespace lockstep {

class Conversation;
struct ConversationSetting;

namespace ir {
class Module;
} // namespace ir

/// A design choice that `--variant` selects.
struct Variant {
  StringRef Name;
  StringRef Summary;
  bool IsCompiled = true; ///< Otherwise only the oracle has it.
  /// Variants in the same non-empty group exclude one another.
  StringRef Group;
};

/// For every language that has a store of named locations.
inline constexpr Variant ExactStoreVariant = {
    "exact-store", "The store holds only the locations that are given"};

/// The driver has checked these against the Language.
struct LanguageOptions {
  std::vector<std::string> Variants;
  bool Subtyping = false;
  /// Evaluate with this approximant of each fixed point.
  std::optional<uint64_t> Approximation;

  // Only for a language of whole programs.
  /// The width of `int`, or 0 for unbounded.
  std::optional<unsigned> DefaultIntBits;
  std::map<std::string, std::string> PathVariables;

  bool has(StringRef Name) const { return llvm::is_contained(Variants, Name); }
};

/// A program that has been parsed and checked. Its SourceFile outlives it.
class Program {
public:
  virtual ~Program() = default;

  // Both end their output with a line end.
  virtual void printSyntax(raw_ostream &Out) const = 0;
  virtual void printType(raw_ostream &Out) const = 0;

  /// The names that it takes from its arguments, sorted.
  virtual std::vector<Input> inputs() const = 0;

  /// If true, its arguments are any words, not `name=value`. That goes without
  /// saying in a language of whole programs.
  virtual bool hasCommandLine() const { return false; }

  /// The paths of the files that it was read from, besides its SourceFile.
  virtual std::vector<std::string> sources() const { return {}; }

  /// Every definition that covers this program. The first is the default.
  virtual std::vector<Oracle> oracles() const = 0;

  /// Fills an empty module with the whole program, printing included. It may
  /// report a limit.
  virtual void lower(ir::Module &Target) const = 0;

  /// If false, the driver refuses to compile it, and never calls lower.
  virtual bool canCompile() const { return true; }
};

/// A program that has transitions but no executable, such as a Petri net.
class OracleOnlyProgram : public Program {
  bool canCompile() const final { return false; }
  void lower(ir::Module &) const final {
    llvm_unreachable("the driver asks canCompile first");
  }
};

/// What a front end works from, and reports to.
struct FrontendJob {
  const SourceFile &File;
  const LanguageOptions &Options;
  Diagnostics &Report;
  RuleLog &Log;
  /// The source files after the first, which the front end reads.
  ArrayRef<StringRef> MorePaths;
  /// Where the libraries of languages are installed.
  StringRef LibraryFolder;
};

/// A row of the driver's table.
struct Language {
  StringRef Name; ///< For `--lang`, and the file extension.
  StringRef Summary;
  /// Parses and checks. After an error the result is null, or serves only to
  /// keep the files that the messages quote.
  std::unique_ptr<Program> (*Check)(const FrontendJob &Job);
  ArrayRef<Variant> Variants;
  bool HasSubtyping = false;
  bool HasApproximations = false;
  ArrayRef<StringRef> OtherExtensions; ///< Without their dots.
  /// A program may span several files, and has a command line of its own.
  bool IsWholeProgram = false;
  /// Null unless the language has a repl.
  std::unique_ptr<Conversation> (*Converse)(const ConversationSetting &) =
      nullptr;

  /// Whether a file with \p Extension, in any case, is in this language.
  bool claims(StringRef Extension) const {
    auto Matches = [&](StringRef Own) {
      return Own.equals_insensitive(Extension);
    };
    return Matches(Name) || llvm::any_of(OtherExtensions, Matches);
  }
};

} // namespace lockstep

#endif // LOCKSTEP_FRONTEND_LANGUAGE_H
