// The host's services, for a program that runs inside the compiler.

#ifndef LOCKSTEP_SUPPORT_HOSTSESSION_H
#define LOCKSTEP_SUPPORT_HOSTSESSION_H

#include "lockstep/Host/Host.h"
#include "lockstep/Support/Execution.h"

#include <array>

namespace lockstep {

/// Indexed by host::Service.
ArrayRef<StringRef> serviceNames();
std::optional<host::Service> findService(StringRef Name);

/// The standard streams, the command line and the end of the program are those
/// of the Execution. Afterwards the compiler has its rounding mode and working
/// folder back, and the files that the program left open are closed.
class HostSession {
public:
  explicit HostSession(Execution &Run);
  HostSession(const HostSession &) = delete;
  ~HostSession();

  int64_t call(host::Service Which, int64_t First, int64_t Second,
               int64_t Third, StringRef Text,
               llvm::MutableArrayRef<char> Buffer);

  /// Set once `exit` has been called.
  std::optional<Outcome> ending() const { return Ending; }

private:
  int64_t useStandardStream(host::Service Which, const host::Request &Call);
  int64_t runCommand(const host::Request &Call);
  raw_ostream &stream(int64_t Descriptor) const;

  Execution &Run;
  std::optional<Outcome> Ending;
  std::array<bool, 3> IsClosed = {};

  int RoundingBefore;
  std::string FolderBefore;
  std::vector<int> OpenBefore;
};

} // namespace lockstep

#endif // LOCKSTEP_SUPPORT_HOSTSESSION_H
