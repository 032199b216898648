"""Prints IR in which each of N functions adds its number, and the last raises the sum."""
import sys

count = int(sys.argv[1])
print("""global @tag: ref tag int
fn @main() {
  %tag: tag int = tag.new "Done"
  ref.set @tag, %tag
  %e: exn = try @f0(0), wrong, caught(%e)
caught(%found: exn):
  %isOurs: bool = exn.is %found, %tag
  if %isOurs, right, wrong
right:
  %sum: int = exn.payload %found, %tag
  write.int %sum
  return
wrong:
  fail "not caught"
}""")
for index in range(count):
    print(f"""fn @f{index}(%sum: int) {{
  %more: int = int.add %sum, {index}
  write.text ""
  write.text ""
  call @f{index + 1}(%more)
  fail "returned"
}}""")
print(f"""fn @f{count}(%sum: int) {{
  %tag: tag int = ref.get @tag
  %e: exn = exn.new %tag, %sum
  raise %e
}}""")
