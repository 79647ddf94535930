import { button, el, fill } from "../../player/web/dom.js";
import { isComposing, selectOnFocus } from "./fields.js";
import { newKey, outbox } from "./work/outbox.js";

const PAGE_ROWS = 60;
const TYPING_PAUSE_MS = 450;
const NAME_COLUMNS = ["id", "from", "to"];

/**
 * The tables of arcs and vertices, as plain text fields. Rows are updated in place, and a field is left
 * alone while it is being typed in or its edit is on its way, so an answer never overwrites newer typing.
 */
export class Tables {
  constructor() {
    Object.assign(this, { table: "arcs", page: 0, filter: "", lines: new Map(), unanswered: [] });
    this.element = el("section.rmwa.rmwa-tables", { "data-testid": "rmwa-tables" });
  }

  show({ tables, acknowledged, graph }) {
    if (this.data && graph !== this.graph) this.commitTyping();
    this.graph = graph;
    this.unanswered = this.unanswered.filter(
      (action) => action.graph === graph && !outbox.isAnswered(action, acknowledged),
    );
    if (tables.digest !== this.digest) {
      const words = JSON.stringify(this.data?.words);
      Object.assign(this, { digest: tables.digest, data: JSON.parse(tables.json) });
      if (JSON.stringify(this.data.words) !== words) this.build();
    }
    this.render();
  }

  /** What is being typed belongs to the graph that it was typed into. */
  commitTyping() {
    this.body.querySelector("input:focus")?.blur();
  }

  send(change) {
    const action = { ...change, graph: this.graph };
    this.unanswered.push(action);
    outbox.send(action);
    this.render();
  }

  build() {
    const { words } = this.data;
    const turn = (by) => () => this.change({ page: this.page + by });
    this.tabs = ["arcs", "vertices"].map((table) => button(`table-${table}`, words[table], () => this.open(table)));
    this.root = el("select", {
      "data-action": "root",
      onchange: () => this.send({ do: "root", vertex: this.root.value }),
    });
    this.search = el("input", { type: "search", placeholder: words.filter, "aria-label": words.filter });
    this.search.oninput = () => this.change({ filter: this.search.value.trim(), page: 0 });
    this.pageText = el("span");
    this.pager = el(
      "div.rmwa-row",
      {},
      this.search,
      button("previous-rows", "‹", turn(-1), { "aria-label": words.previous }),
      this.pageText,
      button("next-rows", "›", turn(1), { "aria-label": words.next }),
    );
    [this.head, this.body] = [el("thead"), el("tbody")];
    this.messages = el("ul.rmwa-messages", { role: "alert" });
    this.add = button("add-row", "", () => this.addRow());
    this.changed = el("span.rmwa-changed-count");
    this.reset = button("reset", words.reset, () => outbox.send({ do: "reset", graph: this.graph }), { title: words.reset_hint });
    this.element.replaceChildren(
      el("div.rmwa-row", {}, this.tabs, el("label.rmwa-root", {}, words.root, this.root)),
      this.pager,
      el("div.rmwa-scroll", {}, el("table", {}, this.head, this.body)),
      this.messages,
      el("div.rmwa-row", {}, this.add, this.changed, this.reset),
    );
    this.clearLines();
  }

  clearLines() {
    const { words, columns } = this.data;
    this.lines.clear();
    this.body.replaceChildren();
    this.head.replaceChildren(
      el(
        "tr",
        {},
        el("td"),
        columns[this.table].map((column) => el("th", {}, words[column])),
        el("td"),
      ),
    );
  }

  open(table) {
    Object.assign(this, { table, page: 0 });
    this.clearLines();
    this.render();
  }

  change(state) {
    Object.assign(this, state);
    this.render();
  }

  addRow() {
    const key = newKey();
    Object.assign(this, { page: Infinity, filter: "" });
    this.search.value = "";
    this.send({ do: "set", table: this.table, key, values: {} });
    this.lines.get(key).querySelector("input").focus();
  }

  /** The server's rows, with the edits that it has not answered yet. */
  rows() {
    const columns = this.data.columns[this.table];
    let rows = this.data.rows[this.table].map(([key, cells, was]) => ({ key, cells, was }));
    for (const action of this.unanswered.filter(({ table }) => table === this.table)) {
      if (action.do === "delete") {
        rows = rows.filter(({ key }) => key !== action.key);
        continue;
      }
      if (!rows.some(({ key }) => key === action.key))
        rows.push({ key: action.key, cells: columns.map(() => ""), was: [] });
      const row = rows.find(({ key }) => key === action.key);
      row.cells = columns.map((column, index) => action.values[column] ?? row.cells[index]);
    }
    return rows.map((row, number) => ({ ...row, number }));
  }

