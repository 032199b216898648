// The built-in types and the primitives, which the Basis stands on.

#include "Checker/Checker.h"
#include "lockstep/Support/HostSession.h"
#include "lockstep/Support/RealFunctions.h"

#include "llvm/ADT/StringSwitch.h"

namespace lockstep::sml {

using core::Operation;

void Checker::bindBuiltinTypes() {
  auto Bind = [&](const Twine &Id, const Twine &Spelling, Builtin Kind,
                  unsigned Bits = 0) {
    bool IsSequence = Kind == Builtin::Array || Kind == Builtin::Vector;
    TypeName *Name = Types.name(
        {Spelling.str(), IsSequence, Equality::IfArgumentsDo, {}, Kind, Bits});
    if (Kind == Builtin::Real || Kind == Builtin::Exception)
      Name->Admits = Equality::Never;
    if (Kind == Builtin::Array)
      Name->Admits = Equality::Always;
    Scheme Function = Types.functionOf(Name);
    Names->Types.bind(intern(Id.str()), {Function});
    return Function.Body;
  };
  unsigned WordBits = IntBits == 32 ? 32 : 64;
  Known.Int = Bind("intInf", "IntInf.int", Builtin::Int);
  for (unsigned Bits = 1; Bits <= 64; ++Bits) {
    std::string Width = std::to_string(Bits);
    Type *Int = Bind("int" + Width, "Int" + Width + ".int", Builtin::Int, Bits);
    Type *Word =
        Bind("word" + Width, "Word" + Width + ".word", Builtin::Word, Bits);
    Known.Int = Bits == IntBits ? Int : Known.Int;
    Known.Word = Bits == WordBits ? Word : Known.Word;
  }
  Bind("real32", "Real32.real", Builtin::Real, 32);
  Known.Real = Bind("real64", "real", Builtin::Real, 64);
  Known.Char = Bind("char", "char", Builtin::Char, 8);
  Known.Exception = Bind("exn", "exn", Builtin::Exception);
  Known.Unit = Types.tuple({});
  Bind("array", "array", Builtin::Array);
  TypeName *Vector = Bind("vector", "vector", Builtin::Vector)->Name;
  Known.String = Bind("string", "string", Builtin::String);
  Known.String->Name->Representation = {{},
                                        Types.constructed(Vector, Known.Char)};
  for (auto [Id, Ty] : {std::pair("int", Known.Int),
                        {"word", Known.Word},
                        {"real", Known.Real},
                        {"unit", Known.Unit}})
    Names->Types.bind(intern(Id), {{{}, Ty}});
  Output.DefaultInt = Known.Int->Name;
}

static ValueEntry makePrimitive(Scheme Ty, Operation Op, unsigned Number = 0) {
  return {
      .Ty = Ty, .Kind = ValueEntry::Form::Primitive, .Operator = {Op, Number}};
}

static uint8_t classesNamed(StringRef Variable) {
  return llvm::StringSwitch<uint8_t>(Variable)
      .Case("'real", RealClass)
      .Case("'realint", RealClass | IntClass)
      .Case("'wordint", WordClass | IntClass)
      .Case("'num", WordClass | RealClass | IntClass)
      .Case("'numtxt", WordClass | RealClass | IntClass | TextClass)
      .Default(0);
}

void Checker::bindPrimitives() {
  auto Specified = [&](StringRef Name) -> const Bindings<ValueEntry> & {
    return Names->Signatures.find(intern(Name))->Members->Values;
  };
  Environment Primitives;
  Environment Operators;
  auto Add = [&](Operation Op, Symbol Name, Symbol Operator) {
    Scheme Ty = Specified("PRIMITIVE").lookup(Name).Ty;
    if (Ty.Body)
      Primitives.Values[Name] = makePrimitive(Ty, Op);
    if (Operator->Text.empty())
      return;
    if (Op != Operation::Equal)
      Ty = Specified("OVERLOADED").lookup(Operator).Ty;
    Ty.Variables[0]->Classes = classesNamed(Ty.Variables[0]->Rigid->Text);
    Operators.Values[Operator] = makePrimitive(Ty, Op);
  };
#define PRIMITIVE(Name, Text, Operator)                                        \
  Add(Operation::Name, intern(Text), intern(Operator));
#include "Checker/Primitives.def"
  Names->Structures.bind(intern("Primitive"), keep(std::move(Primitives)));
  Names->Structures.bind(intern("Overloaded"), keep(std::move(Operators)));
}

void Checker::bindOutsideWorld() {
  Environment Libm;
  for (auto [Number, Each] : llvm::enumerate(allRealFunctions())) {
    Type *Argument =
        Each.Unary ? Known.Real : Types.tuple({Known.Real, Known.Real});
    Libm.Values[intern(Each.Name)] = makePrimitive(
        {{}, Types.function(Argument, Known.Real)}, Operation::Libm, Number);
  }
  Environment Services;
  Scheme Service = Names->Types.find(intern("service"))->Function;
  for (auto [Number, Name] : llvm::enumerate(serviceNames()))
    Services.Values[intern(Name)] =
        makePrimitive(Service, Operation::Service, Number);
  Names->Structures.bind(intern("Libm"), keep(std::move(Libm)));
  Names->Structures.bind(intern("Service"), keep(std::move(Services)));
}

void Checker::checkPrelude(const SourceFile &Source,
                           const syntax::Declarations &Program, Scope &Within) {
  Names = &Within;
  bindBuiltinTypes();
  checkFile(Source, Program, Within);
  auto TypeNamed = [&](StringRef Name) {
    return Names->Types.find(intern(Name))->Function.Body;
  };
  auto ValueNamed = [&](StringRef Name) {
    return *Names->Values.find(intern(Name));
  };
  Known.Bool = TypeNamed("bool");
  Known.Bool->Name->Kind = Builtin::Bool;
  Known.List = TypeNamed("list")->Name;
  TypeNamed("ref")->Name->Kind = Builtin::Reference;
  TypeNamed("ref")->Name->Admits = Equality::Always;
  Known.True = ValueNamed("true");
  Known.False = ValueNamed("false");
  Known.Nil = ValueNamed("nil");
  Known.Cons = ValueNamed("::");
  for (StringRef Name : core::FaultNames)
    Output.Faults.push_back(ValueNamed(Name).Binder);
  bindPrimitives();
  bindOutsideWorld();
}

/// Spells each name as the best path by which \p Members reach it: the one with
/// the fewest dots, and then one like `Word8Vector.vector` rather than
/// `BinIO.vector`. A built-in name changes only for one of the top level.
static void spellAsExported(const Environment &Members, const std::string &Path,
                            TypeStore &Types,
                            llvm::DenseMap<TypeName *, size_t> &Costs) {
  for (const auto &[Id, Entry] : Members.Types) {
    TypeName *Name = Types.nameOf(Entry.Function);
    if (!Name || (Name->Kind != Builtin::None && !Path.empty()))
      continue;
    size_t Cost = 2 * StringRef(Path).count('.') +
                  !StringRef(Path).ends_with_insensitive(Id->Text.str() + ".");
    size_t &Least = Costs.try_emplace(Name, SIZE_MAX).first->second;
    if (Cost < Least)
      Name->Spelling = Path + Id->Text.str();
    Least = std::min(Least, Cost);
  }
  for (const auto &[Id, Inner] : Members.Structures)
    spellAsExported(*Inner, Path + Id->Text.str() + ".", Types, Costs);
}

void Checker::leaveLibrary(const Environment &Exports) {
  IsLibrary = false;
  Solver.SeesRepresentations = false;
  llvm::DenseMap<TypeName *, size_t> Costs;
  spellAsExported(Exports, "", Types, Costs);
}

void Checker::addCall(const ValueEntry &Procedure) {
  llvm::SaveAndRestore InFile(File, Procedure.Where.File);
  SourceRange Range = Procedure.Where.Range;
  core::Declaration &Call = declare(core::Declaration::Form::Value, Range);
  Call.Left = makePattern({Pattern::Form::Wildcard});
  Call.Values = {
      makeExpression(Expression::Form::Apply, Known.Unit, Range,
                     {mention(Procedure, Range), makeTuple({}, Range)})};
}

} // namespace lockstep::sml
