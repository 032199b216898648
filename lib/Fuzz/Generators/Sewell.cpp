// The dialect, the types and the declarations of a program of L1, L2 or L3.

#include "Sewell.h"

namespace lockstep::fuzz {

Type SewellWriter::typeWithin(unsigned Depth) {
  static constexpr StringRef Constructors[] = {
      "int", "int", "int", "int", "bool", "unit", "->",  "->",
      "*",   "*",   "+",   "{}",  "{}",   "ref",  "ref", "list"};
  size_t Known = Depth == 0 || Level == 1 ? 6
                 : Level == 2             ? 8
                                          : std::size(Constructors);
  Type Ty = {Choose.among(ArrayRef(Constructors).take_front(Known))};
  size_t Arity = Ty.is("ref") || Ty.is("list");
  if (Ty.is("->") || Ty.is("*") || Ty.is("+"))
    Arity = 2;
  if (Ty.is("{}"))
    Arity = 1 + Choose.below(Choose.oneIn(8) ? 12 : 3);
  for (size_t Index = 0; Index < Arity; ++Index) {
    Ty.Parts.push_back(typeWithin(Arity > 3 ? 0 : Depth - 1));
    if (Ty.is("{}"))
      Ty.Fields.emplace_back(1, "qpzabcdefghk"[Index]);
  }
  return Ty;
}

Type SewellWriter::anyType() {
  Type Ty;
  Choose.part([&] {
    std::optional<Binding> Model = pick([](const Type &) { return true; });
    Ty = Model && Choose.oneIn(3) ? Model->Ty : typeWithin(1 + Choose.below(2));
  });
  return Ty;
}

/// A subtype of \p Ty, or else a supertype.
Type SewellWriter::related(const Type &Ty, bool IsBelow) {
  if (Ty.is("top") && IsBelow)
    return typeWithin(1);
  if (!IsBelow && Choose.oneIn(6))
    return {"top"};
  if (Ty.is("ref"))
    return Ty;
  Type Other = Ty;
  for (auto [Index, Part] : llvm::enumerate(Other.Parts))
    Part = related(Part, IsBelow != (Ty.is("->") && Index == 0));
  if (!Ty.is("{}"))
    return Other;
  if (IsBelow && Choose.oneIn(2)) {
    Other.Fields.push_back(fresh("m"));
    Other.Parts.push_back(typeWithin(0));
  } else if (!IsBelow && Other.Parts.size() > 1 && Choose.oneIn(2)) {
    Other.Fields.pop_back();
    Other.Parts.pop_back();
  }
  if (Choose.oneIn(2)) {
    std::ranges::reverse(Other.Fields);
    std::ranges::reverse(Other.Parts);
  }
  return Other;
}

/// Binds \p Name, and leaves some of the simpler types to inference.
Text SewellWriter::binder(const Text &Name, const Type &Ty) {
  bind(Name, Ty);
  Text Spelling = Ty.spelling();
  if (!HasSubtyping && !StringRef(Spelling).contains('{') && Choose.oneIn(3))
    return Name;
  return Name + " : " + Spelling;
}

/// A call of \p Callee, in tail position or not. Its arguments often stay as
/// they are, or change places.
Text SewellWriter::recursiveStep(const Text &Callee,
                                 ArrayRef<Binding> Parameters,
                                 const Type &Result, bool MayBranch) {
  auto Call = [&] {
    Text Whole = Callee;
    for (const Binding &Each : Parameters)
      Choose.part([&] {
        Whole += " " + (Choose.oneIn(3) ? Each.Name : atMost(Each.Ty));
      });
    return "(" + Whole + ")";
  };
  auto Afterwards = [&] {
    Block Rest(*this);
    return fill("let val %1 = %0 in %2 end",
                {Call(), bind(fresh("x"), Result), expression(Result)});
  };
  return Choose.select({
      {3, Call},
      {2, [&] { return fill("(%; %)", {expression(Unit), Call()}); }},
      {3, Afterwards},
      {10U * Result.is("list"),
       [&] { return fill("% :: %", {expression(Result.last()), Call()}); }},
      {2U * Result.is("int"),
       [&] { return fill("% + %", {expression(Int), Call()}); }},
      {3U * MayBranch,
       [&] {
         return fill("if % then % else %",
                     {expression(Bool), Afterwards(), Call()});
       }},
  });
}

/// The function's first argument is its count, which no caller can choose.
Text SewellWriter::recursiveFunction() {
  Text Name = fresh("f");
  Text Counter = fresh("n");
  Type Result = anyType();
  if (Level == 3 && Choose.oneIn(4))
    Result = {"list", {Result}};
  unsigned Rounds = Choose.below(IsByName || Choose.oneIn(2) ? 4 : 24);
  std::vector<Type> Types;
  Text Definition;
  {
    Block Body(*this);
    bind(Counter, Int);
    Block Formals(*this);
    Text Heading;
    Choose.repeat(1, Choose.oneIn(5) ? 14 : 3, [&] {
      Types.push_back(Types.size() < 3 ? anyType() : typeWithin(0));
      Heading += fill("fn % => ", {binder(fresh("x"), Types.back())});
    });
    Definition = fill("let val rec %0 : int -> %1 = fn %2 : int => %3\n"
                      "if %2 <= 0 then %4 else %5",
                      {Name, curried(Types, Result).spelling(), Counter,
                       Heading, expression(Result),
                       recursiveStep(fill("% (% - 1)", {Name, Counter}),
                                     Formals.bindings(), Result, Rounds < 8)});
  }
  bind(fill("(% %)", {Name, llvm::utostr(Rounds)}), curried(Types, Result));
  return Definition;
}

/// Declarations and statements, then a look at what they left, then a value.
Text SewellWriter::blockContents(const Type &Ty, unsigned MostDeclarations) {
  Block Inner(*this);
  Text Opening;
  Text Closing;
  auto Value = [&] {
    Type Bound = anyType();
    return fill("let val %1 = %0",
                {atMost(Bound), binder(variableName(), Bound)});
  };
  Choose.repeat(0, MostDeclarations, [&] {
    if (Level == 1 || Choose.oneIn(4)) {
      Opening += Choose.select(
          {{12, [&] { return expression(Unit); }},
           {8U * (Level > 1), [&] { return kernel(); }},
           {Level == 3 && HasLoops && !IsByName, [&] { return aliasing(); }}});
      Opening += ";\n";
      return;
    }
    Opening += HasLoops && Choose.oneIn(3) ? recursiveFunction() : Value();
    Opening += " in\n";
    Closing += " end";
  });
  for (const Text &Look :
       forMost(Inner, [&](const Binding &Each) { return observation(Each); }))
    Opening += Look + ";\n";
  return "(" + Opening + expression(Ty) + Closing + ")";
}

/// Binds each cell that the run has made, and says what it holds by putting
/// that beside it in a conditional. A cell of call-by-need is no reference.
Text restateSewell(StringRef Configuration, StringRef Ty) {
  auto [Phrase, Cells] = splitConfiguration(Configuration);
  Text Binders;
  Text Contents;
  Text Ends;
  for (StringRef Cell : Cells) {
    auto [Name, Value] = Cell.split(" -> ");
    bool IsThunk = Name.starts_with("a");
    // A free location holds an integer.
    if (!IsThunk && llvm::all_of(Value.ltrim('-'), llvm::isDigit))
      continue;
    Binders += fill("fn % => ", {Name.str()});
    if (Value == "...")
      continue;
    Contents += fill("let val cell = if true then %% else (%) in ",
                     {IsThunk ? "" : "!", Name.str(), Value.str()});
    Ends += " end";
  }
  // L1 has no annotations.
  StringRef Pattern = Ty == "int"    ? "%%if true then (%) else 0%4"
                      : Ty == "bool" ? "%%if true then (%) else true%4"
                      : Ty == "unit" ? "%%if true then (%) else skip%4"
                                     : "%%((%) : %)%4";
  return fill(Pattern, {Binders, Contents, Phrase.str(), Ty.str(), Ends});
}

void SewellWriter::chooseDialect() {
  AssignReturnsValue = maybeVariant("assign-returns-value", 6);
  Text Passing;
  if (Level > 1 && Choose.oneIn(3))
    Passing = Choose.oneIn(12) ? variantAmong({"normal-order", "full-beta"})
                               : variantAmong({"call-by-need", "call-by-name"});
  IsByName = !Passing.empty() && Passing != "call-by-need";
  HasLoops = !IsByName || Passing == "call-by-name";
  if (HasLoops && !maybeVariant("right-to-left", 4))
    maybeVariant("any-order", 40);
  HasSubtyping = Level > 1 && Choose.oneIn(4);
  if (HasSubtyping)
    Made.Options.emplace_back("--subtyping");
}

Sample SewellWriter::program() {
  chooseDialect();
  bool IsExact = maybeVariant("exact-store", 10);
  Type Result = anyType();
  return finish(block(Result, 5), IsExact ? "store" : "");
}

Sample generateL1(Chooser &Choose) { return SewellWriter(Choose, 1).program(); }
Sample generateL2(Chooser &Choose) { return SewellWriter(Choose, 2).program(); }
Sample generateL3(Chooser &Choose) { return SewellWriter(Choose, 3).program(); }

} // namespace lockstep::fuzz
