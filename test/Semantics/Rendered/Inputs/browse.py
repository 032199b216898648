"""browse.py PAGE KEY...: presses keys in headless Chromium, and says what each leaves on view."""
import html
import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile

DRIVER = """<script>
const seen = KEYS.map((key) => {
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const step = document.querySelector(".step.current");
  const shown = step.querySelector(":scope > code");
  const marked = (name) => [...shown.querySelectorAll(name)].map((part) => part.textContent);
  const tree = step.querySelector(".inference");
  return `${key}: ${document.getElementById("position").value}, `
    + `${tree && tree.checkVisibility() ? "unfolded" : "folded"}, `
    + `redex [${marked(".redex")}], changed [${marked(".changed")}], `
    + `${shown.textContent}`;
});
document.body.appendChild(document.createElement("samp")).textContent = seen.join("\\n");
</script>"""

with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    page = pathlib.Path(folder, "page.html")
    driver = DRIVER.replace("KEYS", json.dumps(sys.argv[2:]))
    page.write_text(pathlib.Path(sys.argv[1]).read_text() + driver)
    options = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
               "--disable-background-networking", "--disable-component-update",
               f"--user-data-dir={folder}/profile"] + ["--no-sandbox"] * (os.geteuid() == 0)
    dump = subprocess.run(["chromium", *options, "--dump-dom", page.as_uri()], check=True,
                          capture_output=True, text=True, timeout=120).stdout
print(html.unescape(re.search("<samp>(.*)</samp>", dump, re.S)[1]))
