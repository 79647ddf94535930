import { button, el, replaceKeepingFocus } from "../../player/web/dom.js";
import { outbox } from "./work/outbox.js";

/** The tabs of the side column, with a second row where a tab has several tools. */
export class Tabs {
  element = el("nav.rmwa");
  lastTool = [];

  show({ tabs, chosen }) {
    const text = JSON.stringify([tabs, chosen]);
    if (text === this.shown) return;
    this.shown = text;
    const active = tabs.findIndex(([, tools]) => tools.some(([name]) => name === chosen));
    this.lastTool[active] = chosen;
    const open = (name) => () => outbox.send({ do: "tool", name });
    const top = tabs.map(([label, [[first]]], index) =>
      button(`tab-${first}`, label, open(this.lastTool[index] ?? first), { "aria-current": index === active }),
    );
    const below = tabs[active][1].map(([name, label]) =>
      button(`tool-${name}`, label, open(name), { "aria-pressed": name === chosen }),
    );
    replaceKeepingFocus(
      this.element,
      el("div.rmwa-tabs", {}, top),
      below.length > 1 ? el("div.rmwa-row.rmwa-subtabs", {}, below) : "",
    );
  }
}
