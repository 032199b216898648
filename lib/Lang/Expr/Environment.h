// The stack of associations that the text describes: of identifiers with values
// for the oracle, and with types for the checker.

#ifndef LOCKSTEP_LIB_LANG_EXPR_ENVIRONMENT_H
#define LOCKSTEP_LIB_LANG_EXPR_ENVIRONMENT_H

#include "lockstep/Semantics/Notation.h"

#include "llvm/ADT/StringExtras.h"

#include <map>
#include <vector>

namespace lockstep::expr {

template <typename Meaning> class Environment {
public:
  /// Removes the associations that are made while it lives.
  class Block {
  public:
    explicit Block(Environment &Env) : Env(Env), Height(Env.Stack.size()) {}
    Block(const Block &) = delete;
    ~Block() {
      while (Env.Stack.size() > Height)
        Env.pop();
    }

  private:
    Environment &Env;
    size_t Height;
  };

  /// env(x), or null if that is undefined.
  const Meaning *find(StringRef Name) const {
    auto Found = Active.find(Name);
    return Found == Active.end() ? nullptr : &Found->second.back();
  }

  /// Turns env into env[v/x].
  void push(StringRef Name, Meaning V) {
    Stack.push_back(Name);
    Active[Name].push_back(std::move(V));
  }

  /// Prints `{x -> v, ...}`, without the associations that are hidden.
  friend raw_ostream &operator<<(raw_ostream &Out, const Environment &Env) {
    llvm::ListSeparator Comma;
    Out << '{';
    for (const auto &[Name, Meanings] : Env.Active)
      Out << Comma << Name << ' ' << Symbol::MapsTo << ' ' << Meanings.back();
    return Out << '}';
  }

private:
  void pop() {
    auto Top = Active.find(Stack.back());
    Stack.pop_back();
    Top->second.pop_back();
    if (Top->second.empty())
      Active.erase(Top);
  }

  std::vector<StringRef> Stack;
  std::map<StringRef, std::vector<Meaning>> Active;
};

} // namespace lockstep::expr

#endif
