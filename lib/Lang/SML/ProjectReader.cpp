#include "ProjectReader.h"

#include "lockstep/Support/Limits.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace lockstep::sml {

namespace path = llvm::sys::path;

static constexpr StringRef Keywords[] = {
    "and", "ann", "bas",   "basis", "end",       "functor",
    "in",  "let", "local", "open",  "signature", "structure"};

static constexpr StringRef Extensions[] = {".sml", ".sig", ".fun", ".mlb"};

/// Other compilers take these. None changes the meaning of a standard program.
static constexpr StringRef IdleAnnotations[] = {"deadCode",
                                                "forceUsed",
                                                "nonexhaustiveExnBind",
                                                "nonexhaustiveExnMatch",
                                                "nonexhaustiveRaise",
                                                "redundantBind",
                                                "redundantRaise",
                                                "resolveScope",
                                                "sequenceNonUnit",
                                                "valrecConstr",
                                                "warnUnused",
                                                "allowExtendedTextConsts"};

ProjectReader::ProjectReader(Project &Whole, const SourceFile &File,
                             StringRef Folder, BasisScope &Into)
    : Whole(Whole), File(File), Folder(Folder), Into(Into),
      Report(Whole.Job.Report), In(File, Whole.Nodes, Report) {
  advance();
}

/// At the end of the file, and after an error, the word is empty.
ProjectReader::Word ProjectReader::advance() {
  In.skipSpace();
  uint32_t Start = In.offset();
  StringRef Rest = In.rest();
  Word Fresh{.IsQuoted = Rest.starts_with("\"")};
  if (Fresh.IsQuoted) {
    Token Quoted = In.next();
    Fresh.Text = Quoted.Literal ? Quoted.Literal->Text : "";
  } else {
    size_t Length = std::min(Rest.find_first_of(" \t\n\f=;\""), Rest.size());
    Length = std::min(Length, Rest.take_front(Length).find("(*"));
    Fresh.Text = In.take(std::max<size_t>(Length, 1));
  }
  Fresh.Range = {Start, In.offset()};
  return std::exchange(Next, std::move(Fresh));
}

bool ProjectReader::accept(StringRef Keyword) {
  if (!at(Keyword))
    return false;
  advance();
  return true;
}

void ProjectReader::expected(const Twine &What) {
  if (!Report.hasErrors())
    In.error(Next.Range,
             "expected " + What + ", found " +
                 (at("") ? "the end of the file"
                         : "'" + File.text(Next.Range).str() + "'"));
  In.stop();
  advance();
}

void ProjectReader::expect(StringRef Keyword) {
  if (!accept(Keyword))
    expected("'" + Keyword + "'");
}

bool ProjectReader::atName() const {
  return !Next.IsQuoted && llvm::isAlpha(Next.Text[0]) &&
         !llvm::is_contained(Keywords, Next.Text) &&
         llvm::all_of(Next.Text, [](char Byte) {
           return llvm::isAlnum(Byte) || Byte == '_' || Byte == '\'';
         });
}

syntax::Name ProjectReader::readName() {
  if (!atName())
    expected("a name");
  Word Name = advance();
  return {intern(Name.Text), Name.Range};
}

template <typename Entry>
std::optional<Entry> ProjectReader::find(const ScopedTable<Entry> &Table,
                                         StringRef Sort,
                                         const syntax::Name &Name) {
  if (const Entry *Found = Table.find(Name.Id))
    return *Found;
  if (!Report.hasErrors())
    Report.error(File, Name.Range,
                 "there is no " + Sort + " '" + Name.Id->Text + "'" +
                     suggest(Name.Id, Table.since(0)));
  return std::nullopt;
}

// bindings ::= id right ('and' bindings)?
template <typename Entry>
void ProjectReader::readBindings(
    ScopedTable<Entry> &Table,
    function_ref<std::optional<Entry>(syntax::Name)> ReadRight) {
  Bindings<Entry> Made;
  do {
    syntax::Name Name = readName();
    std::optional<Entry> Meaning = ReadRight(Name);
    if (Meaning && !Made.insert({Name.Id, *Meaning}).second)
      Report.error(File, Name.Range,
                   "'" + Name.Id->Text + "' appears twice in this declaration");
  } while (accept("and"));
  Table.open(Made);
}

// right ::= ('=' id)?
template <typename Entry>
void ProjectReader::readRenamings(ScopedTable<Entry> &Table, StringRef Sort) {
  readBindings<Entry>(Table, [&](syntax::Name Name) {
    return find(Table, Sort, accept("=") ? readName() : Name);
  });
}

