// The expressions and commands of Plotkin's language.

#include "Plotkin.h"

namespace lockstep::fuzz {

/// What an identifier of this type gives in an expression.
static const Type &contents(const Type &Ty) {
  return Ty.is("ref") || Ty.is("name") ? Ty.last() : Ty;
}

Text PlotkinWriter::variable(const Type &Contents) {
  if (std::optional<Binding> Found = pick({"ref", {Contents}});
      Found && !Choose.oneIn(4))
    return Found->Name;
  return Contents == Int ? input() : "flag";
}

std::vector<Text> PlotkinWriter::actuals(const Type &Abstraction) {
  std::vector<Text> Actuals;
  for (const Type &Each : ArrayRef(Abstraction.Parts).drop_back())
    Choose.part([&] {
      Actuals.push_back(Each.is("ref") ? variable(Each.last())
                                       : expression(contents(Each)));
    });
  return Actuals;
}

Text PlotkinWriter::body(const Type &Result) {
  return Result == Command ? fill("begin % end", {sequence()})
                           : expression(Result);
}

Text PlotkinWriter::construct(const Type &Ty) {
  if (Ty == Int)
    return Choose.oneIn(2) ? input() : natural();
  if (Ty == Bool)
    return Choose.among({"tt", "ff"});
  if (Ty == Command)
    return "nil";
  Block Inner(*this);
  return fill("(\\%. %)", {commas(formals(Ty)), body(Ty.last())});
}

Text PlotkinWriter::use(const Type &Ty, bool MayCall) {
  std::optional<Binding> Found = pick([&](const Type &Each) {
    return contents(Each).leadsTo(Ty, MayCall) &&
           (!MayCall || contents(Each) != Ty);
  });
  if (!Found)
    return construct(Ty);
  Text Value = Found->Name;
  for (const Type *Has = &contents(Found->Ty); *Has != Ty; Has = &Has->last())
    Value += fill("(%)", {commas(actuals(*Has))});
  return Value;
}

Text PlotkinWriter::leaf(const Type &Ty) {
  Text Value = Choose.oneIn(4) ? construct(Ty) : use(Ty, /*MayCall=*/false);
  return IsWithinL ? Value
                   : maybeTicking(Value, "(begin write(%1) result %2 end)");
}

Text PlotkinWriter::operation(const Type &Ty) {
  auto Same = [&] { return expression(Ty); };
  auto Number = [&] { return expression(Int); };
  if (Ty == Int && IsWithinL) {
    risk("cannot subtract");
    return fill("(% % %)",
                {Same(), Choose.among({"+", "+", "+", "*", "-"}), natural()});
  }
  if (Ty != Bool)
    return Ty == Int ? arithmetic(Same) : construct(Ty);
  return Choose.select({
      {2, [&] { return fill("(% = %)", {Number(), Number()}); }},
      {4U * !IsWithinL, [&] { return comparison(Number); }},
      {1, [&] { return fill("(~%)", {Same()}); }},
      {5, [&] { return fill("(% or %)", {Same(), Same()}); }},
      {!IsWithinL, [&] { return fill("(% & %)", {Same(), Same()}); }},
  });
}

Text PlotkinWriter::expression(const Type &Ty) {
  auto Same = [&] { return expression(Ty); };
  unsigned BeyondL = !IsWithinL;
  return Choose.phrase({
      {2, [&] { return leaf(Ty); }},
      {10, [&] { return operation(Ty); }},
      {8 * BeyondL, [&] { return use(Ty, /*MayCall=*/true); }},
      {3 * BeyondL,
       [&] {
         return fill("(if % then % else %)",
                     {expression(Bool), Same(), Same()});
       }},
      {4 * BeyondL,
       [&] { return fill("(begin % result % end)", {command(), Same()}); }},
      {2 * BeyondL,
       [&] {
         Block Inner(*this);
         return fill("(let % in %)", {declaration(), Same()});
       }},
  });
}

Text PlotkinWriter::loop() {
  Text Counter = location(fresh("i"));
  auto Counting = [&](StringRef Pattern) {
    return fill(Pattern, {Counter, digit(6), sequence()});
  };
  unsigned BeyondL = !IsWithinL;
  return Choose.select({
      {2,
       [&] {
         return Counting("(%0 := %1; while ~(%0 = 0) do (%0 := %0 - 1; %2))");
       }},
      {BeyondL,
       [&] {
         return Counting("(%0 := 0; repeat %0 := %0 + 1; %2 until %0 > %1)");
       }},
      {BeyondL, [&] { return Counting("do %1 times (%2)"); }},
      {2 * BeyondL,
       [&] {
         return fill("for % := %, % mod 7 do (%)",
                     {input(), digit(3), expression(Int), sequence()});
       }},
  });
}

/// Writes what \p Variable holds, or what comes of calling it.
Text PlotkinWriter::observation(const Binding &Variable) {
  Text Value = Variable.Name;
  const Type *Has = &contents(Variable.Ty);
  for (; Has->is("->"); Has = &Has->last())
    Value += fill("(%)", {commas(actuals(*Has))});
  if (*Has == Command)
    return Value;
  return fill(*Has == Bool ? "write(if % then 1 else 0)" : "write(%)", {Value});
}

/// Declarations, commands, and then a look at what was declared.
Text PlotkinWriter::blockContents() {
  Block Inner(*this);
  std::vector<Text> Items = several(1, 4, [&] {
    Text Declaration = declaration();
    if (!Choose.oneIn(4))
      return Declaration;
    Type Stored = basicType();
    return fill("%0; var x : %1 = %2",
                {Declaration, spell(Stored), expression(Stored),
                 bind("x", {"ref", {Stored}})});
  });
  Items.push_back(sequence());
  llvm::append_range(Items, forMost(Inner, [&](const Binding &Each) {
                       return observation(Each);
                     }));
  return llvm::join(Items, ";\n");
}

Text PlotkinWriter::command() {
  unsigned BeyondL = !IsWithinL;
  return Choose.phrase({
      {8, [&] { return fill("% := %", {variable(Int), expression(Int)}); }},
      {3 * BeyondL,
       [&] { return fill("% := %", {variable(Bool), expression(Bool)}); }},
      {6 * BeyondL, [&] { return use(Command, /*MayCall=*/true); }},
      {4 * BeyondL, [&] { return fill("write(%)", {expression(Int)}); }},
      {3,
       [&] {
         return fill("(if % then (%) else (%))",
                     {expression(Bool), sequence(), command()});
       }},
      {BeyondL,
       [&] { return fill("(if % then (%))", {expression(Bool), command()}); }},
      {3, [&] { return loop(); }},
      {2 * BeyondL, [&] { return fill("begin % end", {block()}); }},
      {BeyondL,
       [&] {
         risk("input");
         Made.Input += fill("% % ", {natural(), natural()});
         return fill("read(%)", {variable(Int)});
       }},
  });
}

Text PlotkinWriter::sequence() {
  return llvm::join(several(1, 3, [&] { return command(); }), ";\n");
}

Sample PlotkinWriter::program() {
  HasNegatives = false;
  if (Choose.oneIn(2) && !maybeVariant("or-parallel", 16))
    variantAmong({"or-left", "or-right"});
  bool IsExact = maybeVariant("exact-store", 10);
  Text Source = Choose.select({
      {12, [&] { return block(); }},
      {1, [&] { return declaration(); }},
      {1,
       [&] {
         IsWithinL = true;
         return sequence();
       }},
      {1,
       [&] {
         return fill("let var flag : bool = ff in %",
                     {expression(basicType())});
       }},
  });
  if (StringRef(Source).contains("flag") && !Source.starts_with("let"))
    Source = "var flag : bool = ff;\n" + Source;
  return finish(Source, IsExact ? "store" : "");
}

Sample generatePlotkin(Chooser &Choose) {
  return PlotkinWriter(Choose).program();
}

} // namespace lockstep::fuzz
