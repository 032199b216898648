# basis.sh TEST FOLDER COMMAND...: runs TEST's checks by each "lockstep COMMAND", in an empty folder.
set -e
test=$1
folder=$2
shift 2
for command; do
  echo "lockstep $command"
  rm -rf "$folder"
  mkdir -p "$folder/work"
  cd "$folder/work"
  { cat "$(dirname "$0")/check.sml" "$test"; echo 'val () = summarise ()'; } > ../test.sml
  lockstep $command ../test.sml > ../output < /dev/null || { cat ../output; exit 1; }
  # A program that ends early, or skips a group, must not pass.
  grep -x "$(grep -c '^val () = check "' "$test") groups hold" ../output
  cd /
done
