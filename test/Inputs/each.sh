# each.sh STATUS FILE FOLDER COMMAND...: splits FILE into FOLDER. COMMAND must exit with STATUS on
# each part, and print what the part's own CHECK lines say.
status=$1 file=$2 folder=$3
shift 3
rm -rf "$folder"
split-file --leading-lines "$file" "$folder" || exit
failed=0
for part in "$folder"/*; do
  sh "$(dirname "$0")/exits.sh" "$status" "$@" "$part" > "$part.out" 2>&1 ||
    { cat "$part.out" >&2; failed=1; }
  FileCheck "$part" < "$part.out" || failed=1
done
exit $failed
