"use strict";

document.addEventListener("click", (event) => {
  if (!event.target.matches(".fold")) return;
  const folded = event.target.closest(".inference").classList.toggle("folded");
  event.target.setAttribute("aria-expanded", !folded);
});

function controlTrace(steps) {
  const last = steps.length - 1;
  let current = 0;

  function show(wanted) {
    steps[current].classList.remove("current");
    current = Math.max(0, Math.min(last, wanted));
    steps[current].classList.add("current");
    steps[current].scrollIntoView({ block: "nearest" });
    document.getElementById("position").value = `Step ${current} of ${last}`;
  }

  function fold() {
    const derivation = steps[current].querySelector("details");
    if (derivation) derivation.open = !derivation.open;
    show(current);
  }

  const moves = new Map([
    ["ArrowRight", 1], ["ArrowDown", 1], ["ArrowLeft", -1], ["ArrowUp", -1],
    ["End", Infinity], ["Home", -Infinity],
  ]);
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (moves.has(event.key)) {
      // Enter now belongs to the new step, and not to what was last clicked.
      document.activeElement.blur();
      show(current + moves.get(event.key));
    } else if (event.key === "Enter" && event.target === document.body) {
      fold();
    } else {
      return;
    }
    event.preventDefault();
  });
  document.getElementById("back").onclick = () => show(current - 1);
  document.getElementById("forward").onclick = () => show(current + 1);
  steps.forEach((step, index) => step.addEventListener("click", () => show(index)));
  show(0);
}

const steps = document.querySelectorAll(".step");
if (steps.length > 0) controlTrace(steps);
