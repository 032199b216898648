// The table of front ends.

#ifndef LOCKSTEP_LIB_DRIVER_LANGUAGES_H
#define LOCKSTEP_LIB_DRIVER_LANGUAGES_H

#include "lockstep/Frontend/Language.h"

namespace lockstep::driver {

ArrayRef<const Language *> allLanguages();

extern const Language IRLanguage;

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_LANGUAGES_H
