import { el, iconButton, replaceKeepingFocus } from "../../player/web/dom.js";
import { isTyping } from "../../player/web/keys.js";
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

  constructor() {
    addEventListener("keydown", (event) => {
      const name = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key?.toLowerCase()];
      if (!name || !(event.ctrlKey || event.metaKey) || isTyping(event.target)) return;
      event.preventDefault();
      outbox.send({ do: name });
    });
  }

  show(data) {
    const text = JSON.stringify(data);
    if (text === this.shown) return;
    this.shown = text;
    document.documentElement.lang = data.lang;
    document.documentElement.style.setProperty("--rmwa-upload", JSON.stringify(data.words.upload));
    const history = (name) =>
      Object.assign(
        iconButton(name, data.words[name], () => outbox.send({ do: name })),
        { disabled: !data.can[name] },
      );
    replaceKeepingFocus(
      this.element,
      el("h1", {}, "rmwa-viz"),
      menu("sample", data.words.sample, data.samples, data.sample),
      menu("method", data.words.method, data.methods, data.method),
      el("p", { title: data.description }, data.description),
      el("span.rmwa-offline", {}, data.words.offline),
      history("undo"),
      history("redo"),
      menu("lang", data.words.language, data.languages, data.lang),
    );
  }
}
