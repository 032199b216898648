// The declarations, modules and programs of Standard ML.

#include "SML.h"

#include "llvm/Support/SaveAndRestore.h"

namespace lockstep::fuzz {

/// What a program may use without declaring it. `hide` keeps a constant from
/// the optimiser. A declaration is left out when nothing mentions it.
static constexpr StringRef Helpers = R"(fun mix (a, b) : word = a * 0w31 + b;
val trace = ref 0w0;
fun note w = trace := mix (!trace, w);
fun hide x = Array.sub (Array.array (1, x), 0);
fun hashLarge n = Word.fromLargeInt (n mod 1000000007);
fun hash_unit () = 0w1;
fun hash_bool b = if b then 0w1 else 0w2;
fun hash_char c = Word.fromInt (ord c);
fun hash_string s = CharVector.foldl (fn (c, h) => mix (h, hash_char c)) 0w1 s;
fun hash_exn e = hash_string (exnName e);
fun hash_real r = Word.fromInt (trunc (r * 64.0))
                  handle _ => hash_bool (r > 0.0);
fun hash_list f = foldl (fn (x, h) => mix (h, f x)) 0w1;
fun hash_vector f = Vector.foldl (fn (x, h) => mix (h, f x)) 0w1;
fun hash_array f a = mix (f (Array.sub (a, 0)),
                          f (Array.sub (a, 2 mod Array.length a)));
fun show f = print (Word.toString (mix (f () handle e => hash_exn e, !trace))
                    ^ "\n");
signature CARRIER =
  sig type t val zero : t val step : t * int -> t val hash : t -> word end)";

static Text withHelpers(Text Program) {
  SmallVector<StringRef> Declarations;
  Helpers.split(Declarations, ";\n");
  for (StringRef Each : llvm::reverse(Declarations))
    if (StringRef(Program).contains(Each.split(' ').second.split(' ').first))
      Program = Each.str() + "\n" + Program;
  return Program;
}

Text SMLWriter::value() {
  Type Ty = anyType();
  Text Guarded = fill("% handle _ => %", {expression(Ty), leaf(Ty)});
  return fill("val % : % = %", {Choose.oneIn(3) ? pattern(Ty, /*MayFail=*/false)
                                                : bind(variableName(), Ty),
                                Ty.spelling(), Guarded});
}

/// Curried, and with several clauses.
Text SMLWriter::function() {
  Text Name = fresh("f");
  Type Result = anyType();
  std::vector<Type> Types;
  Choose.repeat(1, 3, [&] { Types.push_back(anyType()); });
  auto Clause = [&](bool MayFail) {
    Block Inner(*this);
    Text Heading = Name;
    for (const Type &Each : Types)
      Heading += fill(" (% : %)", {pattern(Each, MayFail), Each.spelling()});
    return fill("% : % = %", {Heading, Result.spelling(), expression(Result)});
  };
  std::vector<Text> Clauses = several(0, 2, [&] { return Clause(true); });
  Clauses.push_back(Clause(false));
  bind(Name, curried(Types, Result));
  return "fun " + llvm::join(Clauses, "\n  | ");
}

Text SMLWriter::polymorphicFunction() {
  Text Name = fresh("f");
  Type Variable = {fresh(Choose.oneIn(3) ? "''a" : "'a")};
  Type Rest;
  Text Whole;
  {
    Block Inner(*this);
    Text Witness = bind(fresh("x"), Variable);
    Text Hash = bind(fresh("h"), arrow(Variable, Word));
    llvm::SaveAndRestore Outer(Opaques);
    Opaques.push_back({Variable, Witness, Hash});
    Rest = {"->", {anyType(), Choose.oneIn(2) ? anyType() : Variable}};
    Whole = fill("fun %0 %1 (%2 : %0) (%3 : %0 -> word) : %4 = %5",
                 {Variable.Name, Name, Witness, Hash, Rest.spelling(),
                  construct(Rest, /*IsLeaf=*/false)});
  }
  bind(Name, {"forall",
              {Variable, curried({Variable, arrow(Variable, Word)}, Rest)}});
  return Whole;
}