// basis ::= 'bas' declarations 'end' | id | 'let' declarations 'in' basis 'end'
std::optional<const Basis *> ProjectReader::readBasis() {
  if (!at("bas") && !at("let"))
    return find(Into.Bases, "basis", readName());
  bool IsLet = advance().Text == "let";
  BasisScope::Mark Start = Into.mark();
  readDeclarations();
  if (IsLet)
    expect("in");
  std::optional<const Basis *> Result =
      IsLet ? readBasis() : &Whole.Bases.emplace_back(Into.since(Start));
  expect("end");
  Into.hide(Start, Into.mark());
  return Result;
}

// local ::= 'local' declarations 'in' declarations 'end'
void ProjectReader::readLocal() {
  BasisScope::Mark Start = Into.mark();
  readDeclarations();
  BasisScope::Mark Middle = Into.mark();
  expect("in");
  readDeclarations();
  expect("end");
  Into.hide(Start, Middle);
}

void ProjectReader::annotate(const Word &Annotation) {
  static constexpr std::pair<StringRef, Cautions::Response Cautions::*>
      Subjects[] = {{"nonexhaustiveMatch", &Cautions::NonexhaustiveMatch},
                    {"nonexhaustiveBind", &Cautions::NonexhaustiveBind},
                    {"redundantMatch", &Cautions::RedundantMatch}};
  static constexpr StringRef Responses[] = {"ignore", "warn", "error"};
  auto [Name, Value] = StringRef(Annotation.Text).trim().split(' ');
  for (auto [Known, Member] : Subjects) {
    if (Name != Known)
      continue;
    const StringRef *Found = llvm::find(Responses, Value.trim());
    if (Found == std::end(Responses))
      Report.error(File, Annotation.Range,
                   "'" + Name + "' takes 'ignore', 'warn' or 'error'");
    else
      Whole.Elaborator.Doubts.*Member =
          static_cast<Cautions::Response>(Found - Responses);
    return;
  }
  // A colon marks an annotation as meant for one compiler.
  if (!llvm::is_contained(IdleAnnotations, Name) && !Name.contains(':'))
    Report.warning(File, Annotation.Range,
                   "the annotation '" + Name +
                       "' is not supported, and is ignored");
}

// annotated ::= 'ann' string+ 'in' declarations 'end'
void ProjectReader::readAnnotated() {
  llvm::SaveAndRestore Outer(Whole.Elaborator.Doubts);
  if (!Next.IsQuoted)
    expected("an annotation in quotes");
  while (Next.IsQuoted)
    annotate(advance());
  expect("in");
  readDeclarations();
  expect("end");
}

void ProjectReader::readPath() {
  Word Written = advance();
  Location Mention{&File, Written.Range};
  std::optional<std::string> Expanded = Whole.expand(Written.Text, Mention);
  if (!Expanded)
    return;
  StringRef Extension = path::extension(*Expanded);
  if (llvm::none_of(Extensions, [&](StringRef Known) {
        return Known.equals_insensitive(Extension);
      })) {
    In.error(Written.Range, "expected a declaration, or a file that ends in "
                            ".sml, .sig, .fun or .mlb");
    return;
  }
  llvm::SmallString<128> Path(path::is_absolute(*Expanded) ? "" : Folder);
  path::append(Path, *Expanded);
  path::remove_dots(Path);
  Whole.include(Path.str().str(), Into, Mention);
}

// declaration ::= 'basis' bindings | 'open' id+ | local | annotated | path
//               | ('structure' | 'signature' | 'functor') bindings | ';'
/// Returns whether one starts here.
bool ProjectReader::readDeclaration() {
  if (accept("basis")) {
    readBindings<const Basis *>(Into.Bases, [&](syntax::Name) {
      expect("=");
      return readBasis();
    });
  } else if (accept("open")) {
    SmallVector<const Basis *> Opened;
    do
      if (auto Found = find(Into.Bases, "basis", readName()))
        Opened.push_back(*Found);
    while (atName());
    for (const Basis *Each : Opened)
      Into.open(*Each);
  } else if (accept("local")) {
    readLocal();
  } else if (accept("ann")) {
    readAnnotated();
  } else if (accept("structure")) {
    readRenamings(Into.Names.Structures, "structure");
  } else if (accept("signature")) {
    readRenamings(Into.Names.Signatures, "signature");
  } else if (accept("functor")) {
    readRenamings(Into.Names.Functors, "functor");
  } else if (at("") || at("in") || at("end")) {
    return false;
  } else if (!accept(";")) {
    readPath();
  }
  return true;
}

/// A file with errors may lack what later ones need, so the first stops all.
void ProjectReader::readDeclarations() {
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  if (Depth > MaxNesting && !Report.hasErrors())
    Report.limit(File, Next.Range,
                 "the project is nested too deeply; the limit is " +
                     Twine(MaxNesting) + " levels");
  while (!Report.hasErrors() && readDeclaration())
    continue;
}

void ProjectReader::run() {
  readDeclarations();
  if (!at(""))
    expected("a declaration");
}

} // namespace lockstep::sml
