import { address } from "./address.js";
import { Comparison } from "./comparison.js";
import { FigureStep } from "./figure_step.js";
import { Header } from "./header.js";
import { outbox } from "./outbox.js";
import { PlayerView } from "./player_view.js";
import { Share } from "./share.js";
import { Tables } from "./tables.js";
import { Tabs } from "./tabs.js";
import { VerdictView } from "./verdict.js";

// Each view is built once and lives as long as the page, whatever Streamlit does with its container.
const VIEWS = {
  comparison: Comparison,
  figure_step: FigureStep,
  header: Header,
  share: Share,
  tables: Tables,
  tabs: Tabs,
  verdict: VerdictView,
};
const views = { player: new PlayerView() };

function showView(component) {
  const { data, parentElement } = component;
  if (data.view === "receipt") return outbox.receipt(data);
  if (data.view === "bridge") {
    address.setParameters(data.address);
    return outbox.connect(component);
  }
  const view = (views[data.view] ??= new VIEWS[data.view](views.player));
  if (view.element.parentNode !== parentElement) parentElement.append(view.element);
  view.setTheme?.(document.documentElement.dataset.rmwaTheme);
  view.show(data, component.setTriggerValue);
}

/** Streamlit announces no change of theme, but it restyles its root element. */
function followTheme() {
  const app = document.querySelector(".stApp");
  const update = () => {
    const theme = getComputedStyle(app).colorScheme === "dark" ? "dark" : "light";
    document.documentElement.dataset.rmwaTheme = theme;
    for (const view of Object.values(views)) view.setTheme?.(theme);
  };
  new MutationObserver(update).observe(app, { attributeFilter: ["class"] });
  update();
}

/** Without its server the player still steps, so Streamlit's modal complaint gives way to a line in the header. */
function dismissConnectionDialog() {
  const dismiss = () => {
    if (document.querySelector('[data-test-connection-state="CONNECTED"]')) return;
    document.querySelector('[data-testid="stDialog"] button[aria-label="Close"]')?.click();
  };
  setInterval(dismiss, 200);
}

export default function () {
  if (window.rmwaShow) return;
  followTheme();
  dismissConnectionDialog();
  window.rmwaShow = showView;
  for (const component of window.rmwaWaiting?.splice(0) ?? []) showView(component);
}
