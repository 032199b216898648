// The constants and the operations of Standard ML's basic types.

#include "SML.h"

#include "llvm/ADT/APInt.h"

namespace lockstep::fuzz {

/// Small, or at the edge of its type or of a narrower one.
Text SMLWriter::numeral(const Numeric &Kind) {
  constexpr unsigned Room = 192;
  llvm::APInt Magnitude(Room, natural(), /*radix=*/10);
  bool IsNegative = Kind.IsSigned && Choose.oneIn(4);
  if (Kind.Bits != 0) {
    llvm::APInt Most =
        llvm::APInt::getLowBitsSet(Room, Kind.Bits - Kind.IsSigned) +
        IsNegative;
    if (Magnitude.ugt(Most))
      Magnitude = (Most - Choose.below(2)).lshr(Choose.oneIn(3));
  }
  return (IsNegative      ? "~"
          : Kind.IsSigned ? ""
                          : "0w") +
         llvm::toString(Magnitude, /*Radix=*/10, /*Signed=*/false);
}

/// One that a pattern may hold too, unless it is a real.
Text SMLWriter::constant(const Type &Ty) {
  if (std::optional<Numeric> Kind = numeric(Ty))
    return Ty == Int ? numeral(*Kind)
                     : fill("(% : %)", {numeral(*Kind), Ty.Name});
  if (Ty == Real)
    return Choose.among({"0.0", "1.0", "~0.0", "0.1", "~2.5", "3.5", "1E308",
                         "4.9E~324", "2147483647.5", "9007199254740993.0"});
  if (Ty == Char)
    return Choose.among({"#\"a\"", "#\"b\"", "#\"\\000\"", "#\"\\255\""});
  if (Ty == String)
    return Choose.among({"\"\"", "\"a\"", "\"ab\"", "\"\\200\\n\\\"\"",
                         "\"eight by\"", "\"eight bytes\""});
  return Ty == Bool ? Choose.among({"true", "false"}) : "()";
}

Text SMLWriter::fixedOperation(const Type &Ty, const Numeric &Kind) {
  auto Same = [&] { return expression(Ty); };
  auto Call = [&](ArrayRef<StringRef> Functions, Maker Right) {
    return fill("(%.% (%, %))", {Kind.Structure.str(), Choose.among(Functions),
                                 Same(), Right()});
  };
  auto Distance = [&] {
    return Choose.oneIn(3) ? fill("(% mod 0w70)", {expression(Word)})
                           : Choose.among({"0w1", "0w0", "0w7", "0w31", "0w32",
                                           "0w62", "0w63", "0w64"});
  };
  auto Conversion = [&] {
    Type From = numericType();
    Numeric Source = *numeric(From);
    return fill("(%.% (%.% %))",
                {Kind.Structure.str(),
                 Kind.IsSigned ? "fromLarge" : "fromLargeInt",
                 Source.Structure.str(),
                 Source.IsSigned ? "toLarge"
                                 : Choose.among({"toLargeInt", "toLargeIntX"}),
                 expression(From)});
  };
  unsigned HasBits = !Kind.IsSigned || Ty.is("IntInf.int");
  unsigned IfInt = Ty == Int;
  return Choose.select({
      {8,
       [&] {
         return fill("(% % %)", {Same(), Choose.among({"+", "-"}), Same()});
       }},
      {3,
       [&] {
         return fill("(% * %)", {Same(), Kind.Bits ? Same() : constant(Ty)});
       }},
      {3,
       [&] {
         return fill("(% % %)", {Same(), Choose.among({"div", "mod"}), Same()});
       }},
      {2U * Kind.IsSigned, [&] { return Call({"quot", "rem", "min"}, Same); }},
      {Kind.IsSigned,
       [&] { return fill("(% %)", {Choose.among({"~", "abs"}), Same()}); }},
      {3 * HasBits, [&] { return Call({"andb", "orb", "xorb"}, Same); }},
      {3 * HasBits,
       [&] {
         return Call({"<<", "~>>", Kind.IsSigned ? "~>>" : ">>"}, Distance);
       }},
      {3, Conversion},
      {IfInt, [&] { return fill("(size %)", {expression(String)}); }},
      {IfInt, [&] { return fill("(ord %)", {expression(Char)}); }},
      {IfInt,
       [&] {
         return fill("(% %)",
                     {Choose.among({"trunc", "floor", "ceil", "round"}),
                      expression(Real)});
       }},
  });
}

Text SMLWriter::realOperation() {
  auto Same = [&] { return expression(Real); };
  return Choose.select({
      {6,
       [&] {
         return fill("(% % %)",
                     {Same(), Choose.among({"+", "-", "*", "/"}), Same()});
       }},
      {2,
       [&] {
         return fill("(% %)",
                     {Choose.among({"~", "abs", "Math.sqrt"}), Same()});
       }},
      {2, [&] { return fill("(real %)", {expression(Int)}); }},
  });
}

/// One operand of `^` is a constant, so that a loop cannot double a string.
Text SMLWriter::stringOperation() {
  return Choose.select({
      {2,
       [&] { return fill("(% ^ %)", {expression(String), constant(String)}); }},
      {2,
       [&] {
         return fill("(str % ^ %)", {expression(Char), expression(String)});
       }},
      {1,
       [&] {
         return fill("(substring (%, %, %))",
                     {expression(String), digit(2), digit(3)});
       }},
  });
}

Text SMLWriter::test() {
  auto Compare = [&](const Type &Both, ArrayRef<StringRef> Operators) {
    return fill("((% : %) % %)", {expression(Both), Both.spelling(),
                                  Choose.among(Operators), expression(Both)});
  };
  static constexpr StringRef Orders[] = {"<", ">", "<=", ">="};
  return Choose.select({
      {8, [&] { return Compare(numericType(), Orders); }},
      {2,
       [&] {
         return Compare({Choose.among({"real", "string", "char"})}, Orders);
       }},
      {6, [&] { return Compare(equalityType(), {"=", "<>"}); }},
      {3, [&] { return Compare(Bool, {"andalso", "orelse"}); }},
      {1, [&] { return fill("(not %)", {expression(Bool)}); }},
  });
}

Text SMLWriter::effect() {
  auto Mutable = [&](StringRef Kind) {
    std::optional<Binding> Model =
        pick([&](const Type &Each) { return Each.is(Kind); });
    return Model ? Model->Ty : Type{Kind.str(), {Int}};
  };
  return Choose.select({
      {3, [&] { return fill("(note 0w%)", {digit()}); }},
      {4,
       [&] {
         std::optional<Binding> Found = pick(isValue);
         return Found ? fill("(note %)", {digest(Found->Name, Found->Ty)})
                      : "()";
       }},
      {5,
       [&] {
         Type Cell = Mutable("ref");
         return fill("(% := %)", {expression(Cell), expression(Cell.last())});
       }},
      {3,
       [&] {
         Type Array = Mutable("array");
         return fill("(Array.update (%, %, %))",
                     {expression(Array), digit(3), expression(Array.last())});
       }},
      {2,
       [&] {
         return fill("(let val %0 = ref %1 in while ! %0 > 0 do "
                     "(%0 := ! %0 - 1; %2) end)",
                     {fresh("i"), digit(), expression(Unit)});
       }},
  });
}

Text SMLWriter::operation(const Type &Ty) {
  if (std::optional<Numeric> Kind = numeric(Ty))
    return fixedOperation(Ty, *Kind);
  if (Ty == Real)
    return realOperation();
  if (Ty == String)
    return stringOperation();
  if (Ty == Bool)
    return test();
  if (Ty == Unit)
    return effect();
  if (Ty == Char)
    return Choose.oneIn(2)
               ? fill("(chr (% mod 260))", {expression(Int)})
               : fill("(String.sub (%, %))", {expression(String), digit(2)});
  if (!Ty.is("list") || Choose.oneIn(3))
    return construct(Ty, /*IsLeaf=*/false);
  if (!Choose.oneIn(3))
    return fill("(% :: %)", {expression(Ty.last()), expression(Ty)});
  Type From = anyType();
  return fill("(map % (rev %))", {expression(arrow(From, Ty.last())),
                                  expression({"list", {From}})});
}

} // namespace lockstep::fuzz
