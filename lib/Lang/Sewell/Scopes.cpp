// A free name is a location where it is read or assigned, and everywhere if it
// looks like one. Free names are settled after the walk that finds them, when
// all the locations are known.

#include "Scopes.h"

#include "TypeParser.h"

#include "lockstep/Support/Limits.h"

#include "llvm/ADT/StringSet.h"

namespace lockstep::sewell {

namespace {
class Resolver {
public:
  Resolver(Tree &Program, Diagnostics &Report)
      : Program(Program), Tier(Program.Choices.Tier), File(*Program.File),
        Report(Report) {}

  void run(const Binder *Outer);

private:
  struct FreeName {
    Expr *Use;
    bool IsAccessed; ///< It stands directly under `!`, or left of `:=`.
    StringRef NearVariable;
  };

  void visit(Expr &E, bool IsAccessed, unsigned Height);
  void visitName(Expr &Use, bool IsAccessed);
  void settle(const FreeName &Free);
  void reportUnbound(const FreeName &Free);

  Tree &Program;
  Level Tier;
  const SourceFile &File;
  Diagnostics &Report;
  /// The names of the variables in scope, outermost first.
  std::vector<StringRef> InScope;
  const Binder *Innermost = nullptr;
  llvm::StringMap<SmallVector<const Binder *, 1>> Bindings;
  std::vector<FreeName> FreeNames;
  /// Each location, with its index once they have all been found.
  std::map<StringRef, unsigned> Slots;
  llvm::StringSet<> Reported;
  unsigned Suggestions = 0;
};
} // namespace

/// Looking for a near name takes time, so a flood of errors goes without.
static constexpr unsigned MostSuggestions = 100;

static bool looksLikeLocation(StringRef Name) {
  return Name.consume_front("l") && Name.ltrim("0123456789'").empty();
}

void Resolver::run(const Binder *Outer) {
  Innermost = Outer;
  InScope.resize(Outer ? Outer->Depth + 1 : 0);
  for (; Outer; Outer = Outer->Outer) {
    InScope[Outer->Depth] = Outer->Name;
    Bindings.insert({Outer->Name, {Outer}});
  }
  visit(*Program.Root, /*IsAccessed=*/false, 0);
  for (const auto &[Name, Value] : Program.Defaults)
    Slots[Name];
  for (auto [Slot, Known] : llvm::enumerate(Program.Locations))
    Slots[Known.Name] = Slot;
  for (auto &[Name, Slot] : Slots) {
    if (Slot < Program.Locations.size() && Program.Locations[Slot].Name == Name)
      continue;
    Slot = Program.Locations.size();
    Program.Locations.push_back({Name});
  }
  for (const FreeName &Free : FreeNames)
    settle(Free);
}

void Resolver::visit(Expr &E, bool IsAccessed, unsigned Height) {
  // The parser bounds each chain of operators, but not chains within chains.
  if (Height > 2 * MaxNesting) {
    if (Report.status() != ExitStatus::Limit)
      Report.limit(File, E.Range, "the program is nested too deeply");
    return;
  }
  E.Scope = Innermost;
  if (E.is(Form::Variable))
    return visitName(E, IsAccessed);
  for (auto [Index, Part] : llvm::enumerate(E.Parts)) {
    for (Binder *Variable : E.bindersOver(Index)) {
      Variable->Depth = InScope.size();
      Variable->Outer = std::exchange(Innermost, Variable);
      InScope.push_back(Variable->Name);
      Bindings[Variable->Name].push_back(Variable);
    }
    bool Accesses = Index == 0 && (E.is(Form::Deref) || E.is(Form::Assign));
    visit(*Part, Accesses, Height + 1);
    if (Accesses && Tier < Level::L3 &&
        (!Part->is(Form::Variable) || Part->Target)) {
      reportLevel(File, Part->Range,
                  "'!' and ':=' on anything but a named location", Level::L3,
                  Tier, Report);
      Part->Kind = Form::Error;
    }
    Innermost = E.Scope;
    for (Binder *Variable : E.bindersOver(Index)) {
      InScope.pop_back();
      Bindings[Variable->Name].pop_back();
    }
  }
}

void Resolver::visitName(Expr &Use, bool IsAccessed) {
  if (auto &Visible = Bindings[Use.Name]; !Visible.empty()) {
    Use.Target = Visible.back();
    return;
  }
  StringRef Near;
  if (IsAccessed || looksLikeLocation(Use.Name))
    Slots[Use.Name];
  else if (++Suggestions <= MostSuggestions)
    Near = closestSpelling(Use.Name, InScope);
  FreeNames.push_back({&Use, IsAccessed, Near});
}

void Resolver::settle(const FreeName &Free) {
  Expr &Use = *Free.Use;
  if (!Free.IsAccessed && !looksLikeLocation(Use.Name)) {
    Use.Kind = Form::Error;
    if (Reported.insert(Use.Name).second)
      reportUnbound(Free);
  } else if (!Free.IsAccessed && Tier < Level::L3) {
    Use.Kind = Form::Error;
    Report
        .error(File, Use.Range,
               "the location '" + Use.Name + "' is a value only in L3")
        .note("to read it, write '!" + Use.Name + "'");
  } else {
    Use.Kind = Form::Location;
    Use.Slot = Slots[Use.Name];
    Program.Locations[Use.Slot].Escapes |= !Free.IsAccessed;
  }
}

void Resolver::reportUnbound(const FreeName &Free) {
  StringRef Name = Free.Use->Name;
  Diagnostic &Error =
      Report.error(File, Free.Use->Range, "unbound variable '" + Name + "'");
  StringRef Near = Free.NearVariable;
  if (Near.empty())
    Near = closestSpelling(Name, {"true", "false", "skip", "while"});
  if (!Near.empty() && !Slots.contains(Name))
    Error.note("did you mean '" + Near + "'?");
  else
    Error.note("to read a location of the store, write '!" + Name + "'");
}

void resolveNames(Tree &Program, Diagnostics &Report, const Binder *Outer) {
  Resolver(Program, Report).run(Outer);
}

} // namespace lockstep::sewell
