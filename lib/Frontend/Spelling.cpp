#include "lockstep/Frontend/Spelling.h"

namespace lockstep {

bool takeAlias(StringRef &Rest, ArrayRef<Alias> Forms, std::string &Text) {
  for (const Alias &Form : Forms) {
    if (Rest.consume_front(Form.Written)) {
      Text += Form.Meant;
      return true;
    }
  }
  return false;
}

bool takeComment(StringRef &Rest) {
  size_t Depth = 0;
  do {
    if (Rest.empty())
      return false;
    if (Rest.consume_front("(*"))
      ++Depth;
    else if (Rest.consume_front("*)"))
      --Depth;
    else
      Rest = Rest.drop_front();
  } while (Depth != 0);
  return true;
}

} // namespace lockstep
