#!/usr/bin/env bash
# front-ends.sh BUILD SECONDS [LANGUAGE...]: runs libFuzzer on each front end, or on those named, for
# that long. BUILD is a build with sanitizers. Each corpus starts from generated programs and from
# the tests, and stays in BUILD/corpus, beside any input that fails.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(realpath "$1")
seconds=$2
shift 2
(($#)) || set -- l1 l2 l3 l3+subtyping lc expr plotkin strachey sml counters automaton grammar petri ir

# seed LANGUAGE FOLDER
seed() {
  mkdir -p "$2"
  find "$root"/{docs,test} -name "*.$1" -size -8 -exec cp -t "$2" --backup=numbered {} +
  [[ $1 != ir ]] || return 0
  "$build/bin/lockstep-fuzz" --print --lang="$1" --count=40 |
    awk -v folder="$2" '/^\/\/--- /   { file = /program/ ? folder "/seed" ++count : ""; next }
                        file != ""    { print > file }'
}

# Checking the whole Basis would take nearly all of each run, so Standard ML gets a small one.
library=$build/corpus/library
mkdir -p "$library/sml/basis"
cp "$root/lib/Basis/Prelude.sml" "$library/sml/basis"
echo Small.sml > "$library/sml/basis/basis.mlb"
cat > "$library/sml/basis/Small.sml" <<EOF
$(grep '^infix' "$root/lib/Basis/Prelude.sml")
open Overloaded
type int = int and word = word and real = real and char = char and string = string
type unit = unit and exn = exn and 'a array = 'a array and 'a vector = 'a vector
datatype bool = datatype bool
datatype list = datatype list
datatype ref = datatype ref
datatype 'a option = NONE | SOME of 'a
exception Div = Div and Match = Match and Overflow = Overflow and Fail of string
val op := = Primitive.assign
fun ! (ref x) = x
fun print (_ : string) = ()
structure Program' = struct fun start () = () fun finish () = () end
EOF

status=0
for target; do
  language=${target%+*}
  options=(--lang="$language" --library="$library")
  [[ $target != *+* ]] || options+=(--"${target#*+}")
  corpus=$build/corpus/$target
  [[ -d $corpus ]] || seed "$language" "$corpus"
  if "$build/bin/lockstep-frontend-fuzzer" "${options[@]}" -max_total_time="$seconds" -max_len=2048 \
    -timeout=20 -artifact_prefix="$corpus-" "$corpus" 2> "$corpus.log"; then
    echo "$target: $(grep '^Done' "$corpus.log")"
  else
    echo "$target: failed; see $corpus.log"
    status=1
  fi
done
exit $status
