import { el } from "../../player/web/dom.js";
import { outbox } from "./outbox.js";

/** Native menus give up the focus once used, so the player's keys work straight away. */
function menu(action, label, options, value) {
  let byPointer = false;
  const select = el(
    "select",
    {
      "aria-label": label,
      title: label,
      "data-action": action,
      onpointerdown: () => (byPointer = true),
      onchange: () => {
        outbox.send({ do: action, name: select.value });
        if (byPointer) select.blur();
      },
    },
    options.map(([name, text]) => el("option", { value: name }, text)),
  );
  select.value = value;
  return select;
}

export class Header {
  element = el("header.rmwa.rmwa-header");

  show(data) {
    const text = JSON.stringify(data);
    if (text === this.shown) return;
    this.shown = text;
    const focused = this.element.querySelector(":focus")?.dataset.action;
    this.element.replaceChildren(
      el("h1", {}, "rmwa-viz"),
      menu("sample", data.words.sample, data.samples, data.sample),
      menu("method", data.words.method, data.methods, data.method),
      el("p", { title: data.description }, data.description),
    );
    this.element.querySelector(`[data-action="${focused}"]`)?.focus();
  }
}
