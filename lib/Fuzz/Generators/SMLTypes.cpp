// The types of generated Standard ML, and a hash of a value of each.
//
// Two constructors mark what is no ordinary value: `exception`, around the
// payload if there is one, and `forall`, around a variable and a type.

#include "SML.h"

namespace lockstep::fuzz {

bool SMLWriter::isValue(const Type &Ty) {
  return !Ty.is("exception") && !Ty.is("forall");
}

std::optional<SMLWriter::Numeric> SMLWriter::numeric(const Type &Ty) const {
  // Constants of `word` keep to the width that it has under any default.
  const Numeric Kinds[] = {{"int", "Int", IntBits, true},
                           {"word", "Word", 32, false},
                           {"IntInf.int", "IntInf", 0, true},
                           {"Int64.int", "Int64", 64, true},
                           {"Int32.int", "Int32", 32, true},
                           {"Int8.int", "Int8", 8, true},
                           {"Word64.word", "Word64", 64, false},
                           {"Word32.word", "Word32", 32, false},
                           {"Word8.word", "Word8", 8, false}};
  for (const Numeric &Each : Kinds)
    if (Ty.is(Each.Name))
      return Each;
  return std::nullopt;
}

Type SMLWriter::numericType() {
  return {Choose.among({"int", "word", "IntInf.int", "IntInf.int", "Int64.int",
                        "Int32.int", "Int8.int", "Word64.word", "Word32.word",
                        "Word8.word"})};
}

const SMLWriter::Opaque *SMLWriter::opaque(const Type &Ty) const {
  for (const Opaque &Each : Opaques)
    if (Each.Self == Ty)
      return &Each;
  return nullptr;
}

std::vector<SMLWriter::Constructor>
SMLWriter::constructorsOf(const Type &Ty) const {
  if (Ty.is("option"))
    return {{"NONE"}, {"SOME", Ty.last()}};
  std::vector<Constructor> All;
  for (const Datatype &Each : Datatypes)
    if (Ty.is(Each.Self.Name))
      All = Each.Constructors;
  for (Constructor &Each : All)
    if (Each.Payload && !Ty.Parts.empty())
      Each.Payload = Each.Payload->replacing(Parameter, Ty.last());
  return All;
}

bool SMLWriter::admitsEquality(const Type &Ty) const {
  if (Ty.is("ref") || Ty.is("array"))
    return true;
  if (opaque(Ty))
    return Ty.Name.starts_with("''");
  for (const Datatype &Each : Datatypes)
    if (Ty.is(Each.Self.Name) && !Each.AdmitsEquality)
      return false;
  return !Ty.is("->") && Ty != Real && Ty != Exn &&
         llvm::all_of(Ty.Parts,
                      [&](const Type &Part) { return admitsEquality(Part); });
}

Type SMLWriter::typeWithin(unsigned Depth) {
  static constexpr StringRef Names[] = {
      "int",    "int",  "int",    "number", "number", "number",
      "bool",   "real", "string", "char",   "opaque", "opaque",
      "unit",   "exn",  "->",     "->",     "*",      "*",
      "{}",     "ref",  "list",   "list",   "option", "array",
      "vector", "data", "data",   "data",   "data"};
  constexpr size_t Nullary = 14;
  Type Ty = {Choose.among(
      ArrayRef(Names).take_front(Depth == 0 ? Nullary : std::size(Names)))};
  if (Ty.is("number"))
    return numericType();
  if (Ty.is("opaque"))
    return Opaques.empty() ? Int : Opaques[Choose.below(Opaques.size())].Self;
  if (Ty.is("data") && Datatypes.empty())
    return Int;
  size_t Arity =
      !llvm::is_contained(ArrayRef(Names).take_front(Nullary), Ty.Name);
  if (Ty.is("data")) {
    const Type &Self = Datatypes[Choose.below(Datatypes.size())].Self;
    Ty.Name = Self.Name;
    Arity = Self.Parts.size();
  }
  if (Ty.is("->"))
    Arity = 2;
  if (Ty.is("*") || Ty.is("{}"))
    Arity = 2 + Choose.below(Choose.oneIn(8) ? 10 : 2);
  for (size_t Index = 0; Index < Arity; ++Index) {
    Ty.Parts.push_back(typeWithin(Arity > 3 ? 0 : Depth - 1));
    // Out of order, because fields are evaluated as they are written.
    if (Ty.is("{}"))
      Ty.Fields.emplace_back(1, "qp7zabcdefg"[Index]);
  }
  return Ty;
}

Type SMLWriter::anyType() {
  Type Ty;
  Choose.part([&] {
    std::optional<Binding> Model = pick(isValue);
    Ty = Model && Choose.oneIn(3) ? Model->Ty : typeWithin(1 + Choose.below(2));
  });
  return Ty;
}

Type SMLWriter::equalityType() {
  Type Ty = anyType();
  return admitsEquality(Ty) ? Ty : Int;
}

Text SMLWriter::digestConstructors(const Text &Value, const Type &Ty) {
  std::vector<Text> Rules;
  for (const Constructor &Each : constructorsOf(Ty)) {
    Text Tag = "0w" + llvm::utostr(Rules.size());
    Rules.push_back(
        Each.Payload ? fill("%0 %1 => mix (%2, %3)",
                            {Each.Name, "v", Tag, digest("v", *Each.Payload)})
                     : Each.Name + " => " + Tag);
  }
  return fill("(case % of %)", {Value, llvm::join(Rules, " | ")});
}

/// A `word` that depends on \p Value. Each datatype has a function `hash_name`.
Text SMLWriter::digest(const Text &Value, const Type &Ty) {
  if (Ty == Word)
    return Value;
  if (const Opaque *Known = opaque(Ty))
    return fill("(% %)", {Known->Hash, Value});
  if (std::optional<Numeric> Kind = numeric(Ty))
    return fill("(hashLarge (%.% %))",
                {Kind->Structure.str(),
                 Kind->IsSigned ? "toLarge" : "toLargeInt", Value});
  if (Ty.Parts.empty() && constructorsOf(Ty).empty())
    return fill("(hash_% %)", {Ty.Name, Value});
  if (Ty.is("->"))
    return digest(fill("(% %)", {Value, leaf(Ty.Parts[0])}), Ty.last());
  if (Ty.is("ref"))
    return digest(fill("(! %)", {Value}), Ty.last());
  if (Ty.is("option"))
    return digestConstructors(Value, Ty);
  if (!Ty.is("*") && !Ty.is("{}"))
    return fill("(hash_% % %)",
                {Ty.Name,
                 Ty.Parts.empty()
                     ? ""
                     : fill("(fn v : % => %)",
                            {Ty.last().spelling(), digest("v", Ty.last())}),
                 Value});
  Text Sum = "0w1";
  for (auto [Index, Part] : llvm::enumerate(Ty.Parts)) {
    Text Field = Ty.is("*") ? llvm::utostr(Index + 1) : Ty.Fields[Index];
    Sum = fill("mix (%, %)", {Sum, digest(fill("(#% v)", {Field}), Part)});
  }
  return fill("(let val v : % = % in % end)", {Ty.spelling(), Value, Sum});
}

} // namespace lockstep::fuzz
