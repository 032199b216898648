#include "World.h"

namespace lockstep::ir {

World::World(const Module &M, Execution &Run)
    : Host(Run), Run(Run), Unechoed(Run.Arguments) {
  for (const Input &Each : M.Inputs)
    Unechoed.erase(Each.Name);
}

const Integer *World::argument(StringRef Name) const {
  auto Found = Run.Arguments.find(Name);
  return Found == Run.Arguments.end() ? nullptr : &Found->second;
}

void World::echoArguments(StringRef Before) {
  auto End = Before.empty() ? Unechoed.end() : Unechoed.lower_bound(Before);
  for (const auto &[Name, Number] : llvm::make_range(Unechoed.begin(), End))
    Run.Out << Name << " = " << Number << '\n';
  Unechoed.erase(Unechoed.begin(), End);
}

std::optional<Integer> World::readNatural(std::string &Error) {
  std::optional<std::string> Word = Run.ReadWord();
  if (!Word) {
    Error = "no more input";
    return std::nullopt;
  }
  std::optional<Integer> Number =
      Word->starts_with('-') ? std::nullopt : Integer::parse(*Word);
  if (!Number)
    Error = "expected a natural number in the input, found '" + *Word + "'";
  return Number;
}

} // namespace lockstep::ir
