// Standard ML, a top-level declaration at a time.

#ifndef LOCKSTEP_LIB_LANG_SML_CONVERSATION_H
#define LOCKSTEP_LIB_LANG_SML_CONVERSATION_H

#include "lockstep/Frontend/Conversation.h"

namespace lockstep::sml {

/// Is of no use if it has reported that the Basis cannot be had.
std::unique_ptr<Conversation> converse(const ConversationSetting &Setting);

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_CONVERSATION_H
