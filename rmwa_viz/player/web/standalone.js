import { imitateFlexGap } from "./old_browsers.js";
import { Player } from "./player.js";

// The exported page: the player alone, on the data that the page carries.
const exported = JSON.parse(document.getElementById("rmwa-data").textContent);
const standalone = new Player();
const darkScheme = matchMedia("(prefers-color-scheme: dark)");

function followScheme() {
  document.documentElement.dataset.rmwaTheme = darkScheme.matches ? "dark" : "light";
  standalone.setTheme(document.documentElement.dataset.rmwaTheme);
}

darkScheme.addEventListener("change", followScheme);
followScheme();
imitateFlexGap();
document.querySelector("main").append(standalone.element);
try {
  standalone.load(exported.run, { step: exported.step, fresh: true });
  if (exported.verdict) standalone.verdictView.show({ ...exported.verdict, budgets: [] });
  else standalone.verdictView.element.remove();
} catch (error) {
  standalone.element.remove();
  throw error;
}
// Last, so that the message stays wherever this script cannot be read or run.
document.getElementById("rmwa-not-started").remove();
