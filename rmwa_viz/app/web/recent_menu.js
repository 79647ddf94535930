import { button, el, fill } from "../../player/web/dom.js";
import { forgetEverything, forgetGraph } from "./work/recents.js";

/**
 * @typedef {import("./work/keeper.js").GraphRecord} GraphRecord
 * @typedef {Record<string, string>} Words
 */

/**
 * @param {GraphRecord} graph
 * @param {Words} words
 */
export function recentLabel({ title, sample, kind, vertices, scenarios, time }, words) {
  const when = new Date(time).toLocaleString(document.documentElement.lang, {
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
  });
  const details = [
    kind === "edited" ? words.edited : fill(words.vertices, { count: vertices }),
    scenarios ? fill(words.scenarios, { count: scenarios }) : "",
    when,
  ];
  return fill(words.entry, {
    title: words[`sample_${sample}`] ?? (title || words.own),
    details: details.filter(Boolean).join(" · "),
  });
}

/** Lists the recent graphs, to forget one or all. */
export class ForgetDialog {
  element = /** @type {HTMLDialogElement} */ (el("dialog.rmwa.rmwa-dialog"));

  open() {
    document.body.append(this.element);
    this.element.showModal();
  }

  /**
   * @param {GraphRecord[]} graphs
   * @param {Words} words
   */
  show(graphs, words) {
    const entry = (/** @type {GraphRecord} */ graph) =>
      el(
        "li.rmwa-row",
        {},
        el("span", {}, recentLabel(graph, words)),
        button("forget", words.forget, () => forgetGraph(graph), { class: "rmwa-last" }),
      );
    this.element.setAttribute("aria-label", words.title);
    this.element.replaceChildren(
      el("h3", {}, words.title),
      el("p", {}, words.kept_here),
      el("ul", {}, graphs.map(entry)),
      el(
        "div.rmwa-row",
        {},
        button("forget-all", words.forget_all, forgetEverything),
        button("close", words.close, () => this.element.close(), { class: "rmwa-last rmwa-primary", autofocus: "" }),
      ),
    );
  }
}
