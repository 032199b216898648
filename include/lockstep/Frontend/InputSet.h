// Collects the free names of a program, which its arguments give values to.

#ifndef LOCKSTEP_FRONTEND_INPUTSET_H
#define LOCKSTEP_FRONTEND_INPUTSET_H

#include "lockstep/Support/Execution.h"

#include <set>

namespace lockstep {

class InputSet {
public:
  void add(StringRef Name) { Names.emplace(Name); }

  std::vector<Input> sorted() const {
    std::vector<Input> Inputs;
    for (const std::string &Name : Names)
      Inputs.push_back({Name});
    return Inputs;
  }

private:
  std::set<std::string> Names;
};

} // namespace lockstep

#endif // LOCKSTEP_FRONTEND_INPUTSET_H