/// A ring of functions that count down, and hand on a tuple.
Text SMLWriter::recursion() {
  Type State = {"*"};
  Choose.repeat(2, Choose.oneIn(3) ? 16 : 3, [&] {
    State.Parts.push_back(State.Parts.size() < 2 ? anyType() : typeWithin(0));
  });
  Type Result = Choose.oneIn(4) ? Type{"list", {anyType()}} : anyType();
  std::vector<Text> Ring = several(1, 2, [&] { return fresh("f"); });
  std::vector<Text> Members;
  Choose.repeat(Ring.size(), Ring.size(), [&] {
    Block Inner(*this);
    Text Counter = bind(fresh("n"), Int);
    std::vector<Text> Formals;
    for (const Type &Each : State.Parts)
      Formals.push_back(bind(fresh("x"), Each));
    std::vector<Text> Actuals;
    for (auto [Formal, Each] : llvm::zip_equal(Formals, State.Parts))
      Actuals.push_back(Choose.oneIn(3) ? Formal : expression(Each));
    Text Call = fill("% (% - 1) (%)", {Ring[(Members.size() + 1) % Ring.size()],
                                       Counter, commas(Actuals)});
    Text Base = expression(Result);
    Text Step = Choose.select({
        {4, [&] { return Call; }},
        {2, [&] { return fill("(% handle %)", {Call, match(Exn, Result)}); }},
        {2,
         [&] { return fill("(case % of %)", {Call, match(Result, Result)}); }},
        {10U * Result.is("list"),
         [&] { return fill("% :: %", {expression(Result.last()), Call}); }},
    });
    Members.push_back(
        fill("%0 %1 ((%2) : %3) : %4 =\nif %1 <= 0 then %5 else %6",
             {Ring[Members.size()], Counter, commas(Formals), State.spelling(),
              Result.spelling(), Base, Step}));
  });
  bind(fill("(% %)", {Ring[0], digit(12)}), arrow(State, Result));
  return "fun " + llvm::join(Members, "\nand ");
}

Text SMLWriter::exceptionDeclaration() {
  if (!Choose.oneIn(2))
    return "exception " + bind(fresh("E"), {"exception"});
  Type Payload = anyType();
  return fill("exception % of %",
              {bind(fresh("E"), {"exception", {Payload}}), Payload.spelling()});
}

Text SMLWriter::declaration() {
  return Choose.phrase({
      {10, [&] { return value(); }},
      {5, [&] { return function(); }},
      {3, [&] { return polymorphicFunction(); }},
      {4, [&] { return recursion(); }},
      {2, [&] { return exceptionDeclaration(); }},
  });
}

Text SMLWriter::declarations(unsigned Most) {
  return llvm::join(several(1, Most, [&] { return declaration(); }), "\n");
}

/// With its function `hash_name`.
Text SMLWriter::datatype() {
  Datatype Fresh = {{fresh("t")}};
  bool IsPolymorphic = Choose.oneIn(3);
  if (IsPolymorphic)
    Fresh.Self.Parts = {Parameter};
  auto Field = [&] {
    unsigned Kind = Choose.below(5);
    if (Kind >= 3 && !Fresh.Constructors.empty())
      return Fresh.Self;
    if (Kind == 2 && IsPolymorphic)
      return Parameter;
    Type Other = typeWithin(1);
    Fresh.AdmitsEquality &= admitsEquality(Other);
    return Other;
  };
  std::vector<Text> Spellings = several(1, 5, [&] {
    Constructor Each = {fresh("C")};
    Type Fields = {"*"};
    Choose.repeat(0, 3, [&] { Fields.Parts.push_back(Field()); });
    if (!Fields.Parts.empty())
      Each.Payload = Fields.Parts.size() == 1 ? Fields.last() : Fields;
    Fresh.Constructors.push_back(Each);
    return Each.Name + (Each.Payload ? " of " + Each.Payload->spelling() : "");
  });
  Datatypes.push_back(Fresh);
  // Within the hash, functions get only constants, which need no witness.
  Opaques.push_back({Parameter, /*Witness=*/"", "hash"});
  Text Hash = digestConstructors("v", Fresh.Self);
  Opaques.pop_back();
  return fill("datatype %0 = %1\nfun hash_%2 %3 (v : %0) : word = %4",
              {Fresh.Self.spelling(), llvm::join(Spellings, " | "),
               Fresh.Self.Name, IsPolymorphic ? "hash" : "", Hash});
}

/// The body of a structure that matches CARRIER.
Text SMLWriter::implementation(const Type &Carrier) {
  Block Inner(*this);
  return fill("struct\n%0\ntype t = %1\nval zero : t = %2\nval step = %3\n"
              "fun hash (v : t) = %4\nend",
              {declarations(1), Carrier.spelling(), leaf(Carrier),
               construct(arrow({"*", {Carrier, Int}}, Carrier), false),
               digest("v", Carrier)});
}

