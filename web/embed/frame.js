// The page inside an iframe: the document is in its fragment, and the element's attributes are in its query.
import "./element.js";

const machine = document.createElement("delta-star");
for (const [name, value] of new URLSearchParams(location.search)) {
  if (["mode", "theme", "notation", "input", "step", "slide", "autoplay"].includes(name)) machine.setAttribute(name, value);
}
machine.toggleAttribute("data-fills");
const showFragment = () => machine.setAttribute("link", location.hash || "#");
addEventListener("hashchange", showFragment);
showFragment();
document.querySelector("main")?.append(machine);
