// The services of the operating system. Executables and the compiler link the
// same code, which needs no symbol of the C++ library.

#ifndef LOCKSTEP_HOST_HOST_H
#define LOCKSTEP_HOST_HOST_H

#include <cerrno>
#include <cstdint>
#include <optional>
#include <span>

namespace lockstep::host {

// NOLINTBEGIN(readability-identifier-naming): spelled as programs spell them.
enum class Service {
#define SERVICE(Name) Name,
#include "lockstep/Host/Services.def"
};
// NOLINTEND(readability-identifier-naming)

struct Request {
  int64_t First;
  int64_t Second;
  int64_t Third;
  std::span<const char> Text; ///< With no zero at its end.
  std::span<char> Buffer;
};

using Handler = int64_t (*)(const Request &);

/// The heading of a service's function, whose parameter is `Call`. Generated
/// code names only those that it uses, so the others are not linked.
#define LOCKSTEP_SERVICE(Name)                                                 \
  extern "C" int64_t lockstepService_##Name(                                   \
      [[maybe_unused]] const Request &Call)

#define SERVICE(Name) LOCKSTEP_SERVICE(Name);
#include "lockstep/Host/Services.def"

/// What an executable's runtime tells the services.
struct Process {
  std::span<char *> CommandLine;
  void (*Finish)(int Status) = nullptr;
};

inline constinit Process TheProcess;

/// What a service gives for the \p Result of a system call.
inline int64_t resultOf(int64_t Result) { return Result < 0 ? -errno : Result; }

/// Nothing if \p Whole has no such part.
template <typename Byte>
std::optional<std::span<Byte>> partOf(std::span<Byte> Whole, uint64_t Offset,
                                      uint64_t Count) {
  if (Offset > Whole.size() || Count > Whole.size() - Offset)
    return std::nullopt;
  return Whole.subspan(Offset, Count);
}

/// Copies what fits of \p Answer into the buffer, and gives its full length.
int64_t answerWith(const Request &Call, std::span<const char> Answer);

/// As `runCommand`, with these descriptors for the standard three.
int64_t runInShell(std::span<const char> Command, int Input, int Output,
                   int Errors);

} // namespace lockstep::host

#endif // LOCKSTEP_HOST_HOST_H
