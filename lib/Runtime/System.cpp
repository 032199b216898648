// Calls the host's services.

#include "Console.h"
#include "Object.h"

namespace lockstep::runtime {

int64_t lockstepSystem(host::Handler Service, int64_t First, int64_t Second,
                       int64_t Third, Word Text, Word Buffer) {
  flushOutput();
  return Service({First, Second, Third, Object::of(Text)->text(),
                  Object::of(Buffer)->text()});
}

} // namespace lockstep::runtime
