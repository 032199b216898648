// Reads an ML Basis file, and carries out each declaration as it goes.

#ifndef LOCKSTEP_LIB_LANG_SML_PROJECTREADER_H
#define LOCKSTEP_LIB_LANG_SML_PROJECTREADER_H

#include "Project.h"

namespace lockstep::sml {

class ProjectReader {
public:
  /// Relative paths start from \p Folder.
  ProjectReader(Project &Whole, const SourceFile &File, StringRef Folder,
                BasisScope &Into);

  void run();

private:
  struct Word {
    std::string Text;
    SourceRange Range;
    bool IsQuoted = false;
  };

  Word advance();
  bool at(StringRef Keyword) const {
    return !Next.IsQuoted && Next.Text == Keyword;
  }
  bool atName() const;
  bool accept(StringRef Keyword);
  void expect(StringRef Keyword);
  void expected(const Twine &What);
  syntax::Name readName();

  void readDeclarations();
  bool readDeclaration();
  void readLocal();
  void readAnnotated();
  void annotate(const Word &Annotation);
  void readPath();
  std::optional<const Basis *> readBasis();
  template <typename Entry>
  std::optional<Entry> find(const ScopedTable<Entry> &Table, StringRef Sort,
                            const syntax::Name &Name);
  template <typename Entry>
  void readBindings(ScopedTable<Entry> &Table,
                    function_ref<std::optional<Entry>(syntax::Name)> ReadRight);
  template <typename Entry>
  void readRenamings(ScopedTable<Entry> &Table, StringRef Sort);

  Project &Whole;
  const SourceFile &File;
  StringRef Folder;
  BasisScope &Into;
  Diagnostics &Report;
  Lexer In;
  Word Next;
  size_t Depth = 0;
};

} // namespace lockstep::sml

#endif // LOCKSTEP_LIB_LANG_SML_PROJECTREADER_H
