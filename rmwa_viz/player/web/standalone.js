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
document.querySelector("main").append(standalone.element);
standalone.load(exported.run, { step: exported.step, fresh: true });
standalone.setVerdict(exported.verdict);
