// Gives an exception a place.

#include "Collector.h"

namespace lockstep::runtime {

LOCKSTEP_RARE Word lockstepExceptionAt(Word Exception, Word Place) {
  Object *Original = Object::of(Exception);
  Object *Copy = allocateObject(/*Words=*/3, Original->Head.rawWords(),
                                /*Tag=*/0, /*Flags=*/0);
  Copy->words()[0] = Original->words()[0];
  Copy->words()[1] = Original->words()[1];
  Copy->words()[2] = Place;
  return Copy->pointer();
}

} // namespace lockstep::runtime
