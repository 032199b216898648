// What the printer and the parser must agree on.

#ifndef LOCKSTEP_LIB_IR_TEXT_SPELLING_H
#define LOCKSTEP_LIB_IR_TEXT_SPELLING_H

#include "lockstep/IR/Opcode.h"

#include "llvm/ADT/StringExtras.h"

namespace lockstep::ir {

inline bool isNameCharacter(char Byte) {
  return llvm::isAlnum(Byte) || Byte == '_' || Byte == '.' || Byte == '\'';
}

/// The number that \p Digits spell, if a word can have so many bits.
inline std::optional<unsigned> parseWidth(StringRef Digits) {
  unsigned Bits = 0;
  if (Digits.starts_with("0") || Digits.getAsInteger(10, Bits) || Bits > 64)
    return std::nullopt;
  return Bits;
}

/// The words that start a type, and so cannot name a sum without quotes.
inline bool isTypeKeyword(StringRef Word) {
  if (Word.consume_front("word"))
    return parseWidth(Word).has_value();
  return llvm::is_contained<StringRef>(
      {"int", "bool", "real", "exn", "fn", "ref", "array", "tag"}, Word);
}

/// True when the first operand is written before the rest in parentheses.
inline bool hasCallee(Opcode Op) {
  return Op == Opcode::Call || Op == Opcode::TailCall || Op == Opcode::Try ||
         Op == Opcode::Closure;
}

/// True when the operands are followed by the number of a field.
inline bool hasField(Opcode Op) {
  return llvm::is_contained({Opcode::Project, Opcode::Payload, Opcode::Fill,
                             Opcode::FieldGet, Opcode::FieldSet},
                            Op);
}

/// True when the operands are followed by a string.
inline bool hasText(Opcode Op) {
  return llvm::is_contained(
      {Opcode::TagNew, Opcode::WriteText, Opcode::ArgGiven, Opcode::ArgValue,
       Opcode::ArgEcho, Opcode::Fail, Opcode::RealApply, Opcode::RealApply2,
       Opcode::System, Opcode::DebugName, Opcode::DebugNameUnsigned},
      Op);
}

} // namespace lockstep::ir

#endif // LOCKSTEP_LIB_IR_TEXT_SPELLING_H
