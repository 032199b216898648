// L3, an entry at a time.

#ifndef LOCKSTEP_LIB_LANG_SEWELL_CONVERSATION_H
#define LOCKSTEP_LIB_LANG_SEWELL_CONVERSATION_H

#include "lockstep/Frontend/Conversation.h"

namespace lockstep::sewell {

std::unique_ptr<Conversation> converse(const ConversationSetting &Setting);

} // namespace lockstep::sewell

#endif // LOCKSTEP_LIB_LANG_SEWELL_CONVERSATION_H
