// What the syntax trees of the languages share: an owner for their nodes, and
// parentheses for printing them.

#ifndef LOCKSTEP_FRONTEND_SYNTAXTREE_H
#define LOCKSTEP_FRONTEND_SYNTAXTREE_H

#include "lockstep/Support/LLVM.h"

#include <deque>

namespace lockstep {

/// Owns nodes side by side, so that destroying a deep tree does not recurse.
template <typename Node> class SyntaxTree {
public:
  SyntaxTree() = default;
  SyntaxTree(const SyntaxTree &) = delete;

  Node *add(Node Fresh) { return &Nodes.emplace_back(std::move(Fresh)); }

  Node *Root = nullptr;

private:
  std::deque<Node> Nodes;
};

/// If they are needed, puts parentheses around what is printed while it lives.
class ParenthesesIf {
public:
  ParenthesesIf(bool AreNeeded, raw_ostream &Out)
      : AreNeeded(AreNeeded), Out(Out) {
    if (AreNeeded)
      Out << '(';
  }
  ParenthesesIf(const ParenthesesIf &) = delete;
  ~ParenthesesIf() {
    if (AreNeeded)
      Out << ')';
  }

private:
  bool AreNeeded;
  raw_ostream &Out;
};

} // namespace lockstep

#endif // LOCKSTEP_FRONTEND_SYNTAXTREE_H
