// Each entry is a `let` with no body, inside those before it. It is checked in
// their scope, and run with their values substituted for their variables.
//
// Types and terms know their places only as offsets. So each entry is parsed at
// offsets of its own, and messages are moved back to the entry that has theirs.

#include "Conversation.h"

#include "Checker.h"
#include "Machine.h"
#include "Parser.h"
#include "Scopes.h"

namespace lockstep::sewell {

namespace {
class L3Conversation final : public Conversation {
public:
  explicit L3Conversation(const ConversationSetting &Setting)
      : Setting(Setting) {
    Program.Choices.HasSubtyping = Setting.Options.Subtyping;
  }

  bool isComplete(StringRef Text) override;
  std::optional<Outcome> enter(const SourceFile &Entry) override;
  std::string typeOf(const SourceFile &Phrase) override;
  bool showsRules() const override { return true; }
  void trace(const SourceFile &Phrase,
             function_ref<Outcome(const Oracle &)> Follow) override;

private:
  std::vector<Expr *> parse(const SourceFile &Entry, bool MayDeclare);
  void check(Expr *Phrase);
  void addLocations(size_t Known);
  Configuration start() const;
  void evaluate();
  void consider(const SourceFile &Phrase, function_ref<void()> Use);
  void relocate(Diagnostic &Message) const;
  void passMessagesOn();

  ConversationSetting Setting;
  Diagnostics Messages;
  Tree Program;
  /// Each entry by its first offset, and the last one after as many spaces.
  std::map<uint32_t, const SourceFile *> Entries;
  std::unique_ptr<SourceFile> Padded;

