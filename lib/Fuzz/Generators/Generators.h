// One generator a language. None shares code with a front end.

#ifndef LOCKSTEP_LIB_FUZZ_GENERATORS_GENERATORS_H
#define LOCKSTEP_LIB_FUZZ_GENERATORS_GENERATORS_H

#include "lockstep/Fuzz/Sample.h"

namespace lockstep::fuzz {

Sample generateL1(Chooser &Choose);
Sample generateL2(Chooser &Choose);
Sample generateL3(Chooser &Choose);
Sample generateLC(Chooser &Choose);
Sample generateExpr(Chooser &Choose);
Sample generatePlotkin(Chooser &Choose);
Sample generateStrachey(Chooser &Choose);
Sample generateSML(Chooser &Choose);
Sample generateCounters(Chooser &Choose);
Sample generateAutomaton(Chooser &Choose);
Sample generateGrammar(Chooser &Choose);
Sample generatePetriNet(Chooser &Choose);

Text restateSewell(StringRef Configuration, StringRef Ty);
Text restateLC(StringRef Configuration, StringRef Ty);

} // namespace lockstep::fuzz

#endif // LOCKSTEP_LIB_FUZZ_GENERATORS_GENERATORS_H