  render() {
    const { words, messages, changed, resettable, faults } = this.data;
    const all = this.rows();
    const isLong = all.length > PAGE_ROWS;
    const names = this.table === "arcs" ? 2 : 1;
    const found =
      isLong && this.filter
        ? all.filter(({ cells }) => cells.slice(0, names).some((name) => name.includes(this.filter)))
        : all;
    this.page = Math.max(0, Math.min(this.page, Math.ceil(found.length / PAGE_ROWS) - 1));
    const start = this.page * PAGE_ROWS;
    const shown = found.slice(start, start + PAGE_ROWS);
    this.pager.hidden = !isLong;
    this.pageText.textContent = `${Math.min(start + 1, found.length)}–${start + shown.length} / ${found.length}`;
    this.renderLines(shown, new Set(faults.map(String)));
    this.renderRoot();
    for (const tab of this.tabs) tab.ariaPressed = tab.dataset.action === `table-${this.table}`;
    if (this.messages.textContent !== messages.join(""))
      this.messages.replaceChildren(...messages.map((text) => el("li", {}, text)));
    this.add.textContent = words[`add_${this.table}`];
    this.changed.textContent = changed ? fill(words.changed, { count: changed }) : "";
    this.reset.disabled = !resettable;
  }

  renderRoot() {
    const names = [...new Set(this.data.rows.vertices.map(([, [name]]) => name.trim()).filter(Boolean))];
    this.element.classList.toggle(
      "rmwa-long-names",
      names.some((name) => name.length > 4),
    );
    if (JSON.stringify(names) !== this.rootNames)
      this.root.replaceChildren(...names.map((name) => el("option", { value: name }, name)));
    this.rootNames = this.root.length ? JSON.stringify(names) : null;
    this.root.value = this.unanswered.findLast((action) => action.do === "root")?.vertex ?? this.data.root;
    this.root.classList.toggle("rmwa-changed", this.data.rootChanged);
  }

  renderLines(rows, faults) {
    const { words, columns } = this.data;
    const keys = new Set(rows.map(({ key }) => key));
    for (const [key, line] of this.lines) {
      if (keys.has(key)) continue;
      this.lines.delete(key);
      line.remove();
    }
    rows.forEach(({ key, cells, was, number }, position) => {
      if (!this.lines.has(key)) this.lines.set(key, this.buildLine(key));
      const line = this.lines.get(key);
      if (this.body.children[position] !== line) this.body.insertBefore(line, this.body.children[position] ?? null);
      line.firstChild.textContent = number + 1;
      line.querySelector("button").ariaLabel = fill(words.delete, { row: number + 1 });
      line.querySelectorAll("input").forEach((input, index) => {
        const column = columns[this.table][index];
        const isChanged = Boolean(was) && was[index] !== cells[index];
        if (!input.isDirty && input.value !== cells[index]) input.value = cells[index];
        input.ariaLabel = fill(words.cell, { table: words[this.table], row: number + 1, column: words[column] });
        input.ariaInvalid = faults.has(String([this.table, number, column]));
        input.classList.toggle("rmwa-changed", isChanged);
        input.title = isChanged ? (was.length ? fill(words.was, { value: was[index] || "∞" }) : words.new) : "";
      });
    });
  }

  buildLine(key) {
    const { table } = this;
    const remove = button("delete-row", "✕", () => this.send({ do: "delete", table, key }));
    return el(
      "tr",
      {},
      el("th", { scope: "row" }),
      this.data.columns[table].map((column) => el("td", {}, this.buildField(key, column))),
      el("td", {}, remove),
    );
  }

  buildField(key, column) {
    const { table } = this;
    const input = el("input", {
      type: "text",
      "data-column": column,
      autocomplete: "off",
      spellcheck: "false",
      placeholder: column === "budget" ? "∞" : null,
    });
    let pause;
    const commit = () => {
      clearTimeout(pause);
      if (!input.isDirty) return;
      input.isDirty = false;
      if (this.lines.has(key)) this.send({ do: "set", table, key, values: { [column]: input.value } });
    };
    input.oninput = () => {
      input.isDirty = true;
      clearTimeout(pause);
      // A half-typed name could be another vertex's, so names wait for Enter or Tab.
      if (!NAME_COLUMNS.includes(column)) pause = setTimeout(commit, TYPING_PAUSE_MS);
    };
    input.onblur = commit;
    selectOnFocus(input);
    input.onkeydown = (event) => {
      if (isComposing(event)) return;
      if (event.key === "Escape") input.isDirty = false;
      if (event.key === "Enter" || event.key === "Escape") {
        input.blur();
        this.render();
      }
      const neighbour = { ArrowUp: "previousSibling", ArrowDown: "nextSibling" }[event.key];
      if (neighbour) {
        event.preventDefault();
        input.closest("tr")[neighbour]?.querySelector(`[data-column="${column}"]`).focus();
      }
    };
    return input;
  }
}