  Binder *Innermost = nullptr;
  std::vector<TermRef> Values; ///< Of the binders, outermost first.
  Store Cells;
  std::string StoreShown;
};
} // namespace

/// A last `;` is a habit from other languages.
static StringRef withoutTerminator(StringRef Text) {
  return Text.rtrim().ends_with(";") ? Text.rtrim().drop_back() : Text;
}

bool L3Conversation::isComplete(StringRef Text) {
  SourceFile File("", withoutTerminator(Text).str());
  Tree Scratch{&File};
  TypeVariables Variables;
  Diagnostics Errors;
  Parser(Scratch, Variables, Errors).parseEntry(/*MayDeclare=*/true);
  return !stopsShort(Errors, Text);
}

std::vector<Expr *> L3Conversation::parse(const SourceFile &Entry,
                                          bool MayDeclare) {
  std::string Text(Padded ? Padded->text().size() : 0, ' ');
  Entries[Text.size() + 1] = &Entry;
  Padded = std::make_unique<SourceFile>(
      "", Text + "\n" + withoutTerminator(Entry.text()).str() + " ");
  Program.File = Padded.get();
  TypeVariables Variables;
  return Parser(Program, Variables, Messages).parseEntry(MayDeclare);
}

/// The named locations come first in the store, so new ones move the others up.
void L3Conversation::addLocations(size_t Known) {
  size_t Added = Program.Locations.size() - Known;
  if (Added == 0)
    return;
  llvm::DenseMap<const Term *, TermRef> Moved;
  std::function<TermRef(const TermRef &)> Move = [&](const TermRef &Old) {
    if (Old->is(Form::Location) && Old->index() >= Known)
      return Term::leaf(Form::Location, Old->index() + Added, Old->source());
    if (Old->parts().empty() || Moved.contains(Old.get()))
      return Old->parts().empty() ? Old : Moved[Old.get()];
    SmallVector<TermRef> Parts(llvm::map_range(Old->parts(), Move));
    return Moved[Old.get()] = Term::make(Old->kind(), Old->source(), Parts);
  };
  // The old terms must outlive the table of what they have become.
  std::vector<TermRef> OldValues = Values;
  Store OldCells = Cells;
  for (TermRef &Value : Values)
    Value = Move(Value);
  for (Cell &Each : Cells)
    Each.Contents = Move(Each.Contents);
  Cells.insert(Cells.begin() + Known, Added, {Term::integer(0, *Program.Root)});
}

void L3Conversation::check(Expr *Phrase) {
  size_t Known = Program.Locations.size();
  Program.Root = Phrase;
  resolveNames(Program, Messages, Innermost);
  checkTypes(Program, {*Padded, Setting.Options, Messages, Setting.Log});
  if (Messages.hasErrors())
    Program.Locations.resize(Known);
  addLocations(Known);
}

Configuration L3Conversation::start() const {
  TermRef Closed = Term::of(*Program.Root, Values.size());
  for (const TermRef &Value : llvm::reverse(Values))
    Closed = substitute(Value, Closed);
  return {Closed, Cells};
}

static std::string describe(Type *Ty) {
  return TypePrinter(TypePrinter::Naming::Alphabetical)(Ty);
}

void L3Conversation::evaluate() {
  std::unique_ptr<Resumable> State =
      resume(Program, start(), Setting.Run, Setting.Log);
  std::optional<Outcome> Stop;
  while (!Stop && !State->isFinal()) {
    Stop = Setting.IsInterrupted ? interruption()
                                 : State->payForStep(Setting.Run.Steps);
    if (auto Stuck = Stop ? std::nullopt : State->step(nullptr))
      Stop = State->stoppedBy(*Stuck);
  }
  Configuration Last = State->configuration();
  Cells = Last.Cells;
  if (Stop) {
    Messages.add(Stop->Status, *Stop->Error);
    return;
  }
  Innermost = Program.Root->Binders[0];
  Values.push_back(Last.Focus);
  std::string Printed;
  llvm::raw_string_ostream Text(Printed);
  State->printResult(Text);
  auto [Value, Locations] = StringRef(Printed).split('\n');
  Setting.Run.Out << "val " << Innermost->Name << " = " << Value << " : "
                  << describe(Innermost->Ty) << '\n';
  if (std::exchange(StoreShown, Locations.str()) != Locations)
    Setting.Run.Out << Locations;
}

std::optional<Outcome> L3Conversation::enter(const SourceFile &Entry) {
  for (Expr *Binding : parse(Entry, /*MayDeclare=*/true)) {
    if (Messages.hasErrors())
      break;
    TypeArena::Solutions Before = Program.Types.solutions();
    check(Binding);
    if (Messages.hasErrors())
      Program.Types.restore(Before);
    else
      evaluate();
  }
  passMessagesOn();
  return std::nullopt;
}

/// Checks \p Phrase and calls \p Use, and then forgets what that has solved.
void L3Conversation::consider(const SourceFile &Phrase,
                              function_ref<void()> Use) {
  std::vector<Expr *> Parsed = parse(Phrase, /*MayDeclare=*/false);
  TypeArena::Solutions Before = Program.Types.solutions();
  if (!Messages.hasErrors())
    check(Parsed.front());
  if (!Messages.hasErrors())
    Use();
  Program.Types.restore(Before);
  passMessagesOn();
}

std::string L3Conversation::typeOf(const SourceFile &Phrase) {
  std::string Text;
  consider(Phrase, [&] { Text = describe(Program.Root->Ty); });
  return Text;
}

void L3Conversation::trace(const SourceFile &Phrase,
                           function_ref<Outcome(const Oracle &)> Follow) {
  consider(Phrase, [&] {
    Outcome End = Follow({"small-step", [&](Execution &Run, RuleLog &Log) {
                            return resume(Program, start(), Run, Log);
                          }});
    if (End.Error)
      Messages.add(End.Status, *End.Error);
  });
}

void L3Conversation::relocate(Diagnostic &Message) const {
  if (Message.File) {
    auto [Start, Entry] =
        *std::prev(Entries.upper_bound(std::max(Message.Range.Begin, 1U)));
    Message.File = Entry;
    for (uint32_t *Offset : {&Message.Range.Begin, &Message.Range.End})
      *Offset = std::min<size_t>(std::max(*Offset, Start) - Start,
                                 Entry->text().rtrim().size());
  }
  for (Diagnostic &Note : Message.Notes)
    relocate(Note);
}

void L3Conversation::passMessagesOn() {
  ExitStatus Status = Messages.status();
  for (Diagnostic &Each : std::exchange(Messages, {}).take()) {
    relocate(Each);
    bool IsError = Each.Level == Severity::Error;
    Setting.Report.add(IsError ? Status : ExitStatus::Success, std::move(Each));
  }
}

std::unique_ptr<Conversation> converse(const ConversationSetting &Setting) {
  return std::make_unique<L3Conversation>(Setting);
}

} // namespace lockstep::sewell
