// What must not outlive the process: temporary files and a running child.

#ifndef LOCKSTEP_LIB_DRIVER_CLEANUP_H
#define LOCKSTEP_LIB_DRIVER_CLEANUP_H

#include "lockstep/Support/Diagnostics.h"

#include <csignal>

namespace lockstep::driver {

/// Stops the child, and removes every live Temporary. Safe in a signal handler.
void cleanUp();

/// The process group that cleanUp stops; 0 for none.
void setRunningChild(pid_t Group);

/// Delays this thread's signals while it lives.
class SignalsHeld {
public:
  SignalsHeld();
  SignalsHeld(const SignalsHeld &) = delete;
  ~SignalsHeld() { release(); }

  /// Gives the calling thread the mask from before.
  void release() const { pthread_sigmask(SIG_SETMASK, &Before, nullptr); }
  const sigset_t &maskBefore() const { return Before; }

private:
  sigset_t Before;
};

/// A fresh file, or a folder of files, that goes when this object does. Those
/// made later must go first.
class Temporary {
public:
  Temporary();
  Temporary(const Temporary &) = delete;
  ~Temporary();

  /// Makes a folder under TMPDIR. Returns false after reporting an error.
  bool createFolder(Diagnostics &Report);
  /// Makes a file in \p Folder, and opens it as \p Descriptor.
  std::error_code createFile(StringRef Folder, unsigned Mode, int &Descriptor);

  /// Moves it to \p Final, where it stays.
  std::error_code keepAs(const std::string &Final);
  void remove() const;

  const std::string &path() const { return Path; }

private:
  friend void cleanUp();

  std::string Path;
  Temporary *Older;
};

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_CLEANUP_H
