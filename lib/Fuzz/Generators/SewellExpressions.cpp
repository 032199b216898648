// The expressions of L1, L2 and L3. Each has exactly the type that is asked
// for, even with subtyping.

#include "Sewell.h"

namespace lockstep::fuzz {

Text SewellWriter::expression(const Type &Ty) {
  unsigned IfUnit = Ty == Unit;
  unsigned IfL2 = Level >= 2;
  return Choose.phrase({
      {2,
       [&] {
         return ticking(Choose.oneIn(4) ? construct(Ty)
                                        : use(Ty, /*MayCall=*/false));
       }},
      {12, [&] { return operation(Ty); }},
      {10 * IfL2, [&] { return use(Ty, /*MayCall=*/true); }},
      {4, [&] { return conditional(Ty); }},
      {3, [&] { return fill("(%; %)", {expression(Unit), expression(Ty)}); }},
      {2 * IfL2, [&] { return block(Ty, 2); }},
      {3 * IfL2, [&] { return detour(Ty); }},
      {3U * (Level == 3), [&] { return analysis(Ty); }},
      {5 * IfUnit * HasLoops, [&] { return loop(); }},
      {6 * IfUnit,
       [&] {
         std::optional<Binding> Found = pick([](const Type &) { return true; });
         return observation(Found ? *Found : Binding{expression(Int), Int});
       }},
      {2U * (AssignReturnsValue && Ty == Int),
       [&] { return fill("(% := %)", {input(), expression(Int)}); }},
  });
}

/// For a place that demands \p Ty, and so accepts a subtype.
Text SewellWriter::atMost(const Type &Ty) {
  Type Actual = Ty;
  if (HasSubtyping)
    Choose.part([&] { Actual = related(Ty, /*IsBelow=*/true); });
  return expression(Actual);
}

Text SewellWriter::construct(const Type &Ty) {
  if (Ty == Int)
    return Choose.oneIn(2) ? fill("(!%)", {input()}) : literal();
  if (Ty == Bool)
    return Choose.among({"true", "false"});
  if (Ty == Unit)
    return "skip";
  if (Ty.is("top"))
    return fill("(% : top)", {expression(typeWithin(1))});
  if (Ty.is("*"))
    return fill("(%, %)", {expression(Ty.Parts[0]), expression(Ty.Parts[1])});
  if (Ty.is("+")) {
    unsigned Side = Choose.below(2);
    return fill("(% % : %)",
                {Side ? "inr" : "inl", atMost(Ty.Parts[Side]), Ty.spelling()});
  }
  if (Ty.is("ref"))
    return Ty.last() == Int && Choose.oneIn(3)
               ? input()
               : fill("(ref %)", {expression(Ty.last())});
  if (Ty.is("list"))
    return fill("([%] : %)",
                {commas(several(0, 3, [&] { return atMost(Ty.last()); })),
                 Ty.spelling()});
  if (Ty.is("{}")) {
    std::vector<Text> Fields;
    for (auto [Name, Part] : llvm::zip_equal(Ty.Fields, Ty.Parts))
      Fields.push_back(Name + " = " + expression(Part));
    return "{" + commas(Fields) + "}";
  }
  Block Body(*this);
  return fill("(fn % => %)",
              {binder(variableName(), Ty.Parts[0]), expression(Ty.last())});
}

/// Gets from \p Value to that part of its type.
Text SewellWriter::eliminate(const Text &Value, const Type &Has, size_t Part) {
  if (Has.is("->"))
    return fill("(% %)", {ticking(Value), atMost(Has.Parts[0])});
  if (Has.is("ref"))
    return fill("(!%)", {Value});
  return fill("(#% %)",
              {Has.is("*") ? llvm::utostr(Part + 1) : Has.Fields[Part], Value});
}

Text SewellWriter::use(const Type &Ty, bool MayCall) {
  auto Leads = [&](const Type &Each) { return Each.leadsTo(Ty, MayCall); };
  std::optional<Binding> Found = pick(Leads);
  if (!Found)
    return construct(Ty);
  Text Value = Found->Name;
  for (const Type *Has = &Found->Ty; *Has != Ty;) {
    size_t Part = Has->is("->") ? 1 : Choose.below(Has->Parts.size());
    while (!Leads(Has->Parts[Part]))
      Part = (Part + 1) % Has->Parts.size();
    Value = eliminate(Value, *Has, Part);
    Has = &Has->Parts[Part];
  }
  return Value;
}

Text SewellWriter::operation(const Type &Ty) {
  auto Same = [&] { return expression(Ty); };
  if (Ty == Int)
    return Choose.oneIn(12) ? fill("(- %)", {Same()}) : arithmetic(Same);
  if (Ty == Unit)
    return assignment();
  if (Ty.is("list"))
    return fill("(% :: %)", {expression(Ty.last()), Same()});
  if (Ty != Bool)
    return construct(Ty);
  return Choose.select({
      {6, [&] { return comparison([&] { return expression(Int); }); }},
      {1, [&] { return fill("(not %)", {Same()}); }},
      {3,
       [&] {
         return fill(
             "(% % %)",
             {Same(), Choose.among({"andalso", "orelse", "=", "<>"}), Same()});
       }},
  });
}

Text SewellWriter::conditional(const Type &Ty) {
  Text Whole =
      fill("(if % then % else %)", {expression(Bool), atMost(Ty), atMost(Ty)});
  return HasSubtyping ? fill("(% : %)", {Whole, Ty.spelling()}) : Whole;
}

/// Builds something that leads to \p Ty, and takes it apart at once.
Text SewellWriter::detour(const Type &Ty) {
  Type Other = anyType();
  const std::pair<Type, size_t> Ways[] = {{arrow(Other, Ty), 1},
                                          {{"*", {Ty, Other}}, 0},
                                          {{"*", {Other, Ty}}, 1},
                                          {{"{}", {Other, Ty}, {"q", "p"}}, 1},
                                          {{"ref", {Ty}}, 0}};
  const auto &[Whole, Part] = Ways[Choose.below(Level == 3 ? 5 : 1)];
  return eliminate(expression(Whole), Whole, Part);
}

Text SewellWriter::analysis(const Type &Ty) {
  std::optional<Binding> Model =
      pick([](const Type &Each) { return Each.is("+") || Each.is("list"); });
  Type Subject = Model             ? Model->Ty
                 : Choose.oneIn(2) ? Type{"list", {anyType()}}
                                   : Type{"+", {anyType(), anyType()}};
  auto Arm = [&](StringRef Pattern, const Type &Bound) {
    Block Inner(*this);
    Text Head = binder(variableName(), Bound);
    Text Tail = Subject.is("list") ? bind(fresh("x"), Subject) : "";
    return fill(Pattern, {Head, Tail, expression(Ty)});
  };
  if (Subject.is("list"))
    return fill("(case % of [] => % | %)",
                {expression(Subject), expression(Ty),
                 Arm("(%) :: % => %", Subject.last())});
  return fill("(case % of % | %)",
              {expression(Subject), Arm("inl (%0) => %2", Subject.Parts[0]),
               Arm("inr (%0) => %2", Subject.Parts[1])});
}

Text SewellWriter::asUnit(const Text &Assignment) const {
  return fill(AssignReturnsValue ? "(%; skip)" : "(%)", {Assignment});
}

Text SewellWriter::assignment() {
  std::optional<Binding> Model =
      pick([](const Type &Each) { return Each.is("ref"); });
  if (Level < 3 || Choose.oneIn(Model ? 6 : 2))
    return asUnit(fill("% := %", {input(), expression(Int)}));
  Type Cell = Model ? Model->Ty : Type{"ref", {Int}};
  return asUnit(fill("% := %", {expression(Cell), atMost(Cell.last())}));
}

Text SewellWriter::loop() {
  return fill("(%0 := %1; while !%0 > 0 do (%0 := !%0 - 1; %2))",
              {location(fresh("i")), digit(), block(Unit, 2)});
}

/// One operation, in a function that no pass can inline, so that it is compiled
/// for small integers. Its operands are often equal, but not the same object.
Text SewellWriter::kernel() {
  unsigned Turn = 0;
  auto Formal = [&] { return Text(Turn++ % 2 == 0 ? "a" : "b"); };
  Text Body = Choose.oneIn(2)
                  ? arithmetic(Formal)
                  : fill("if % then 1 else 2", {comparison(Formal)});
  // An overflow must not repeat what has happened before it.
  if (Choose.oneIn(2))
    Body = fill("%0 := 1 - !%0; %1 := 1 - !%1; %2",
                {location("tick"), location("tock"), Body});
  Text First = expression(Int);
  return asUnit(
      fill("% := (if !% = 9 then (fn a : int => fn b : int => 0) "
           "else (fn a : int => fn b : int => %)) % %",
           {location(fresh("r")), input(), Body, First,
            Choose.oneIn(2) ? fill("(1 + % - 1)", {First}) : expression(Int)}));
}

/// Makes cells that only the heap holds, each in two places. Then it writes
/// through one place and reads through the other.
Text SewellWriter::aliasing() {
  return asUnit(fill(
      "% := let fun make (n : int) : (int ref * int ref) list = if n <= 0 then "
      "[]\n"
      "else let val r : int ref = ref n in (r, r) :: make (n - 1) end in\n"
      "let fun sum (all : (int ref * int ref) list) : int = case all of [] => "
      "0\n"
      "| p :: rest => (#1 p := %; !(#2 p) - sum rest) in sum (make %) end end",
      {location(fresh("r")), expression(Int), digit()}));
}

/// A number that depends on as much of \p Value as is cheap to reach.
Text SewellWriter::digest(const Text &Value, const Type &Ty) {
  if (Ty == Int)
    return Value;
  if (Ty == Bool)
    return fill("(if % then 1 else 2)", {Value});
  if (Ty.is("->") || Ty.is("ref"))
    return digest(eliminate(Value, Ty, 0), Ty.last());
  Text Name = fresh("v");
  if (Ty.is("+"))
    return fill("(case %0 of inl (%1 : %2) => %3 | inr (%1 : %4) => 1 - %5)",
                {Value, Name, Ty.Parts[0].spelling(), digest(Name, Ty.Parts[0]),
                 Ty.Parts[1].spelling(), digest(Name, Ty.Parts[1])});
  if (Ty.is("list") && HasLoops)
    return fill("(let fun sum (all : %0) : int = case all of [] => 0 | "
                "(%1 : %2) :: rest => %3 + 2 * sum rest in sum end %4)",
                {Ty.spelling(), Name, Ty.last().spelling(),
                 digest(Name, Ty.last()), Value});
  std::vector<Text> Terms;
  if (!Ty.is("list"))
    for (auto [Index, Part] : llvm::enumerate(Ty.Parts))
      Terms.push_back(digest(eliminate(Name, Ty, Index), Part));
  return fill("let val % : % = % in % end",
              {Name, Ty.spelling(), Value,
               Terms.empty() ? "3" : llvm::join(Terms, " - ")});
}

/// Adds \p Variable to the trace, which thus shows the order of effects too.
Text SewellWriter::observation(const Binding &Variable) {
  return asUnit(fill("%0 := %1 + !%0 * 3",
                     {location("trace"), digest(Variable.Name, Variable.Ty)}));
}

} // namespace lockstep::fuzz
