import { el, iconButton, replaceKeepingFocus } from "../../player/web/dom.js";
import { isTyping } from "../../player/web/keys.js";
import { isKeepingSecrets, onSecrets } from "../../player/web/secrets.js";
import { historyKey } from "./fields.js";
import { ForgetDialog, recentLabel } from "./recent_menu.js";
import { keeper } from "./work/keeper.js";
import { outbox } from "./work/outbox.js";
import { openRecent, recentGraphs } from "./work/recents.js";

const RECENT = "recent:";
const FORGET = "forget:";

function optionsOf(pairs) {
  return pairs.map(([name, text]) => el("option", { value: name }, text));
}

/** Native menus give up the focus once used, so the player's keys work straight away. */
function menu(action, label, options, value, choose = (name) => outbox.send({ do: action, name })) {
  let byPointer = false;
  const select = el(
    "select",
    {
      "aria-label": label,
      title: label,
      "data-action": action,
      onpointerdown: () => (byPointer = true),
      onchange: () => {
        choose(select.value, select);
        if (byPointer) select.blur();
      },
    },
    options,
  );
  select.value = value;
  return select;
}

export class Header {
  element = el("header.rmwa.rmwa-header");
  recents = [];
  forgetDialog = new ForgetDialog();

  constructor() {
    const refresh = async () => {
      this.recents = await recentGraphs();
      if (this.data) this.show(this.data);
    };
    keeper.addEventListener("change", refresh);
    addEventListener("focus", refresh);
    onSecrets(() => this.data && this.show(this.data));
    refresh();
    addEventListener("keydown", (event) => {
      const name = historyKey(event);
      if (!name || isTyping(event.target)) return;
      event.preventDefault();
      outbox.send({ do: name });
    });
  }

  sampleMenu({ words, recent_words: say, samples, sample }) {
    const recents = this.recents.map((graph) => [RECENT + graph.key, recentLabel(graph, say)]);
    // A sample's name can be the answer to the question on screen.
    const named = samples.map(([name, text]) => [
      name,
      name && name === sample && isKeepingSecrets() ? say.masked : text,
    ]);
    const kept = el("optgroup", { label: say.title }, optionsOf([...recents, [FORGET, say.manage]]));
    return menu(
      "sample",
      words.sample,
      [...optionsOf(named), keeper.trouble !== "storage_refused" && kept],
      sample,
      (name, select) => {
        if (name.startsWith(RECENT)) return openRecent(this.recents.find(({ key }) => RECENT + key === name));
        if (name !== FORGET) return name && outbox.send({ do: "sample", name });
        select.value = sample;
        this.forgetDialog.open();
      },
    );
  }

  show(data) {
    this.data = data;
    const text = JSON.stringify([
      { ...data, opened: null, session: null },
      this.recents,
      keeper.trouble,
      isKeepingSecrets(),
    ]);
    if (text === this.shown) return;
    this.shown = text;
    document.documentElement.lang = data.lang;
    document.documentElement.style.setProperty("--rmwa-upload", JSON.stringify(data.words.upload));
    this.forgetDialog.show(this.recents, data.recent_words);
    const history = (name) =>
      Object.assign(
        iconButton(name, data.words[name], () => outbox.send({ do: name })),
        { disabled: !data.can[name] },
      );
    replaceKeepingFocus(
      this.element,
      el("h1", {}, "rmwa-viz"),
      this.sampleMenu(data),
      menu("method", data.words.method, optionsOf(data.methods), data.method),
      keeper.trouble
        ? el("span.rmwa-warning", { role: "alert" }, data.words[keeper.trouble])
        : el("p.rmwa-description", { "data-whole-text": "" }, data.description),
      el("span.rmwa-offline", {}, data.words.offline),
      history("undo"),
      history("redo"),
      menu("lang", data.words.language, optionsOf(data.languages), data.lang),
    );
  }
}
