# exits.sh STATUS COMMAND...: succeeds when COMMAND exits with exactly STATUS.
wanted=$1
shift
"$@"
got=$?
if [ "$got" -ne "$wanted" ]; then
  echo "wanted exit status $wanted, got $got" >&2
  exit 1
fi
