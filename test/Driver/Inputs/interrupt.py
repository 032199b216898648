"""Interrupts a command as a terminal would, once it is ready for that, and prints its messages."""
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path


def handles_interrupts(process):
    caught = re.search(r"SigCgt:\s*(\w+)", Path(f"/proc/{process.pid}/status").read_text())
    return int(caught[1], 16) >> (signal.SIGINT - 1) & 1


signal.signal(signal.SIGINT, signal.SIG_DFL)
command = subprocess.Popen(sys.argv[1:], stdin=subprocess.PIPE, stderr=subprocess.PIPE,
                           start_new_session=True, text=True)
while command.poll() is None and not handles_interrupts(command):
    time.sleep(0.01)
time.sleep(0.3)
os.killpg(command.pid, signal.SIGINT)
assert command.wait() == -signal.SIGINT
print(command.stderr.read())
