# at-most.sh FIGURE BOUND FILE: succeeds when the collector's statistics in FILE
# give FIGURE a value of at most BOUND.
value=$(sed -n "s/^gc: $1: \([0-9]*\).*/\1/p" "$3")
if [ -z "$value" ] || [ "$value" -gt "$2" ]; then
  echo "wanted $1 at most $2, got '$value'" >&2
  exit 1
fi
