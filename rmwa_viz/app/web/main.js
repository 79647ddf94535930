import { bridge, watchConnection } from "./bridge.js";
import { Comparison } from "./comparison.js";
import { deliveries, DownloadButtons, Exports } from "./downloads.js";
import { Header } from "./header.js";
import { outbox } from "./work/outbox.js";
import { PlayerView } from "./player_view.js";
import { previewDialog } from "./preview.js";
import { Share } from "./share.js";
import { Tables } from "./tables/tables.js";
import { Tabs } from "./tabs.js";
import { VerdictView } from "./verdict.js";

// Each view is built once and lives as long as the page, whatever Streamlit does with its container.
const VIEWS = {
  comparison: Comparison,
  download_buttons: DownloadButtons,
  exports: Exports,
  header: Header,
  share: Share,
  tables: Tables,
  tabs: Tabs,
  verdict: VerdictView,
};
const views = { player: new PlayerView() };

function showView(component) {
  const { data, parentElement } = component;
  if (data.view === "bridge") return void bridge.hear(data, component.setTriggerValue);
  // A new session shows its own guess until it has our work. The views keep what they have meanwhile.
  const isOurs = data.opened || bridge.acceptsGuess;
  if (data.view === "receipt") return void (data.opened && outbox.receipt(data.acknowledged));
  if (data.view === "deliveries") return void (isOurs && deliveries.take(data));
  if (data.view === "preview") return void (isOurs && previewDialog.show(data));
  if (!isOurs && !views[data.view]?.wasShown) return;
  const view = (views[data.view] ??= new VIEWS[data.view](views.player));
  if (view.element.parentNode !== parentElement) parentElement.append(view.element);
  if (!isOurs) return;
  view.wasShown = true;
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

export default function () {
  if (window.rmwaShow) return;
  followTheme();
  watchConnection();
  window.rmwaShow = showView;
  for (const component of window.rmwaWaiting?.splice(0) ?? []) showView(component);
}
