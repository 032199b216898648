// Reads the environment variables, and chooses defaults that suit the machine.

#include "Settings.h"

#include "Exit.h"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <cstring>
#include <optional>

namespace lockstep::runtime {

static constexpr size_t DefaultStackLimit = 4 * GiB;
static constexpr size_t SmallestLimit = 1 * MiB;
static constexpr size_t LargestLimit = 16384 * GiB;

/// The variable's value, or null when it is unset or empty.
static const char *lookUp(const char *Variable) {
  const char *Value = getenv(Variable);
  return Value && *Value ? Value : nullptr;
}

[[noreturn]] static void reject(const char *Variable, const char *Expected) {
  fail(ExitStatus::Usage, "error: %s must be %s, not '%s'", Variable, Expected,
       lookUp(Variable));
}

/// size ::= digits [`K` | `M` | `G`]
static std::optional<size_t> parseSize(const char *Text) {
  if (!isdigit(static_cast<unsigned char>(*Text)))
    return std::nullopt;
  char *Suffix;
  size_t Count = strtoull(Text, &Suffix, 10);
  size_t Unit = *Suffix == '\0'                ? 1
                : strcasecmp(Suffix, "K") == 0 ? KiB
                : strcasecmp(Suffix, "M") == 0 ? MiB
                : strcasecmp(Suffix, "G") == 0 ? GiB
                                               : 0;
  if (Unit == 0 || Count > LargestLimit / Unit)
    return std::nullopt;
  return Count * Unit;
}

static size_t readLimit(const char *Variable, size_t Default) {
  const char *Text = lookUp(Variable);
  if (!Text)
    return roundUp(Default, MiB);
  std::optional<size_t> Size = parseSize(Text);
  if (!Size || *Size < SmallestLimit)
    reject(Variable, "a size from 1M to 16384G, such as 64M");
  return roundUp(*Size, PageBytes);
}

static size_t readCount(const char *Variable, size_t Largest,
                        const char *Expected) {
  const char *Text = lookUp(Variable);
  if (!Text)
    return 0;
  size_t Count = strtoull(Text, nullptr, 10);
  if (Text[strspn(Text, "0123456789")] != '\0' || Count > Largest)
    reject(Variable, Expected);
  return Count;
}

Settings Settings::fromEnvironment() {
  size_t Available = availableMemory();
  return {
      .HeapLimit = readLimit("LOCKSTEP_HEAP_LIMIT", Available / 2),
      .StackLimit = readLimit("LOCKSTEP_STACK_LIMIT",
                              std::min(DefaultStackLimit, Available / 4)),
      .StressInterval = readCount("LOCKSTEP_GC_STRESS", INT64_MAX,
                                  "a number of allocations, such as 100"),
      .PrintStatistics = readCount("LOCKSTEP_GC_STATS", 1, "0 or 1") != 0,
  };
}

} // namespace lockstep::runtime
