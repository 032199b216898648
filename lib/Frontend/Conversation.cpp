#include "lockstep/Frontend/Conversation.h"

namespace lockstep {

bool stopsShort(Diagnostics &Messages, StringRef Text) {
  for (const Diagnostic &First : Messages.take())
    if (First.Level == Severity::Error)
      return StringRef(First.Message).ends_with("found the end of the file") ||
             Text.substr(First.Range.Begin).starts_with("(*");
  return false;
}

} // namespace lockstep
