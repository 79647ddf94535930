import { arcName, el, fill, keepInSight } from "./dom.js";

const MOST_ARCS = 24;
const MOST_ROWS = 30;

/** y, Q, the cost, the list being worked on, and a budget bar and M for each vertex. */
export class Variables {
  constructor() {
    this.sets = el("dl.rmwa-sets", { tabindex: 0 });
    this.work = el("div.rmwa-work", { tabindex: 0, role: "group" });
    this.loads = el("div.rmwa-loads", { tabindex: 0, role: "group" });
    this.element = el("section.rmwa-variables", {}, this.sets, this.work, this.loads);
  }

  load({ graph, lists, words, code }) {
    Object.assign(this, { graph, lists, words, say: words.player });
    this.element.setAttribute("aria-label", this.say.variables);
    this.work.setAttribute("aria-label", this.say.variables);
    this.loads.setAttribute("aria-label", this.say.budget);
    this.hasBans = code.some(([line]) => line === "ban");
    this.element.classList.toggle("rmwa-long-names", graph.shape !== "dot");
  }

  show(view) {
    const entry = (term, value, name) => el("div", { "data-variable": name }, el("dt", {}, term), el("dd", {}, value));
    this.sets.replaceChildren(
      entry(this.say.cost, view.cost, "cost"),
      this.hasBans ? entry("Q", this.arcSet(view, "banned"), "Q") : "",
      entry("y", this.arcSet(view, "selected"), "y"),
    );
    this.showWork(view.work);
    this.showLoads(view);
  }

  arcSet({ marks, arcs: considered }, mark) {
    const arcs = [];
    marks.forEach((each, arc) => each === mark && arcs.push(arc));
    if (arcs.length > MOST_ARCS) return fill(this.say.arc_count, { count: arcs.length });
    const chip = (arc) => [el(considered.includes(arc) ? "mark" : "span", {}, arcName(this.graph, arc)), " "];
    return arcs.length ? arcs.map(chip) : "∅";
  }

  showWork(work) {
    if (!work) return this.work.replaceChildren();
    const [{ title, measure, rows }, cursor] = [this.lists[work[0]], work[1]];
    const start = Math.max(0, (cursor ?? 0) - MOST_ROWS + 2);
    const lines = rows.slice(start, start + MOST_ROWS).map(([arc, number, outcome], offset) => {
      const judged = cursor === null || start + offset <= cursor;
      return el(
        `tr.${start + offset === cursor ? "rmwa-lit" : ""}`,
        { "data-outcome": judged ? outcome : null },
        el("td", {}, arcName(this.graph, arc)),
        el("td", {}, `${measure} = ${number}`),
        el("td", {}, judged && this.words.outcome[outcome]),
      );
    });
    const hidden = rows.length - lines.length;
    this.work.replaceChildren(
      el("h3", {}, title),
      el("table", {}, lines),
      hidden ? fill(this.say.more, { count: hidden }) : "",
    );
    keepInSight(this.work, this.work.querySelector(".rmwa-lit"));
  }

  /** On a large graph, only the vertices that this step is about. */
  showLoads(view) {
    const { graph, say } = this;
    const arcs = view.arcs.length || !view.work ? view.arcs : this.lists[view.work[0]].rows.map(([arc]) => arc);
    const concerned = new Set([...view.vertices, ...arcs.map((arc) => graph.arcs[arc][0])]);
    const shown = graph.vertices.length <= MOST_ROWS ? [...graph.vertices.keys()] : [...concerned].slice(0, MOST_ROWS);
    const head = el("tr", {}, el("th", {}, say.vertex), el("th", { colspan: 2 }, say.budget), el("th", {}, "M"));
    this.loads.replaceChildren(
      el(
        "table",
        {},
        head,
        shown.map((vertex) => this.loadRow(vertex, view)),
      ),
    );
    keepInSight(this.loads, this.loads.querySelector(".rmwa-lit"));
  }

  loadRow(vertex, { used, parents, vertices, overspent }) {
    const { name, label, budget } = this.graph.vertices[vertex];
    const share = Math.min(1, +used[vertex] / +budget) || 0;
    const isRoot = vertex === this.graph.root;
    const isOver = overspent[vertex];
    return el(
      `tr.${vertices.includes(vertex) ? "rmwa-lit" : ""}.${isOver ? "rmwa-overspent" : ""}`,
      {},
      el("td", { title: name }, label),
      el("td.rmwa-bar", {}, el("span", {}, el("span", { style: `width:${share * 100}%` }))),
      el("td", {}, `${used[vertex]} ${isOver ? ">" : "/"} ${budget}`),
      el(`td.${!isRoot && parents[vertex] !== 1 ? "rmwa-off" : ""}`, {}, isRoot ? "–" : parents[vertex]),
    );
  }
}
