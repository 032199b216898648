"""peak.py MIB COMMAND...: exits as COMMAND does, unless that has used more than MIB of memory."""
import resource
import subprocess
import sys

status = subprocess.run(sys.argv[2:]).returncode
used = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
sys.exit(status if used <= int(sys.argv[1]) else f"the command used {used} MiB")
