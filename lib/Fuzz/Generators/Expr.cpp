// Programs of the expression language.

#include "Writer.h"

namespace lockstep::fuzz {

namespace {
class ExprWriter : Writer {
public:
  explicit ExprWriter(Chooser &Choose) : Writer(Choose) {}

  Sample program();

private:
  Text expression(const Type &Ty);
  Text leaf(const Type &Ty);
  Text block(const Type &Ty);
  const Type &anyType() { return Choose.oneIn(4) ? Bool : Int; }
};
} // namespace

Text ExprWriter::leaf(const Type &Ty) {
  if (std::optional<Binding> Found = pick(Ty); Found && !Choose.oneIn(3))
    return Found->Name;
  if (Ty == Bool)
    return Choose.among({"true", "false"});
  return Choose.oneIn(2) ? input() : literal();
}

Text ExprWriter::expression(const Type &Ty) {
  auto Same = [&] { return expression(Ty); };
  unsigned IfInt = Ty == Int;
  unsigned IfBool = Ty == Bool;
  return Choose.phrase({
      {1, [&] { return leaf(Ty); }},
      {10 * IfInt, [&] { return arithmetic(Same); }},
      {IfInt, [&] { return fill("(- %)", {Same()}); }},
      {6 * IfBool, [&] { return comparison([&] { return expression(Int); }); }},
      {2 * IfBool, [&] { return fill("(not %)", {Same()}); }},
      {6 * IfBool,
       [&] {
         return fill("(% % %)", {Same(), Choose.among({"and", "or"}), Same()});
       }},
      {3,
       [&] {
         return fill("(if % then % else %)",
                     {expression(Bool), Same(), Same()});
       }},
      {3, [&] { return block(Ty); }},
  });
}

Text ExprWriter::block(const Type &Ty) {
  Block Inner(*this);
  std::vector<Text> Declarations = several(1, 3, [&] {
    const Type &Declared = anyType();
    return fill("%1 = %0",
                {expression(Declared), bind(variableName(), Declared)});
  });
  return fill("let % in % endlet",
              {llvm::join(Declarations, ";\n"), expression(Ty)});
}

Sample ExprWriter::program() {
  maybeVariant("short-circuit", 2);
  return finish(expression(anyType()), "has no value");
}

Sample generateExpr(Chooser &Choose) { return ExprWriter(Choose).program(); }

} // namespace lockstep::fuzz
