// Follows section 8 of the Definition: a declaration that does not elaborate
// changes nothing, and one that raises an exception changes only the store.

#include "Conversation.h"

#include "Checker/TypePrinter.h"
#include "Project.h"
#include "Rules/Rules.h"
#include "ValuePrinter.h"

namespace lockstep::sml {

/// What the conversation itself needs of the Basis.
static constexpr StringRef Helpers =
    "fun flush () = TextIO.flushOut TextIO.stdOut handle IO.Io _ => ()\n"
    "fun message e = exnMessage e\n"
    "fun finish () : unit = OS.Process.exit OS.Process.success";

namespace {
class SMLConversation final : public Conversation {
public:
  explicit SMLConversation(const ConversationSetting &Setting);

  bool isComplete(StringRef Text) override;
  std::optional<Outcome> enter(const SourceFile &Entry) override;
  std::string typeOf(const SourceFile &Phrase) override;
  Outcome finish() override;

private:
  rules::Value helper(StringRef Name) const {
    return Running->valueOf(Own.Values.lookup(intern(Name)).Binder);
  }
  bool elaborate(const SourceFile &Entry);
  void forget();
  void reportUncaught(rules::Value Packet);
  void printBindings();

  ConversationSetting Setting;
  SourceFile HelperFile{"<repl>", Helpers.str()};
  FrontendJob Job{HelperFile, Setting.Options,      Setting.Report, Setting.Log,
                  {},         Setting.LibraryFolder};
  Project Whole{Job};
  BasisScope Top;
  Environment Own;
  std::unique_ptr<Evaluation> Running;

  /// Where the entry at hand began.
  BasisScope::Mark Start = {};
  size_t FirstDeclaration = 0;
};
} // namespace

SMLConversation::SMLConversation(const ConversationSetting &Setting)
    : Setting(Setting) {
  if (!Whole.openLibrary(Top) || !elaborate(HelperFile))
    return;
  Running = beginEvaluation(Whole.Elaborated, Setting.Run, Setting.Log,
                            &Setting.IsInterrupted);
  Running->proceed(0);
  Own = Top.Names.since(Start.Names);
  Top.hide(Start, Top.mark());
}

bool SMLConversation::isComplete(StringRef Text) {
  SourceFile File("", Text.str());
  syntax::Tree Nodes;
  Diagnostics Errors;
  size_t Mark = Top.Infixes.mark();
  std::optional<syntax::Declarations> Parsed =
      Parser(File, Nodes, Top.Infixes, Errors).parseProgram();
  Top.Infixes.forget(Mark);
  if (!Parsed)
    return !stopsShort(Errors, Text);
  return Parsed->empty() ||
         Parsed->back()->Kind == syntax::Declaration::Form::Semicolon;
}

bool SMLConversation::elaborate(const SourceFile &Entry) {
  Start = Top.mark();
  FirstDeclaration = Whole.Elaborated.Body.size();
  Whole.includeEntry(Entry, Top);
  if (Setting.Report.hasErrors())
    forget();
  return !Setting.Report.hasErrors();
}

void SMLConversation::forget() {
  Top.hide(Start, Top.mark());
  Whole.Elaborated.Body.resize(FirstDeclaration);
  Whole.forgetProjects();
}

void SMLConversation::reportUncaught(rules::Value Packet) {
  const Location &Where = *Packet.info<Location>();
  Evaluation::Answer Message = Running->call(helper("message"), Packet);
  Setting.Report.error(*Where.File, Where.Range,
                       "uncaught exception " +
                           (Message.End ? "" : bytesOf(Message.Last)));
}

void SMLConversation::printBindings() {
  Environment Made = Top.Names.since(Start.Names);
  Whole.forgetLibrary(Made);
  Bindings<ValueEntry> Values = std::exchange(Made.Values, {});
  raw_ostream &Out = Setting.Run.Out;
  print(Out, Made, Whole.Types);
  for (const auto &[Name, Entry] : Values) {
    if (!Entry.IsConstructor)
      Out << "val " << Name->Text << " = "
          << (Entry.Kind == ValueEntry::Form::Variable
                  ? describe(Running->valueOf(Entry.Binder), Entry.Ty.Body,
                             Top.Names, Whole.Types)
                  : "fn")
          << " : " << TypePrinter(Whole.Types)(Entry.Ty) << '\n';
    else if (Entry.Kind == ValueEntry::Form::Exception)
      Out << describe(Name, Entry, Whole.Types) << '\n';
  }
}

std::optional<Outcome> SMLConversation::enter(const SourceFile &Entry) {
  if (!elaborate(Entry))
    return std::nullopt;
  Evaluation::Answer Ran = Running->proceed(FirstDeclaration);
  if (Ran.HasExited)
    return Ran.End;
  if (Ran.Last.is(rules::Value::Form::Packet) && Ran.End)
    reportUncaught(Ran.Last);
  else if (Ran.End)
    Setting.Report.add(Ran.End->Status, *Ran.End->Error);
  Running->call(helper("flush"), {});
  if (Ran.End)
    forget();
  else
    printBindings();
  return std::nullopt;
}

std::string SMLConversation::typeOf(const SourceFile &Phrase) {
  if (!elaborate(Phrase))
    return "";
  Scheme Ty =
      Top.Names.Values.since(Start.Names.Values).lookup(intern("it")).Ty;
  forget();
  if (Ty.Body)
    return TypePrinter(Whole.Types)(Ty);
  Setting.Report.error(Phrase, {}, "expected an expression");
  return "";
}

Outcome SMLConversation::finish() {
  return Running->call(helper("finish"), {}).End.value_or(Outcome());
}

std::unique_ptr<Conversation> converse(const ConversationSetting &Setting) {
  return std::make_unique<SMLConversation>(Setting);
}

} // namespace lockstep::sml
