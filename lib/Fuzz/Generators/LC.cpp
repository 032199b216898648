// Programs of LC. Each loop counts down a location of its own.

#include "Writer.h"

namespace lockstep::fuzz {

namespace {
class LCWriter : Writer {
public:
  explicit LCWriter(Chooser &Choose) : Writer(Choose) {}

  Sample program();

private:
  Text number();
  Text truth();
  Text command();
  Text sequence();
  Text loop();
  Text kernel();
};
} // namespace

Text LCWriter::number() {
  return Choose.phrase({
      {1, [&] { return Choose.oneIn(3) ? literal() : "!" + input(); }},
      {5, [&] { return arithmetic([&] { return number(); }); }},
  });
}

Text LCWriter::truth() {
  if (Choose.oneIn(8))
    return Choose.among({"true", "false"});
  return comparison([&] { return number(); });
}

Text LCWriter::command() {
  return Choose.phrase({
      {6, [&] { return fill("% := %", {input(), number()}); }},
      {1, [&] { return Text("skip"); }},
      {3,
       [&] {
         return fill("if % then (%) else (%)",
                     {truth(), sequence(), command()});
       }},
      {4, [&] { return loop(); }},
  });
}

Text LCWriter::sequence() {
  return llvm::join(several(1, 4, [&] { return command(); }), ";\n");
}

Text LCWriter::loop() {
  return fill("%0 := %1; while !%0 > 0 do (%0 := !%0 - 1; %2)",
              {location(fresh("i")), digit(), sequence()});
}

/// Arithmetic is inline only in loops and functions, and only until a number is
/// big. So this is a loop of one operation, whose result stays in the store.
Text LCWriter::kernel() {
  auto Operand = [&] { return Choose.oneIn(3) ? literal() : "!" + input(); };
  return fill(
      "%0 := 2; while !%0 > 0 do (%0 := !%0 - 1; %1 := %2)",
      {location(fresh("i")), location(fresh("r")), arithmetic(Operand)});
}

/// A phrase has a type if it can stand where that type is required.
Text restateLC(StringRef Configuration, StringRef Ty) {
  return fill(Ty == "int"    ? "l := (%)"
              : Ty == "bool" ? "while (%) do skip"
                             : "skip; (%)",
              {splitConfiguration(Configuration).first.str()});
}

Sample LCWriter::program() {
  bool IsExact = maybeVariant("exact-store", 5);
  return finish(Choose.select({{6, [&] { return sequence(); }},
                               {8,
                                [&] {
                                  return llvm::join(
                                      several(1, 6, [&] { return kernel(); }),
                                      ";\n");
                                }},
                               {1, [&] { return number(); }},
                               {1, [&] { return truth(); }}}),
                IsExact ? "store" : "");
}

Sample generateLC(Chooser &Choose) { return LCWriter(Choose).program(); }

} // namespace lockstep::fuzz
