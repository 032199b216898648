#include "Activity.h"

#include "Cleanup.h"
#include "Process.h"
#include "Streams.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/FormatVariadic.h"

#include <chrono>
#include <condition_variable>
#include <thread>
#include <unistd.h>

namespace lockstep::driver {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

static constexpr StringRef EraseLine = "\r\x1b[K";

namespace {
struct Timing {
  Seconds Spent{};
  unsigned Count = 0;
};

struct Watch {
  /// Guards the rest against the thread that shows progress.
  std::mutex Lock;
  std::condition_variable Ending;
  std::thread Ticker;
  bool IsWanted = false;
  bool IsOnScreen = false;

  Clock::time_point Since = Clock::now();
  llvm::MapVector<std::string, Timing, std::map<std::string, unsigned>> Times;
};
} // namespace

static char Activity[256] = "starting";

/// Never destroyed, since the process may end while its thread runs.
static Watch &watch() {
  static auto *Only = new Watch();
  return *Only;
}

void setActivity(const Twine &Doing) {
  Watch &Own = watch();
  std::lock_guard Guard(Own.Lock);
  Clock::time_point Now = Clock::now();
  Timing &Ended = Own.Times[Activity];
  Ended.Spent += Now - std::exchange(Own.Since, Now);
  ++Ended.Count;
  std::snprintf(Activity, sizeof(Activity), "%s", Doing.str().c_str());
}

StringRef activity() { return Activity; }

void printTimes(raw_ostream &Out) {
  setActivity("finishing");
  Seconds Total{};
  for (const Timing &Each : llvm::make_second_range(watch().Times))
    Total += Each.Spent;
  Out << " seconds  share  runs  activity\n";
  for (const auto &[Name, Each] : watch().Times)
    Out << llvm::formatv("{0,8:F3} {1,6:P1} {2,5}  {3}\n", Each.Spent.count(),
                         Each.Spent / Total, Each.Count, Name);
  Out << llvm::formatv("{0,8:F3} {1,6:P1}        in all\n", Total.count(), 1.0);
}

static void tick(Watch &Own) {
  Clock::time_point Start = Clock::now();
  std::unique_lock Guard(Own.Lock);
  for (auto Wait = 1000ms;
       !Own.Ending.wait_for(Guard, Wait, [&] { return !Own.IsWanted; });
       Wait = 200ms) {
    writeAll(STDERR_FILENO,
             llvm::formatv("{0}{1,3:F0} s  {2}", EraseLine,
                           Seconds(Clock::now() - Start).count(), activity())
                 .str());
    Own.IsOnScreen = true;
  }
}

void showProgress() {
  if (!isatty(STDERR_FILENO) || environment("TERM") == "dumb")
    return;
  // The new thread inherits this, so only the one that works takes signals.
  SignalsHeld Guard;
  watch().IsWanted = true;
  watch().Ticker = std::thread(tick, std::ref(watch()));
}

void eraseProgress() {
  Watch &Own = watch();
  std::lock_guard Guard(Own.Lock);
  if (std::exchange(Own.IsOnScreen, false))
    writeAll(STDERR_FILENO, EraseLine);
}

void hideProgress() {
  Watch &Own = watch();
  if (!Own.Ticker.joinable())
    return;
  {
    std::lock_guard Guard(Own.Lock);
    Own.IsWanted = false;
  }
  Own.Ending.notify_one();
  Own.Ticker.join();
  eraseProgress();
}

} // namespace lockstep::driver
