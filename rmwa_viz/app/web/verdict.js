import { button, el } from "../../player/web/dom.js";
import { outbox } from "./work/outbox.js";

export function figureList(figures) {
  return figures.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", { title: value }, value)));
}

/** HGDA's cost beside the optimum. It shows figures only while they belong to the player's instance. */
export class VerdictView {
  constructor(app) {
    this.app = app;
    this.figures = el("dl.rmwa-figures");
    this.text = el("p", { tabindex: 0 });
    this.progress = el("progress", { max: 1 });
    this.overlay = button("overlay", "", () => app.player.toggleOverlay());
    this.mend = button("mend", "", () => outbox.edit({ do: "budgets", budgets: this.data.budgets }), {
      class: "rmwa-primary",
    });
    const actions = el("div.rmwa-row", {}, this.overlay, this.mend);
    this.element = el(
      "section.rmwa.rmwa-verdict",
      { "data-testid": "rmwa-verdict" },
      this.figures,
      this.text,
      this.progress,
      actions,
    );
    app.player.element.addEventListener("change-of-run", () => this.data && this.show(this.data));
  }

  show(data) {
    this.data = data;
    const { player } = this.app;
    const { words } = data;
    const isCurrent = Boolean(data.figures) && data.problem === player.run?.problem;
    const figures = isCurrent ? data.figures : ["hgda", "optimum", "gap", "free"].map((name) => [words[name], "…"]);
    this.figures.replaceChildren(...figureList(figures));
    this.text.textContent =
      data.problem === null ? words.stale : isCurrent || !data.figures ? (data.text ?? words.working) : words.working;
    this.element.ariaLabel = words.title;
    this.element.dataset.status = isCurrent && data.progress === null ? data.status : "open";
    player.setVerdict(isCurrent ? data : null);
    this.overlay.hidden = !isCurrent || !data.tree;
    this.overlay.textContent = data.status === "optimal" ? words.show_optimal : words.show_best;
    this.overlay.ariaPressed = player.overlaid;
    this.mend.hidden = !isCurrent || !data.budgets.length;
    this.mend.textContent = words.apply;
    Object.assign(this.progress, {
      hidden: data.progress === null,
      value: data.progress ?? 0,
      ariaLabel: words.working,
    });
  }
}
