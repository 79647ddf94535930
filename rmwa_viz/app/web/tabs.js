import { button, el } from "../../player/web/dom.js";
import { outbox } from "./outbox.js";

/** The tabs of the side column. Python runs only the chosen tool, and can choose one itself. */
export class Tabs {
  element = el("nav.rmwa.rmwa-tabs");

  show({ tools, chosen }) {
    if (this.shown !== JSON.stringify(tools)) {
      this.shown = JSON.stringify(tools);
      this.element.replaceChildren(...tools.map(([name, label]) => button(`tool-${name}`, label, () => outbox.send({ do: "tool", name }))));
    }
    for (const tab of this.element.children) tab.ariaCurrent = tab.dataset.action === `tool-${chosen}`;
  }
}
