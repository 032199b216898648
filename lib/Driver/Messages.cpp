#include "Messages.h"

#include "Streams.h"

#include "llvm/Support/JSON.h"

namespace lockstep::driver {

namespace json = llvm::json;

static std::string asUTF8(StringRef Bytes) {
  return json::isUTF8(Bytes) ? Bytes.str() : json::fixUTF8(Bytes);
}

static void writeJSON(json::OStream &Out, const Diagnostic &Message) {
  static constexpr StringRef Severities[] = {"error", "warning", "note"};
  const SourceFile *File = Message.File;
  Place Start = File ? File->place(Message.Range) : Message.Where;
  Out.object([&] {
    Out.attribute("severity", Severities[static_cast<size_t>(Message.Level)]);
    Out.attribute("message", asUTF8(Message.Message));
    if (Start) {
      Out.attribute("file", asUTF8(Start.File));
      Out.attribute("line", Start.Line);
      Out.attribute("column", Start.Column);
    }
    if (File) {
      Place End = File->place({Message.Range.End});
      Out.attribute("endLine", End.Line);
      Out.attribute("endColumn", End.Column);
    }
    if (Message.Level != Severity::Note)
      Out.attributeArray("notes", [&] {
        for (const Diagnostic &Note : Message.Notes)
          writeJSON(Out, Note);
      });
  });
}

void printMessages(Diagnostics &Report, MessageForm Form) {
  if (Form == MessageForm::Text)
    return Report.flush(standardError());
  for (const Diagnostic &Message : Report.take()) {
    {
      json::OStream Out(standardError());
      writeJSON(Out, Message);
    }
    standardError() << '\n';
  }
}

} // namespace lockstep::driver
