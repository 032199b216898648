// `lockstep-loader`: the runtime, with no program of its own. Before `main`, it
// loads the object file `$TMPDIR/program.o` and links it in memory, in a small
// part of the time that a linker takes.

#include "lockstep/Runtime/ABI.h"
#include "lockstep/Support/ExitStatus.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <elf.h>
#include <fcntl.h>
#include <span>
#include <sys/mman.h>
#include <unistd.h>

using namespace lockstep;

/// The runtime takes this for the constant that a program would define.
runtime::ProgramInfo LoadedProgram asm("LockstepProgram");

/// The program's code and data, near enough to the runtime for 32-bit offsets.
alignas(4096) static char Image[16 << 20];
static size_t ImageSize = 0;

static void require(bool Condition, const char *Doing, const char *Subject) {
  if (Condition)
    return;
  fprintf(stderr, "error: the loader cannot %s %s\n", Doing, Subject);
  _exit(static_cast<int>(ExitStatus::Bug));
}

static char *allocate(size_t Bytes) {
  constexpr size_t Alignment = 64;
  char *Start = Image + ImageSize;
  ImageSize += (Bytes + Alignment - 1) / Alignment * Alignment;
  require(ImageSize <= sizeof(Image), "hold", "so large a program");
  return Start;
}

namespace {
/// A private copy of an ELF file.
class ElfFile {
public:
  ElfFile(int Folder, const char *Path);

  template <typename Entry> std::span<Entry> table(const Elf64_Shdr &Of) const {
    return {reinterpret_cast<Entry *>(Bytes + Of.sh_offset),
            Of.sh_size / sizeof(Entry)};
  }
  const char *name(const Elf64_Sym &Symbol) const {
    return Names + Symbol.st_name;
  }
  /// The address of a symbol that it must define.
  uintptr_t find(const char *Name) const;

  std::span<Elf64_Shdr> Sections;
  std::span<Elf64_Sym> Symbols;

private:
  char *Bytes;
  const char *Names = nullptr;
};
} // namespace

ElfFile::ElfFile(int Folder, const char *Path) {
  int File = openat(Folder, Path, O_RDONLY);
  Bytes =
      static_cast<char *>(mmap(nullptr, lseek(File, 0, SEEK_END),
                               PROT_READ | PROT_WRITE, MAP_PRIVATE, File, 0));
  require(Bytes != MAP_FAILED, "read", Path);
  close(File);
  const auto *Header = reinterpret_cast<Elf64_Ehdr *>(Bytes);
  Sections = {reinterpret_cast<Elf64_Shdr *>(Bytes + Header->e_shoff),
              Header->e_shnum};
  for (const Elf64_Shdr &Each : Sections) {
    if (Each.sh_type != SHT_SYMTAB)
      continue;
    Symbols = table<Elf64_Sym>(Each);
    Names = table<char>(Sections[Each.sh_link]).data();
  }
}

uintptr_t ElfFile::find(const char *Name) const {
  auto Found = std::find_if(Symbols.rbegin(), Symbols.rend(), [&](auto &Each) {
    return Each.st_shndx != SHN_UNDEF && strcmp(name(Each), Name) == 0;
  });
  require(Found != Symbols.rend(), "find", Name);
  // The C library chooses some of its functions to suit the processor.
  if (ELF64_ST_TYPE(Found->st_info) == STT_GNU_IFUNC)
    return reinterpret_cast<uintptr_t (*)()>(Found->st_value)();
  return Found->st_value;
}

static void placeSections(ElfFile &Object) {
  for (Elf64_Shdr &Each : Object.Sections) {
    if (!(Each.sh_flags & SHF_ALLOC))
      continue;
    char *Start = allocate(Each.sh_size);
    if (Each.sh_type != SHT_NOBITS)
      memcpy(Start, Object.table<char>(Each).data(), Each.sh_size);
    Each.sh_addr = reinterpret_cast<uintptr_t>(Start);
  }
}

/// This executable is static, so its symbols are addresses.
static void resolveSymbols(ElfFile &Object) {
  ElfFile Self(AT_FDCWD, "/proc/self/exe");
  for (Elf64_Sym &Each : Object.Symbols.subspan(1)) {
    if (Each.st_shndx == SHN_UNDEF)
      Each.st_value = Self.find(Object.name(Each));
    else if (Each.st_shndx < Object.Sections.size())
      Each.st_value += Object.Sections[Each.st_shndx].sh_addr;
  }
}

static void relocate(const ElfFile &Object, uintptr_t Base,
                     const Elf64_Rela &Entry) {
  const Elf64_Sym &Symbol = Object.Symbols[ELF64_R_SYM(Entry.r_info)];
  unsigned Kind = ELF64_R_TYPE(Entry.r_info);
  uintptr_t Target = Symbol.st_value;
  if (Kind == R_X86_64_GOTPCREL || Kind == R_X86_64_GOTPCRELX ||
      Kind == R_X86_64_REX_GOTPCRELX)
    Target = reinterpret_cast<uintptr_t>(
        memcpy(allocate(sizeof(Target)), &Target, sizeof(Target)));
  else
    require(Kind == R_X86_64_64 || Kind == R_X86_64_PC32 ||
                Kind == R_X86_64_PLT32,
            "apply a relocation to", Object.name(Symbol));
  uintptr_t Place = Base + Entry.r_offset;
  bool IsAbsolute = Kind == R_X86_64_64;
  uintptr_t Value = Target + Entry.r_addend - (IsAbsolute ? 0 : Place);
  memcpy(reinterpret_cast<void *>(Place), &Value, IsAbsolute ? 8 : 4);
}

[[gnu::constructor]] static void load() {
  const char *Path = getenv("TMPDIR");
  require(Path, "do without", "TMPDIR");
  int Folder = open(Path, O_DIRECTORY);
  ElfFile Object(Folder, "program.o");
  close(Folder);
  placeSections(Object);
  resolveSymbols(Object);
  for (const Elf64_Shdr &Each : Object.Sections)
    if (Each.sh_type == SHT_RELA && Object.Sections[Each.sh_info].sh_addr)
      for (const Elf64_Rela &Entry : Object.table<Elf64_Rela>(Each))
        relocate(Object, Object.Sections[Each.sh_info].sh_addr, Entry);
  require(mprotect(Image, ImageSize, PROT_READ | PROT_WRITE | PROT_EXEC) == 0,
          "allow the execution of", "the program");
  LoadedProgram = *reinterpret_cast<const runtime::ProgramInfo *>(
      Object.find("LockstepProgram"));
}
