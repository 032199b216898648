// Turns signals into messages.

#ifndef LOCKSTEP_LIB_RUNTIME_FAULTS_H
#define LOCKSTEP_LIB_RUNTIME_FAULTS_H

namespace lockstep::runtime {

void installFaultHandlers();

} // namespace lockstep::runtime

#endif // LOCKSTEP_LIB_RUNTIME_FAULTS_H
