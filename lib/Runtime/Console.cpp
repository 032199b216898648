// Writes through the C library's buffer, which is flushed a line at a time on a
// terminal, and reads words of input.

#include "Console.h"

#include "Decimal.h"
#include "Exit.h"
#include "Vector.h"

#include <cctype>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <unistd.h>

namespace lockstep::runtime {

/// Cannot go through fail(), which would try to flush again.
[[noreturn]] static void failToWrite() {
  fprintf(stderr, "error: cannot write to standard output: %s\n",
          strerror(errno));
  _exit(static_cast<int>(ExitStatus::Usage));
}

void flushOutput() {
  if (fflush_unlocked(stdout) != 0)
    failToWrite();
}

void lockstepWriteText(const char *Text, size_t Size) {
  fwrite_unlocked(Text, 1, Size, stdout);
  if (ferror_unlocked(stdout))
    failToWrite();
}

void writeString(const char *Text) { lockstepWriteText(Text, strlen(Text)); }

/// The next byte of input, or EOF. Output is flushed only when this may have to
/// wait, so that a prompt shows and yet a filter makes few system calls.
static int readByte() {
  static unsigned char Buffer[1 << 16];
  static ssize_t Next = 0;
  static ssize_t Size = 0;
  if (Next == Size) {
    flushOutput();
    Next = 0;
    Size = read(STDIN_FILENO, Buffer, sizeof(Buffer));
    if (Size < 0)
      fail(ExitStatus::Usage, "error: cannot read standard input: %s",
           strerror(errno));
  }
  return Next == Size ? EOF : Buffer[Next++];
}

/// Empty at the end of the input. Valid until the next call.
static const char *readWord() {
  static constinit Vector<char> Text;
  Text.clear();
  int Byte = readByte();
  while (isspace(Byte))
    Byte = readByte();
  // A zero byte must not end the word early, and pass what precedes it.
  for (; Byte != EOF && !isspace(Byte); Byte = readByte())
    Text.push(Byte == 0 ? '?' : static_cast<char>(Byte));
  Text.push('\0');
  return Text.begin();
}

Word lockstepReadNatural(const char *Place) {
  const char *Text = readWord();
  if (*Text == '\0')
    lockstepFail(Place, "no more input");
  if (!isDecimal(Text))
    fail(ExitStatus::DynamicError,
         "%s: error: expected a natural number in the input, found '%s'", Place,
         Text);
  return parseDecimal(Text, /*IsNegative=*/false);
}

} // namespace lockstep::runtime
