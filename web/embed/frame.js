// The page inside an iframe. The document is in its fragment, and the attributes in its query.
import "./element.js";

const ALLOWED_ATTRIBUTES = ["mode", "theme", "notation", "input", "step", "slide", "autoplay"];

const machine = document.createElement("delta-star");
for (const [name, value] of new URLSearchParams(location.search)) {
  if (ALLOWED_ATTRIBUTES.includes(name)) machine.setAttribute(name, value);
}
machine.toggleAttribute("data-fills");

function showFragment() {
  machine.setAttribute("link", location.hash || "#");
}

addEventListener("hashchange", showFragment);
showFragment();
document.querySelector("main")?.append(machine);
