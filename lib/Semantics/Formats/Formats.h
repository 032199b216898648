// The writers of each format, and the wording that they share.

#ifndef LOCKSTEP_LIB_SEMANTICS_FORMATS_FORMATS_H
#define LOCKSTEP_LIB_SEMANTICS_FORMATS_FORMATS_H

#include "../MarkedText.h"

#include "lockstep/Semantics/Format.h"

namespace lockstep {

void writeTextTree(raw_ostream &, const Derivation &, const RenderOptions &);
void writeJsonTree(raw_ostream &, const Derivation &, const RenderOptions &);
void writeLatexTree(raw_ostream &, const Derivation &, const RenderOptions &);
void writeHtmlTree(raw_ostream &, const Derivation &, const RenderOptions &);
void writeDotTree(raw_ostream &, const Derivation &, const RenderOptions &);

std::unique_ptr<TraceWriter> makeTextTrace(raw_ostream &,
                                           const RenderOptions &);
std::unique_ptr<TraceWriter> makeJsonTrace(raw_ostream &,
                                           const RenderOptions &);
std::unique_ptr<TraceWriter> makeLatexTrace(raw_ostream &,
                                            const RenderOptions &);
std::unique_ptr<TraceWriter> makeHtmlTrace(raw_ostream &,
                                           const RenderOptions &);

void writeTextGraph(raw_ostream &, const StateGraph &, Replay,
                    const RenderOptions &);
void writeJsonGraph(raw_ostream &, const StateGraph &, Replay,
                    const RenderOptions &);
void writeDotGraph(raw_ostream &, const StateGraph &, Replay,
                   const RenderOptions &);

/// `(op1) (loc)`.
std::string ruleChain(ArrayRef<StringRef> Rules);
/// The same, or where a step has a label, `a: (op1) (loc)`.
MarkedText stepCaption(ArrayRef<StringRef> Rules, StringRef Label);

/// `(op3)`, or nothing if the rule is not known.
std::string ruleName(const Inference &Node);
/// The side conditions, with commas between.
MarkedText sideConditions(const Inference &Node);

/// `Stuck: ...` or `Stopped: ...`; nothing for a run that reached its end.
std::string describeEnd(const Outcome &End);

/// \p Text with a terminal's colours for its marks, if \p HasColour.
std::string terminalText(StringRef Text, bool HasColour);

} // namespace lockstep

#endif
