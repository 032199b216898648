// What the systems that have no executable share.

#ifndef LOCKSTEP_LIB_LANG_SYSTEMS_SYSTEM_H
#define LOCKSTEP_LIB_LANG_SYSTEMS_SYSTEM_H

#include "LineReader.h"

namespace lockstep::systems {

/// A program that \p Definition reads and describes, and \p Runner runs.
template <typename Definition, typename Runner>
class System : public OracleOnlyProgram {
public:
  static std::unique_ptr<Program> check(const FrontendJob &Job) {
    auto Result = std::make_unique<System>();
    LineReader In(Job, Definition::Punctuation);
    Result->Given.read(In, Job);
    Result->Text = In.normalText();
    return Job.Report.hasErrors() ? nullptr : std::move(Result);
  }

  void printSyntax(raw_ostream &Out) const override { Out << Text; }
  void printType(raw_ostream &Out) const override {
    Out << Definition::Noun << '\n';
  }
  std::vector<Input> inputs() const override { return {}; }
  std::vector<Oracle> oracles() const override {
    return {{"transitions", [this](Execution &, RuleLog &Log) {
               return std::make_unique<Runner>(Given, Log);
             }}};
  }

private:
  Definition Given;
  std::string Text;
};

/// A machine whose transitions all come from one rule, and are numbered.
template <typename Derived> class ChoosingMachine : public Machine {
public:
  void choose(size_t Choice) override { Chosen = Choice; }
  std::unique_ptr<Machine> clone() const override {
    return std::make_unique<Derived>(static_cast<const Derived &>(*this));
  }

protected:
  ChoosingMachine(const RuleSet &Only, RuleLog &Log)
      : Only(Only), Used(Log.counter(Only)) {}

  /// Records a use of the rule, and returns the number of the transition.
  size_t fire(SmallVectorImpl<StringRef> *Rules) {
    Used.fire(0);
    if (Rules)
      Rules->push_back(Only.name(0));
    return std::exchange(Chosen, 0);
  }

  const RuleSet &Only;
  RuleCounter Used;
  size_t Chosen = 0;
};

} // namespace lockstep::systems

#endif // LOCKSTEP_LIB_LANG_SYSTEMS_SYSTEM_H
