// Breadth-first search through every configuration that a machine can reach.

#ifndef LOCKSTEP_SEMANTICS_SEARCH_H
#define LOCKSTEP_SEMANTICS_SEARCH_H

#include "lockstep/Semantics/Oracle.h"

namespace lockstep {

/// Configurations are numbered in the order found, the initial one 0.
struct StateGraph {
  enum class Kind : uint8_t {
    Inner,
    Final,
    Stuck,
    Unexplored, ///< The search stopped before it had all its successors.
  };

  /// A shortest path to it ends with this choice at this parent.
  struct Node {
    uint32_t Parent;
    uint32_t Choice;
    Kind Status;
  };

  struct Edge {
    uint32_t From;
    uint32_t To;
    std::vector<StringRef> Rules;
    MarkedText Label;
  };

  /// What a drawing needs, and a count does not.
  struct Description {
    MarkedText Text;
    std::string WhyStuck;
  };

  std::vector<Node> Nodes;
  /// Steps with the same source, label and target count as one.
  uint64_t Transitions = 0;
  /// The bytes of key printed so far: a measure of the work done.
  uint64_t Effort = 0;
  bool IsComplete = false;
  /// Set if the search stopped because one step did not come to an end.
  std::optional<Diagnostic> LimitWithinStep;

  // Empty unless SearchOptions::KeepsDrawing.
  std::vector<Description> Descriptions;
  std::vector<Edge> Edges;

  /// The nodes of one kind, nearest first.
  std::vector<uint32_t> nodesThatAre(Kind Status) const;
  /// The nodes on a shortest path to \p Target, without the initial one.
  std::vector<uint32_t> pathTo(uint32_t Target) const;
  /// `7 configurations, 8 transitions, 1 final`.
  std::string summary() const;
};

struct SearchOptions {
  /// The most that the numbers of nodes allow.
  static constexpr uint64_t Unbounded = std::numeric_limits<uint32_t>::max();

  uint64_t MostConfigurations = Unbounded;
  bool KeepsDrawing = false;
  /// Asked before each step. The search stops at a no.
  function_ref<bool(const StateGraph &)> MayGoOn;
};

/// Follows every choice from \p Initial. Keys are kept as 128-bit hashes, and
/// machines only until their successors have been found.
StateGraph search(std::unique_ptr<Machine> Initial,
                  const SearchOptions &Options);

} // namespace lockstep

#endif
