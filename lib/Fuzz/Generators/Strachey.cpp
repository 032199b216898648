// Programs of Scott and Strachey's language. The generator keeps types of its
// own, so that few projections fail. A value of the type `any` may be in any
// summand, and is tested before it is used.

#include "Writer.h"

namespace lockstep::fuzz {

static const Type Any = {"any"};
static const Type Command = {"command"};
/// What `rec` binds, which is no value.
static const Type CommandName = {"name"};

namespace {
class StracheyWriter : Writer {
public:
  explicit StracheyWriter(Chooser &Choose) : Writer(Choose) {}

  Sample program();

private:
  Type anyType(unsigned Depth = 2);
  Text expression(const Type &Ty);
  Text leaf(const Type &Ty);
  Text construct(const Type &Ty);
  Text use(const Type &Ty, bool MayCall);
  Text let(Maker Body);
  Text digest(const Text &Value, const Type &Ty);
  Text command();
  Text sequence();
  Text assignment();
  Text observation();
  Text recursion();
};
} // namespace

Type StracheyWriter::anyType(unsigned Depth) {
  unsigned Kind = Choose.below(Depth == 0 ? 6 : 10);
  if (Kind < 6)
    return std::array{Int, Int, Bool, Any, Any, Command}[Kind];
  if (Kind < 8)
    return {"ref", {anyType(Depth - 1)}};
  return {"->", {anyType(Depth - 1), anyType(Depth - 1)}};
}

Text StracheyWriter::construct(const Type &Ty) {
  if (Ty == Int)
    return Choose.oneIn(2) ? fill("(deref %)", {input()}) : literal();
  if (Ty == Bool)
    return Choose.among({"true", "false"});
  if (Ty == Any)
    return Choose.oneIn(2) ? expression(anyType()) : construct(Int);
  if (Ty == Command)
    return fill("(:(%))", {command()});
  if (Ty.is("ref") && Ty.last() == Int && Choose.oneIn(2))
    return input();
  if (Ty.is("ref") && Ty.last() == Any && Choose.oneIn(2))
    return location("mixed");
  if (Ty.is("ref"))
    return fill("(ref %)", {expression(Ty.last())});
  Block Body(*this);
  return fill("(\\%. %)",
              {bind(variableName(), Ty.Parts[0]), expression(Ty.last())});
}

Text StracheyWriter::use(const Type &Ty, bool MayCall) {
  std::optional<Binding> Found =
      pick([&](const Type &Each) { return Each.leadsTo(Ty, MayCall); });
  if (!Found)
    return construct(Ty);
  Text Value = Found->Name;
  for (const Type *Has = &Found->Ty; *Has != Ty; Has = &Has->last())
    Value = Has->is("ref") ? fill("(deref %)", {Value})
                           : fill("(% %)", {Value, expression(Has->Parts[0])});
  return Value;
}

Text StracheyWriter::leaf(const Type &Ty) {
  return maybeTicking(Choose.oneIn(4) ? construct(Ty)
                                      : use(Ty, /*MayCall=*/false),
                      "(%0 := %1 - deref %0 resultis %2)");
}

Text StracheyWriter::let(Maker Body) {
  Type Bound;
  Choose.part([&] { Bound = anyType(); });
  Text Value = expression(Bound);
  Block Inner(*this);
  return fill("((\\%. %)\n%)", {bind(variableName(), Bound), Body(), Value});
}

Text StracheyWriter::expression(const Type &Ty) {
  auto Same = [&] { return expression(Ty); };
  auto Number = [&] { return expression(Int); };
  unsigned IfBool = Ty == Bool;
  return Choose.phrase({
      {4, [&] { return leaf(Ty); }},
      {12, [&] { return Ty == Int ? arithmetic(Number) : construct(Ty); }},
      {12, [&] { return use(Ty, /*MayCall=*/true); }},
      {6, [&] { return let(Same); }},
      {6,
       [&] { return fill("(% -> %, %)", {expression(Bool), Same(), Same()}); }},
      {6, [&] { return fill("(% resultis %)", {command(), Same()}); }},
      {20 * IfBool, [&] { return comparison(Number); }},
      {10 * IfBool,
       [&] {
         return fill("(%:%)", {expression(Any),
                               Choose.among({"N", "T", "L", "C", "P"})});
       }},
      {8 * IfBool,
       [&] {
         Type Both = Choose.oneIn(2) ? Type{"ref", {Int}} : Bool;
         return fill("(% % %)", {expression(Both), Choose.among({"=", "<>"}),
                                 expression(Both)});
       }},
      {Ty == Int || Ty == Bool || Ty == Command,
       [&] {
         risk("is not a");
         risk("equality");
         return expression(Any);
       }},
  });
}

/// A number that depends on \p Value.
Text StracheyWriter::digest(const Text &Value, const Type &Ty) {
  if (Ty == Int)
    return Value;
  if (Ty == Bool)
    return fill("(% -> 1, 2)", {Value});
  if (Ty == Command)
    return fill("(%! resultis 3)", {Value});
  if (Ty == Any)
    return fill("((\\v. (v:N) -> v, (v:T) -> (v -> 4, 5), (v:C) -> "
                "(v! resultis 6), (v:L) -> 7, 8) %)",
                {Value});
  return digest(Ty.is("ref") ? fill("(deref %)", {Value})
                             : fill("(% %)", {Value, expression(Ty.Parts[0])}),
                Ty.last());
}

/// Adds a variable to the trace, which thus shows the order of effects too.
Text StracheyWriter::observation() {
  std::optional<Binding> Found =
      pick([](const Type &Each) { return Each != CommandName; });
  return fill("%0 := %1 + deref %0 * 3",
              {location("trace"),
               Found ? digest(Found->Name, Found->Ty) : expression(Int)});
}

Text StracheyWriter::assignment() {
  // Assigning a location would assign its contents.
  std::optional<Binding> Cell = pick([](const Type &Each) {
    return Each.is("ref") && !Each.last().is("ref");
  });
  if (Cell && !Choose.oneIn(4))
    return fill("% := %", {Cell->Name, expression(Cell->Ty.last())});
  Type Contents = Choose.oneIn(4) ? Any : Int;
  return fill("% := %", {expression({"ref", {Contents}}),
                         Choose.oneIn(8) ? input() : expression(Contents)});
}

/// Each of the commands first counts down one location.
Text StracheyWriter::recursion() {
  Block Inner(*this);
  Text Counter = location(fresh("i"));
  std::vector<Text> Commands =
      several(1, 3, [&] { return bind(fresh("c"), CommandName); });
  std::vector<Text> Bodies;
  Choose.repeat(Commands.size(), Commands.size(), [&] {
    Bodies.push_back(
        fill("(deref %0 <= 0 -> dummy, (%0 := deref %0 - 1; %1; %2))",
             {Counter, sequence(), Commands[Choose.below(Commands.size())]}));
  });
  return fill("(% := %; rec % : % end)",
              {Counter, digit(), commas(Commands), commas(Bodies)});
}

Text StracheyWriter::command() {
  return Choose.phrase({
      {1, [&] { return Choose.oneIn(2) ? observation() : "dummy"; }},
      {4, [&] { return observation(); }},
      {6, [&] { return assignment(); }},
      {2,
       [&] {
         return fill("(% -> (%), (%))",
                     {expression(Bool), sequence(), command()});
       }},
      {2, [&] { return expression(Command) + "!"; }},
      {5,
       [&] { return let([&] { return fill(":(%)", {sequence()}); }) + "!"; }},
      {2, [&] { return recursion(); }},
      {1,
       [&] {
         std::optional<Binding> Found = pick(CommandName);
         return Found ? Found->Name : "dummy";
       }},
  });
}

Text StracheyWriter::sequence() {
  return llvm::join(several(1, 4, [&] { return command(); }), ";\n");
}

Sample StracheyWriter::program() {
  bool IsExact = maybeVariant("exact-store", 8);
  Text Source = let([&] { return fill(":(%)", {sequence()}); }) + "!";
  if (Choose.oneIn(3))
    Source += " resultis " + expression(anyType());
  return finish(Source, IsExact ? "store" : "");
}

Sample generateStrachey(Chooser &Choose) {
  return StracheyWriter(Choose).program();
}

} // namespace lockstep::fuzz
