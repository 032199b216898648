#include "Presentation.h"

#include "Choices.h"
#include "Files.h"
#include "Process.h"
#include "Streams.h"

#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"

#include <sys/ioctl.h>
#include <unistd.h>

namespace lockstep::driver {

static bool fits(const Format &Form, Subject Shown) {
  if (Shown == Subject::Trace)
    return Form.MakeTraceWriter != nullptr;
  return Shown == Subject::Derivation || Form.WriteGraph;
}

static void reportMisfit(Session &Job, const Format &Form, Subject Shown) {
  SmallVector<StringRef> Fitting;
  for (const Format &Each : allFormats())
    if (fits(Each, Shown))
      Fitting.push_back(Each.Name);
  bool IsTrace = Shown == Subject::Trace;
  Job.misuse("the format '" + Form.Name + "' does not fit " +
             (IsTrace ? "a trace" : "a graph of configurations"))
      .note("choose " + listChoices(Fitting))
      .note(IsTrace ? "'lockstep explore --format=dot' draws the transitions"
                    : "Graphviz turns 'dot' into PDF or SVG: dot -Tpdf");
}

const Format *chooseFormat(Session &Job, Subject Shown) {
  std::optional<size_t> Found = choose("format", Job.Options.FormatName,
                                       namesOf(allFormats()), Job.Report);
  if (!Found)
    return nullptr;
  const Format &Form = allFormats()[*Found];
  if (!fits(Form, Shown))
    reportMisfit(Job, Form, Shown);
  else if (Job.Options.IsFragment && !Form.HasFragments)
    Job.misuse("'--fragment' needs '--format=latex'");
  return Job.Report.hasErrors() ? nullptr : &Form;
}

static std::optional<size_t> terminalWidth() {
  size_t Columns = 0;
  if (!environment("COLUMNS").getAsInteger(10, Columns) && Columns > 0)
    return Columns;
  winsize Size = {};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &Size) == 0 && Size.ws_col > 0)
    return Size.ws_col;
  return std::nullopt;
}

RenderOptions renderOptions(const Settings &Given) {
  RenderOptions Options;
  Options.Width = Given.Width;
  if (!Given.Width && Given.FormatName == allFormats().front().Name)
    Options.Width = terminalWidth();
  Options.HasColour = wantsColour(standardOutput());
  Options.IsFragment = Given.IsFragment;
  return Options;
}

RenderOptions openOutput(Session &Job, StringRef Heading) {
  const Settings &Given = Job.Options;
  // A trace may never end, so it cannot be gathered first as `build` does.
  if (Given.Output.value_or("-") != "-" &&
      !(Job.checkOutputSparesSources(*Given.Output) &&
        beginStreaming(*Given.Output, Job.Report)))
    Job.finish();

  StringRef Path = Given.Operands.front();
  StringRef Name = Path == "-" ? "a program" : llvm::sys::path::filename(Path);
  RenderOptions Options = renderOptions(Given);
  Options.Title =
      (Heading + " of ").str() +
      (llvm::json::isUTF8(Name) ? Name.str() : llvm::json::fixUTF8(Name));
  return Options;
}

} // namespace lockstep::driver
