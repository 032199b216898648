// The identifiers in scope during a walk over a program, and what they denote.

#ifndef LOCKSTEP_LIB_LANG_PLOTKIN_SCOPE_H
#define LOCKSTEP_LIB_LANG_PLOTKIN_SCOPE_H

#include "lockstep/Support/LLVM.h"

#include <map>
#include <vector>

namespace lockstep::plotkin {

template <typename Denotation> class Scope {
public:
  /// Null if the name is free. Valid until the name is next bound.
  Denotation *find(StringRef Name) {
    auto Found = Known.find(Name);
    if (Found == Known.end() || Found->second.empty())
      return nullptr;
    return &Found->second.back();
  }

  /// Visits the bindings that are not hidden, in the order of their names.
  void forEach(function_ref<void(StringRef, const Denotation &)> Visit) const {
    for (const auto &[Name, Meanings] : Known)
      if (!Meanings.empty())
        Visit(Name, Meanings.back());
  }

  /// Bindings that last while it lives.
  class Extension {
  public:
    explicit Extension(Scope &Outer) : Outer(Outer) {}
    Extension(const Extension &) = delete;
    ~Extension() {
      for (std::vector<Denotation> *Meanings : Bound)
        Meanings->pop_back();
    }

    void bind(StringRef Name, Denotation Meaning) {
      Bound.emplace_back(&Outer.Known[Name])->push_back(std::move(Meaning));
    }

  private:
    Scope &Outer;
    std::vector<std::vector<Denotation> *> Bound;
  };

private:
  std::map<StringRef, std::vector<Denotation>> Known;
};

} // namespace lockstep::plotkin

#endif
