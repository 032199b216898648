"""Types at the repl on a terminal, and fails unless each reply comes."""
import os
import pty
import select
import signal
import termios
import time

UP, LEFT, INTERRUPT, END = "\x1b[A", "\x1b[D", "\x03", "\x04"


class Terminal:
    def __init__(self, *options):
        self.child, self.screen = pty.fork()
        if self.child == 0:
            os.execvpe("lockstep", ["lockstep", "repl", *options], {**os.environ, "TERM": "xterm"})
        self.shown = ""
        self.wait_for("\n- ")

    def wait_for(self, reply):
        while reply not in self.shown:
            assert select.select([self.screen], [], [], 60)[0], (reply, self.shown)
            self.shown += os.read(self.screen, 4096).decode()
        self.shown = self.shown.partition(reply)[2]

    def wait_until(self, editing):
        """The editor turns the terminal's own line mode off, and on again when it has a line."""
        while bool(termios.tcgetattr(self.screen)[3] & termios.ICANON) == editing:
            time.sleep(0.01)

    def start(self, keys):
        self.wait_until(editing=True)
        os.write(self.screen, keys.encode())
        self.wait_until(editing=False)

    def type(self, keys, reply="", prompt="\n- "):
        self.wait_until(editing=True)
        os.write(self.screen, keys.encode())
        if reply:
            self.wait_for(reply)
        self.wait_for(prompt)

    def interrupt(self, reply):
        """One that comes before the repl waits for a key is not seen, so it is repeated."""
        tries = 0
        while reply not in self.shown:
            tries += 1
            assert tries < 40, (reply, self.shown)
            os.write(self.screen, INTERRUPT.encode())
            while select.select([self.screen], [], [], 0.5)[0]:
                self.shown += os.read(self.screen, 4096).decode()
        self.shown = ""

    def end(self):
        self.wait_until(editing=True)
        os.write(self.screen, END.encode())
        assert os.waitpid(self.child, 0)[1] == 0


signal.alarm(300)
l3 = Terminal()
l3.type(f"l := !l + 1{LEFT}2\n", "l = 21")
l3.type(f"{UP}\n", "l = 42")
l3.start("while true do skip\n")
l3.interrupt("interrupted")
l3.type("(1 +\n", prompt="= ")
l3.interrupt("\n- ")
l3.type("!l * 2\n", "val it = 84 : int")
l3.end()

again = Terminal()
again.type(f"{UP}\n", "val it = 0 : int")
again.end()

sml = Terminal("--lang=sml")
sml.type("val r = ref 0;\n", "int ref")
sml.type('(r := 7; print ("GO" ^ "ING"); while true do ());\n', prompt="GOING")
sml.interrupt("interrupted")
sml.type("!r;\n", "val it = 7 : int")
sml.end()
