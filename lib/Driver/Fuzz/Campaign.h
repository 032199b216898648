// Tries the programs of a range of seeds.

#ifndef LOCKSTEP_LIB_DRIVER_FUZZ_CAMPAIGN_H
#define LOCKSTEP_LIB_DRIVER_FUZZ_CAMPAIGN_H

#include "../Session.h"
#include "lockstep/Fuzz/Sample.h"

namespace lockstep::driver {

/// Prints the totals, and writes a lit test for each program that fails.
/// Without \p Only, it takes every language.
void runCampaign(Session &Job, const fuzz::Generator *Only);

/// Prints each program as a lit test, and runs none.
void printSamples(Session &Job, const fuzz::Generator *Only);

} // namespace lockstep::driver

#endif // LOCKSTEP_LIB_DRIVER_FUZZ_CAMPAIGN_H
