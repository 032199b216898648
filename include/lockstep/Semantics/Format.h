// The forms in which derivations, traces and state graphs are written.

#ifndef LOCKSTEP_SEMANTICS_FORMAT_H
#define LOCKSTEP_SEMANTICS_FORMAT_H

#include "lockstep/Semantics/Search.h"
#include "lockstep/Semantics/Trace.h"

namespace lockstep {

struct RenderOptions {
  std::string Title;
  /// The characters that a tree may take across. Each format has a default.
  std::optional<size_t> Width;
  bool HasColour = false;  ///< Text may use a terminal's escape sequences.
  bool IsFragment = false; ///< The body of a document alone.
};

/// Traces the run that makes these choices.
using Replay = function_ref<void(ArrayRef<uint32_t> Choices, TraceWriter &)>;

/// A function is null where the form does not fit.
struct Format {
  StringRef Name;
  void (*WriteDerivation)(raw_ostream &, const Derivation &,
                          const RenderOptions &);
  /// The stream and the options must outlive the writer.
  std::unique_ptr<TraceWriter> (*MakeTraceWriter)(raw_ostream &,
                                                  const RenderOptions &);
  void (*WriteGraph)(raw_ostream &, const StateGraph &, Replay,
                     const RenderOptions &);

  bool DrawsGraph = false; ///< WriteGraph needs SearchOptions::KeepsDrawing.
  bool HasFragments = false;
  /// Of a format that another program must lay out: the steps or
  /// configurations to stop at, unless the user says otherwise.
  std::optional<uint64_t> UsualBound;
};

/// Text comes first.
ArrayRef<Format> allFormats();

} // namespace lockstep

#endif
