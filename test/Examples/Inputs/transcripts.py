"""transcripts.py PAGE...: runs each `$ command` of the pages. `$ cat NAME` makes that file."""
import pathlib
import re
import subprocess
import sys

for page in sys.argv[1:]:
    commands = re.findall(r"^\$ ([^\n]*)\n(.*?)(?=^\$ |^```)", pathlib.Path(page).read_text(),
                          re.M | re.S)
    assert commands, page
    for command, shown in commands:
        if command.startswith("cat "):
            pathlib.Path(command.split()[1]).write_text(shown)
        printed = subprocess.run(command, shell=True, stdout=subprocess.PIPE,
                                 stderr=subprocess.STDOUT, text=True).stdout
        assert printed == shown, f"{page}: {command} printed\n{printed}"
