// The expressions and patterns of Standard ML. Each is atomic.

#include "SML.h"

namespace lockstep::fuzz {

/// A tuple or a record of what \p Field makes for each part of \p Ty.
static Text product(const Type &Ty, function_ref<Text(const Type &)> Field) {
  std::vector<Text> Fields;
  for (auto [Index, Part] : llvm::enumerate(Ty.Parts))
    Fields.push_back((Ty.is("{}") ? Ty.Fields[Index] + " = " : "") +
                     Field(Part));
  return fill(Ty.is("{}") ? "{%}" : "(%)", {commas(Fields)});
}

static bool isException(const Type &Ty) { return Ty.is("exception"); }

Text SMLWriter::expression(const Type &Ty) {
  auto Same = [&] { return expression(Ty); };
  return Choose.phrase({
      {2, [&] { return maybeTicking(leaf(Ty), "(note 0w%1; %2)"); }},
      {20, [&] { return operation(Ty); }},
      {14, [&] { return use(Ty, /*MayCall=*/true); }},
      {5, [&] { return instantiate(Ty); }},
      {3, [&] { return element(Ty); }},
      {4,
       [&] {
         return fill("(if % then % else %)",
                     {expression(Bool), Same(), Same()});
       }},
      {4, [&] { return fill("(%; %)", {expression(Unit), Same()}); }},
      {6,
       [&] {
         Type Subject = anyType();
         return fill(
             "(case % : % of %)",
             {expression(Subject), Subject.spelling(), match(Subject, Ty)});
       }},
      {4,
       [&] {
         Block Inner(*this);
         return fill("(let % in % end)", {declarations(2), Same()});
       }},
      {4, [&] { return handler(Ty); }},
      {2,
       [&] {
         return fill("(if % then raise % else %)",
                     {expression(Bool), expression(Exn), Same()});
       }},
  });
}

/// It has no effect but to allocate, and raises nothing.
Text SMLWriter::leaf(const Type &Ty) {
  Text Value;
  Choose.part([&] {
    Value = Choose.oneIn(4) ? construct(Ty, /*IsLeaf=*/true)
                            : use(Ty, /*MayCall=*/false);
  });
  return Value;
}

Text SMLWriter::exception(bool IsLeaf) {
  // A payload may hold exceptions, so a leaf has none.
  std::optional<Binding> Found = pick([&](const Type &Each) {
    return isException(Each) && (!IsLeaf || Each.Parts.empty());
  });
  if (!Found || Choose.oneIn(6))
    return Choose.among({"Div", "Overflow", "Subscript", "(Fail \"f\")"});
  if (Found->Ty.Parts.empty())
    return Found->Name;
  return fill("(% %)", {Found->Name, expression(Found->Ty.last())});
}

Text SMLWriter::construct(const Type &Ty, bool IsLeaf) {
  auto Part = [&](const Type &Of) {
    return IsLeaf ? leaf(Of) : expression(Of);
  };
  auto Items = [&](unsigned Least) {
    return commas(several(Least, 3, [&] { return Part(Ty.last()); }));
  };
  if (const Opaque *Known = opaque(Ty))
    return Known->Witness;
  if (Ty == Exn)
    return exception(IsLeaf);
  if (Ty.is("*") || Ty.is("{}"))
    return product(Ty, Part);
  if (Ty.is("ref"))
    return fill("(ref %)", {Part(Ty.last())});
  if (Ty.is("list"))
    return fill("([%] : %)", {Items(0), Ty.spelling()});
  if (Ty.is("vector"))
    return fill("(Vector.fromList [%])", {Items(1)});
  if (Ty.is("array"))
    return fill(
        "(Array.array (%, %))",
        {Choose.among({"3", "4", "3", "1", "9", "2100"}), Part(Ty.last())});
  if (Ty.is("->")) {
    Block Body(*this);
    return fill("(fn % : % => %)",
                {pattern(Ty.Parts[0], /*MayFail=*/false),
                 Ty.Parts[0].spelling(), expression(Ty.last())});
  }
  std::vector<Constructor> Constructors = constructorsOf(Ty);
  if (Constructors.empty())
    return Ty != Unit && Choose.oneIn(2) ? fill("(hide %)", {constant(Ty)})
                                         : constant(Ty);
  const Constructor &Chosen =
      Constructors[IsLeaf ? 0 : Choose.below(Constructors.size())];
  return fill("(% % : %)",
              {Chosen.Name, Chosen.Payload ? Part(*Chosen.Payload) : "",
               Ty.spelling()});
}

/// Applies and takes apart \p Value, of the type \p From, to get a \p Ty.
Text SMLWriter::follow(Text Value, const Type &From, const Type &Ty,
                       bool MayCall) {
  if (From == Ty)
    return Value;
  if (From.is("->"))
    return follow(fill("(% %)", {Value, expression(From.Parts[0])}),
                  From.last(), Ty, MayCall);
  if (From.is("ref"))
    return follow(fill("(! %)", {Value}), From.last(), Ty, MayCall);
  size_t Part = Choose.below(From.Parts.size());
  while (!From.Parts[Part].leadsTo(Ty, MayCall))
    Part = (Part + 1) % From.Parts.size();
  Text Field = From.is("*") ? llvm::utostr(Part + 1) : From.Fields[Part];
  return follow(fill("(#% (% : %))", {Field, Value, From.spelling()}),
                From.Parts[Part], Ty, MayCall);
}

Text SMLWriter::use(const Type &Ty, bool MayCall) {
  std::optional<Binding> Found =
      pick([&](const Type &Each) { return Each.leadsTo(Ty, MayCall); });
  return Found ? follow(Found->Name, Found->Ty, Ty, MayCall)
               : construct(Ty, /*IsLeaf=*/!MayCall);
}

/// Calls a polymorphic function.
Text SMLWriter::instantiate(const Type &Ty) {
  Type Argument = Choose.oneIn(2) ? anyType() : Ty;
  auto Instance = [&](const Type &Scheme) {
    return Scheme.last().replacing(Scheme.Parts[0], Argument);
  };
  std::optional<Binding> Found = pick([&](const Type &Each) {
    return Each.is("forall") && Instance(Each).leadsTo(Ty, /*MayCall=*/true) &&
           (!Each.Parts[0].Name.starts_with("''") || admitsEquality(Argument));
  });
  if (!Found)
    return use(Ty, /*MayCall=*/true);
  Type Chosen = Instance(Found->Ty);
  return follow(fill("(% : %)", {Found->Name, Chosen.spelling()}), Chosen, Ty,
                /*MayCall=*/true);
}

Text SMLWriter::element(const Type &Ty) {
  bool IsArray = !Choose.oneIn(3);
  return fill(
      "(%.sub (%, %))",
      {IsArray ? "Array" : "Vector",
       expression({IsArray ? "array" : "vector", {Ty}}),
       Choose.oneIn(4) ? fill("% mod 5 - 1", {expression(Int)}) : digit(2)});
}

Text SMLWriter::exceptionPattern() {
  std::optional<Binding> Found = pick(isException);
  if (!Found || Choose.oneIn(3))
    return Choose.among({"Overflow", "Div", "Subscript", "Match", "(Fail _)"});
  if (Found->Ty.Parts.empty())
    return Found->Name;
  return fill("(% %)", {Found->Name, pattern(Found->Ty.last(), true)});
}

Text SMLWriter::handler(const Type &Ty) {
  Text Body = Choose.oneIn(3)
                  ? fill("(if % then raise % else %)",
                         {expression(Bool), expression(Exn), expression(Ty)})
                  : expression(Ty);
  return fill("(% handle %)", {Body, match(Exn, Ty)});
}

Text SMLWriter::match(const Type &Subject, const Type &Result) {
  auto Rule = [&](bool MayFail) {
    Block Inner(*this);
    return fill("% => %", {pattern(Subject, MayFail), expression(Result)});
  };
  std::vector<Text> Rules = several(0, 3, [&] { return Rule(true); });
  if (Rules.empty() || !Choose.oneIn(Subject == Exn ? 2 : 12))
    Choose.part([&] { Rules.push_back(Rule(false)); });
  return llvm::join(Rules, "\n| ");
}

Text SMLWriter::shapePattern(const Type &Ty, bool MayFail) {
  auto Part = [&](const Type &Of) { return pattern(Of, MayFail); };
  if (Ty.is("{}") && Choose.oneIn(2))
    return fill("({% = %, ...} : %)",
                {Ty.Fields.back(), Part(Ty.last()), Ty.spelling()});
  if (Ty.is("*") || Ty.is("{}"))
    return product(Ty, Part);
  if (Ty.is("ref"))
    return fill("(ref %)", {Part(Ty.last())});
  if (!MayFail)
    return "_";
  if (Ty == Exn)
    return exceptionPattern();
  if (Ty.is("list") && Choose.oneIn(2))
    return fill("(% :: %)", {Part(Ty.last()), Part(Ty)});
  if (Ty.is("list"))
    return fill("[%]",
                {commas(several(0, 2, [&] { return Part(Ty.last()); }))});
  if (std::vector<Constructor> All = constructorsOf(Ty); !All.empty()) {
    const Constructor &Chosen = All[Choose.below(All.size())];
    return Chosen.Payload ? fill("(% %)", {Chosen.Name, Part(*Chosen.Payload)})
                          : Chosen.Name;
  }
  return Ty.Parts.empty() && Ty != Real && !opaque(Ty) ? constant(Ty) : "_";
}

/// Patterns are not phrases, so that the last of a program's size can go on
/// one.
Text SMLWriter::pattern(const Type &Ty, bool MayFail) {
  bool HasParts = Ty.is("*") || Ty.is("{}") || Ty.is("ref");
  Text Whole;
  Choose.part([&] {
    Whole = Choose.select({
        {3, [&] { return bind(fresh("x"), Ty); }},
        {MayFail || HasParts ? 5U : 0U,
         [&] { return shapePattern(Ty, MayFail); }},
        {MayFail || HasParts,
         [&] {
           return fill("(% as %)",
                       {bind(fresh("x"), Ty), shapePattern(Ty, MayFail)});
         }},
    });
  });
  return Whole;
}

} // namespace lockstep::fuzz
