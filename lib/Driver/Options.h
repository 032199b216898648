// The options of the tools, and the settings that they make.

#ifndef LOCKSTEP_LIB_DRIVER_OPTIONS_H
#define LOCKSTEP_LIB_DRIVER_OPTIONS_H

#include "Messages.h"
#include "lockstep/Frontend/Language.h"

namespace lockstep::driver {

/// What `build` writes.
enum class Product {
  Executable,
  Syntax,
  IR,
  LLVMText,
  Bitcode,
  Assembly,
  Object
};

/// Those of `lockstep-fuzz`.
struct FuzzSettings {
  uint64_t FirstSeed = 1;
  uint64_t Count = 1000;
  uint64_t Shard = 1;
  uint64_t Shards = 1;
  uint64_t FullInterval = 200;
  uint64_t MostFailures = 10;
  uint64_t MostReductions = 1000;
  bool PrintsSamples = false;
  std::vector<StringRef> AllowedErrors;
};

struct Settings {
  /// The words that are not options, in order.
  std::vector<StringRef> Operands;
  /// What follows the files of a whole program, and is not read as options.
  std::vector<StringRef> ProgramWords;
  bool ShowHelp = false;
  bool ShowVersion = false;
  bool ShowPasses = false;
  bool ShowTimes = false;
  MessageForm Messages = MessageForm::Text;

  std::optional<StringRef> LanguageName;
  LanguageOptions Dialect;
  bool CountRules = false;

  std::optional<StringRef> Machine;
  std::optional<uint64_t> MostSteps;

  // Of trace, derive and explore.
  StringRef FormatName = "text";
  bool IsFragment = false;
  std::optional<uint64_t> Width;
  std::optional<StringRef> JudgementName;
  std::optional<uint64_t> Step;
  std::optional<uint64_t> Depth;
  std::optional<uint64_t> Limit;

  std::optional<StringRef> Output;
  std::optional<StringRef> DependencyFile;
  Product Emit = Product::Executable;
  bool LinkStatically = false;

  std::optional<unsigned> Level;
  bool UsesThisProcessor = false;
  bool DebugInfo = false;
  bool VerifyEach = false;
  std::vector<std::string> DumpedPasses;
  std::vector<std::string> SkippedPasses;

  bool ShowSteps = false; ///< Of `types`.

  // Of lockstep-opt.
  std::vector<std::string> Passes;
  bool Interpret = false;

  FuzzSettings Fuzz;

  unsigned level() const { return Level.value_or(2); }
  Fuel fuel() const { return MostSteps ? Fuel(*MostSteps) : Fuel(); }
};

/// A command takes an option when it takes the option's group.
enum OptionGroup : unsigned {
  GeneralOptions = 1 << 0,
  LanguageChoice = 1 << 1,
  OracleChoice = 1 << 2,
  FuelOption = 1 << 3,
  OutputOption = 1 << 4,
  EmitOption = 1 << 5,
  LinkOption = 1 << 6,
  PassOptions = 1 << 7,
  OptToolOptions = 1 << 8,
  FormatOptions = 1 << 9,
  DeriveOptions = 1 << 10,
  ExploreOptions = 1 << 11,
  StepsOption = 1 << 12,
  /// No option: the words after a whole program's files are its own.
  PassesWordsOn = 1 << 13,
  FuzzOptions = 1 << 14,
};

/// One appearance of an option on the command line.
struct OptionUse {
  StringRef Name;
  StringRef Value;
  Settings &Into;
  Diagnostics &Report;
};

struct Option {
  StringRef Name;      ///< With its dashes.
  StringRef ValueName; ///< Empty when it takes no value.
  OptionGroup Group;
  StringRef Summary;
  void (*Apply)(const OptionUse &Use);
};

ArrayRef<Option> allOptions();

/// The values that the option \p Name takes, if it has a list of its own.
SmallVector<StringRef> choicesOf(StringRef Name);

/// The usual extension of a file that holds \p Form, with its dot.
StringRef extensionOf(Product Form);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_OPTIONS_H
