// Standard output and standard input.

#ifndef LOCKSTEP_LIB_RUNTIME_CONSOLE_H
#define LOCKSTEP_LIB_RUNTIME_CONSOLE_H

namespace lockstep::runtime {

/// Ends the program if the output cannot be written.
void flushOutput();

void writeString(const char *Text);

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_CONSOLE_H
