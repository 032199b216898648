"""Prints the rules of a JSON derivation as `rule[premise, ...]`, with `!` after one that fails."""
import json
import sys


def outline(node):
    assert node["judgement"]
    premises = ", ".join(map(outline, node["premises"]))
    mark = "!" if node.get("status") == "fails" else ""
    return node["rule"] + mark + (f"[{premises}]" if premises else "")


print(outline(json.load(sys.stdin)))
