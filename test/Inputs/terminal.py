"""Runs a command on a terminal, and prints what it shows, with each escape character as ESC."""
import os
import pty
import subprocess
import sys

screen, terminal = pty.openpty()
child = subprocess.Popen(sys.argv[1:], stdout=terminal, stderr=terminal)
os.close(terminal)
try:
    while shown := os.read(screen, 4096):
        sys.stdout.buffer.write(shown.replace(b"\x1b", b"ESC").replace(b"\r", b""))
except OSError:  # How Linux says that the terminal has closed.
    pass
sys.exit(child.wait())