void SMLWriter::openCarrier(const Text &Structure, const Type &Carrier) {
  bind(Structure + ".zero", Carrier);
  bind(Structure + ".step", arrow({"*", {Carrier, Int}}, Carrier));
}

/// Returns the type, which is abstract from now on.
Type SMLWriter::openAbstractCarrier(const Text &Structure) {
  Type Abstract = {Structure + ".t"};
  Opaques.push_back({Abstract, Structure + ".zero", Structure + ".hash"});
  openCarrier(Structure, Abstract);
  return Abstract;
}

Text SMLWriter::structure() {
  Text Name = fresh("S");
  Type Carrier = anyType();
  Text Body = implementation(Carrier);
  bool IsOpaque = Choose.oneIn(2);
  if (IsOpaque)
    openAbstractCarrier(Name);
  else
    openCarrier(Name, Carrier);
  return fill("structure % % CARRIER = %", {Name, IsOpaque ? ":>" : ":", Body});
}

/// With its applications, each of which makes its own exceptions and cells.
Text SMLWriter::functor() {
  Text Name = fresh("F");
  std::vector<Binding> Members;
  Type Abstract;
  Text Whole;
  {
    Block Formal(*this);
    llvm::SaveAndRestore Outer(Opaques);
    Abstract = openAbstractCarrier("X");
    Block Body(*this);
    Whole = fill("functor % (X : CARRIER) = struct\n%\nend",
                 {Name, declarations(3)});
    Members = Body.bindings();
  }
  Choose.repeat(1, 2, [&] {
    Text Result = fresh("S");
    Type Carrier = anyType();
    Whole +=
        fill("\nstructure % = % (%)", {Result, Name, implementation(Carrier)});
    for (Binding Each : Members)
      bind(Each.Name.insert(Each.Name.starts_with("("), Result + "."),
           Each.Ty.replacing(Abstract, Carrier));
  });
  return Whole;
}

Text SMLWriter::observation(const Binding &Variable) {
  Text Hash;
  if (isValue(Variable.Ty))
    Hash = digest(Variable.Name, Variable.Ty);
  else if (Variable.Ty.is("forall"))
    Hash = instantiate(Word);
  else
    Hash = digest(exception(/*IsLeaf=*/false), Exn);
  return fill("val () = show (fn () => %)", {Hash});
}

/// An exception that passes through frames on its way to a handler.
Text SMLWriter::raising() {
  return fill("let fun %0 n = if n = 0 then raise %1 else %2 + %0 (n - 1)\n"
              "in %0 (hide %3) handle %4 => %5 | %6 end",
              {fresh("f"), exception(/*IsLeaf=*/false), expression(Word),
               digit(4), Choose.among({"Div", "Overflow", "Fail _"}),
               expression(Word), match(Exn, Word)});
}

/// An operation that is sure to run, and whose result is sure to show.
Text SMLWriter::calculation() {
  if (Choose.oneIn(4))
    return fill("val () = show (fn () => %)", {raising()});
  Type Ty = Choose.oneIn(2) ? Bool : numericType();
  return fill("val () = show (fn () => %)", {digest(operation(Ty), Ty)});
}

Sample SMLWriter::program() {
  Text Width = Choose.among({"64", "32", "inf"});
  Made.Options.push_back("--default-int=" + Width);
  IntBits = Width == "inf" ? 0 : std::stoi(Width);
  Block Whole(*this);
  std::vector<Text> Items = several(0, 2, [&] { return datatype(); });
  llvm::append_range(Items, several(1, 8, [&] {
                       return Choose.select(
                           {{12, [&] { return declaration(); }},
                            {2, [&] { return structure(); }},
                            {1, [&] { return functor(); }}});
                     }));
  llvm::append_range(Items, forMost(Whole, [&](const Binding &Each) {
                       return observation(Each);
                     }));
  llvm::append_range(Items, several(0, 12, [&] { return calculation(); }));
  if (Choose.oneIn(16))
    Items.push_back(fill("val () = raise %", {expression(Exn)}));
  return finish(withHelpers(llvm::join(Items, "\n")));
}

Sample generateSML(Chooser &Choose) { return SMLWriter(Choose).program(); }

} // namespace lockstep::fuzz
