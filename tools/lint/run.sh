#!/usr/bin/env bash
# run.sh BUILD [FILE...]: lints the files, or else the whole project. BUILD is a finished build,
# with the target LockstepTidyScope. Every linter runs, even after one has failed.
set -uo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(realpath "$1")
shift
if (($#)); then
  mapfile -t files < <(realpath -- "$@")
else
  mapfile -t files < <(find "$root"/{docs,include,lib,test,tools} -type f | sort)
fi
cd "$root" || exit 2

cxx=() python=() typed=()
for file in "${files[@]}"; do
  case ${file#"$root"/} in
    *.cpp | *.h) cxx+=("$file") ;;
    test/*.py | */lit.local.cfg) python+=("$file") ;;
    *.py) python+=("$file") typed+=("$file") ;;
  esac
done

tidy() {
  printf '%s\0' "$@" |
    xargs -0 -n 1 -P "$(nproc)" clang-tidy-19 --quiet -p "$build" --config-file=.clang-tidy \
      --load="$build/lib/LockstepTidyScope.so" 2>&1 |
    sed '/^[0-9]* warnings\? generated\.$/d'
}

failed=()
# check NAME COUNT COMMAND...
check() {
  (($2)) || return 0
  echo "==> $1: $2 files" >&2
  "${@:3}" || failed+=("$1")
}

check clang-format ${#cxx[@]} clang-format-19 --style=file:.clang-format --dry-run --Werror "${cxx[@]}"
check flake8 ${#python[@]} flake8 "${python[@]}"
check mypy ${#typed[@]} mypy --strict --cache-dir="$build/mypy" "${typed[@]}"
check clang-tidy ${#cxx[@]} tidy "${cxx[@]}"

if ((${#failed[@]})); then
  echo "error: lint failed: ${failed[*]}" >&2
  exit 1
fi
