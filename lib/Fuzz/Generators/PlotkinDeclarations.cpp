// The types, formals and declarations of Plotkin's language. A declaration
// leaves what it declares in scope, always under fresh names.

#include "Plotkin.h"

namespace lockstep::fuzz {

Text PlotkinWriter::spell(const Type &Ty) {
  if (Ty.Parts.empty())
    return Ty == Int ? "nat" : "bool";
  if (!Ty.is("->"))
    return spell(Ty.last()) + (Ty.is("ref") ? " loc" : " name");
  std::vector<Text> Parameters;
  for (const Type &Each : ArrayRef(Ty.Parts).drop_back())
    Parameters.push_back(spell(Each));
  if (Ty.last() == Command)
    return fill("(% proc)", {commas(Parameters)});
  return fill("(% -> %)", {Parameters.empty() ? "()" : commas(Parameters),
                           spell(Ty.last())});
}

Type PlotkinWriter::abstractionType(unsigned Depth, unsigned MostParameters) {
  Type Ty = {"->"};
  auto Expressible = [&] {
    return Depth > 0 && Choose.oneIn(6) ? abstractionType(Depth - 1)
                                        : basicType();
  };
  Choose.repeat(Depth == 0, MostParameters, [&] {
    unsigned Mode = Choose.below(6);
    Ty.Parts.push_back(Mode < 3   ? Expressible()
                       : Mode < 5 ? Type{"ref", {basicType()}}
                                  : Type{"name", {Expressible()}});
  });
  Choose.part(
      [&] { Ty.Parts.push_back(Choose.oneIn(3) ? Command : Expressible()); });
  return Ty;
}

/// Binds them, each by one of the mechanisms that its type allows.
std::vector<Text> PlotkinWriter::formals(const Type &Abstraction,
                                         bool MayCopyOut) {
  std::vector<Text> Formals;
  for (const Type &Each : ArrayRef(Abstraction.Parts).drop_back()) {
    const Type &Held = Each.is("ref") || Each.is("name") ? Each.last() : Each;
    bool IsBasic = Held.Parts.empty();
    Text Mechanism = IsBasic && Choose.oneIn(3) ? "var" : "const";
    if (Each.is("name"))
      Mechanism = IsBasic && Choose.oneIn(2) ? "need" : "name";
    if (Each.is("ref"))
      Mechanism = MayCopyOut
                      ? Choose.among({"loc", "ref", "result", "value result"})
                      : "loc";
    Text Name =
        bind(fresh("x"), Mechanism == "var" ? Type{"ref", {Each}} : Each);
    Formals.push_back(fill("% % : %", {Mechanism, Name, spell(Held)}));
  }
  return Formals;
}

/// `form = actuals`, or an alias.
Text PlotkinWriter::simple() {
  if (Choose.oneIn(6)) {
    Type Held = basicType();
    return fill("%1 == %0",
                {variable(Held), bind(fresh("x"), {"ref", {Held}})});
  }
  Type Shape = abstractionType(0, 2);
  if (Choose.oneIn(4))
    Shape.Parts[0] = abstractionType(0);
  return fill("%1 = %0", {commas(actuals(Shape)),
                          commas(formals(Shape, /*MayCopyOut=*/false))});
}

static Text heading(const Text &Name, ArrayRef<Text> Formals,
                    const Text &Result) {
  return fill(Result.empty() ? "procedure %(%)" : "function %(%) : % =",
              {Name, commas(Formals), Result});
}

Text PlotkinWriter::definition() {
  Type Ty = abstractionType(1);
  Text Name = fresh("f");
  Text Whole;
  {
    Block Inner(*this);
    Text Result = Ty.last() == Command ? "" : spell(Ty.last());
    Whole = fill("% %", {heading(Name, formals(Ty), Result), body(Ty.last())});
  }
  bind(Name, Ty);
  return Whole;
}

/// A ring of abstractions that count down their first argument. They are
/// private, and one more starts them off.
Text PlotkinWriter::recursion() {
  Type Ty = abstractionType(1, Choose.oneIn(4) ? 14 : 3);
  bool IsProcedure = Ty.last() == Command;
  Text Result = IsProcedure ? "" : spell(Ty.last());
  std::vector<Text> Ring = several(1, 2, [&] { return fresh("f"); });
  auto Call = [&](const Text &Callee, const Text &Count) {
    std::vector<Text> Actuals = actuals(Ty);
    Actuals.insert(Actuals.begin(), Count);
    return fill("%(%)", {Callee, commas(Actuals)});
  };
  std::vector<Text> Members;
  Choose.repeat(Ring.size(), Ring.size(), [&] {
    Block Inner(*this);
    Text Counter = bind(fresh("n"), Int);
    std::vector<Text> Formals = formals(Ty);
    Formals.insert(Formals.begin(), Counter + " : nat");
    Text Base = body(Ty.last());
    Text Step =
        Call(Ring[(Members.size() + 1) % Ring.size()], Counter + " - 1");
    if (Choose.oneIn(2))
      Step = fill(IsProcedure ? "(%0; %1)"
                              : "(let r = %0 in begin %1 result r end)",
                  {Step, command()});
    Members.push_back(fill(
        "(% if % = 0 then % else %)",
        {heading(Ring[Members.size()], Formals, Result), Counter, Base, Step}));
  });
  Text Starter = fresh("f");
  Text Start;
  {
    Block Inner(*this);
    Start = fill("% %", {heading(Starter, formals(Ty), Result),
                         Call(Ring[0], digit(6))});
  }
  bind(Starter, Ty);
  return fill("private rec (%) within %",
              {llvm::join(Members, Choose.oneIn(2) ? ";\n" : " and\n"), Start});
}

Text PlotkinWriter::simultaneous() {
  std::vector<Binding> Declared;
  Text Left;
  {
    Block Apart(*this);
    Left = declaration();
    Declared = Apart.bindings();
  }
  Text Right = declaration();
  llvm::append_range(Scope, Declared);
  return Left + " and " + Right;
}

Text PlotkinWriter::hiding() {
  size_t Start = Scope.size();
  Text Hidden = declaration();
  size_t End = Scope.size();
  Text Visible = declaration();
  Scope.erase(Scope.begin() + Start, Scope.begin() + End);
  return fill("private % within %", {Hidden, Visible});
}

/// A module, or a class with some instances.
Text PlotkinWriter::module() {
  Type Shape = Choose.oneIn(2) ? abstractionType(0, 2) : Type{"->", {Command}};
  std::vector<Binding> Members;
  std::vector<Text> Formals;
  Text Body;
  {
    Block Inner(*this);
    Formals = formals(Shape, /*MayCopyOut=*/false);
    Text Hidden = declaration();
    Block Exported(*this);
    Body = fill("(private % within (%; %))",
                {Hidden, Choose.oneIn(2) ? simple() : "nil", definition()});
    Members = Exported.bindings();
  }
  std::vector<Text> Attributes;
  for (const Binding &Each : Members)
    Attributes.push_back(Each.Name + " : " + spell(Each.Ty));
  auto Instance = [&](const Text &Definition) {
    Text Name = fresh("m");
    for (const Binding &Each : Members)
      bind(Name + "." + Each.Name, Each.Ty);
    return fill("(module % : (%) = %)", {Name, commas(Attributes), Definition});
  };
  if (Formals.empty())
    return Instance(Body);
  Text Class = fresh("k");
  std::vector<Text> Instances = several(1, 2, [&] {
    return Instance(fill("%(%)", {Class, commas(actuals(Shape))}));
  });
  return fill("private (class %(%) : (%); %) within (%)",
              {Class, commas(Formals), commas(Attributes), Body,
               llvm::join(Instances, "; ")});
}

Text PlotkinWriter::declaration() {
  Text Bare = Choose.phrase({
      {6, [&] { return simple(); }},
      {8, [&] { return definition(); }},
      {4, [&] { return recursion(); }},
      {3, [&] { return module(); }},
      {1, [&] { return simultaneous(); }},
      {1, [&] { return hiding(); }},
      {1, [&] { return fill("%; %", {declaration(), declaration()}); }},
      {1, [&] { return fill("% initial % end", {declaration(), command()}); }},
  });
  return "(" + Bare + ")";
}

} // namespace lockstep::fuzz
