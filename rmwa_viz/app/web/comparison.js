import { GraphCanvas } from "../../player/web/canvas.js";
import { button, el, fill, replaceKeepingFocus } from "../../player/web/dom.js";
import { LEGEND, legendItems } from "../../player/web/legend.js";
import { pictureText } from "../../player/web/picture_text.js";
import { Replay } from "../../player/web/replay.js";
import { figureList } from "./verdict.js";

/** Two runs under one camera: their ends, or the step at which they part. */
export class Comparison {
  constructor() {
    this.sides = [0, 1].map(() => ({ canvas: new GraphCanvas(), head: el("div"), foot: el("div") }));
    this.summary = el("div.rmwa-summary");
    this.legend = el("div.rmwa-legend");
    const columns = this.sides.map(({ canvas, head, foot }) =>
      el("div.rmwa-side", {}, head, el("div.rmwa-picture", {}, canvas.element), foot),
    );
    this.element = el(
      "section.rmwa.rmwa-comparison",
      { "data-testid": "rmwa-comparison" },
      this.summary,
      columns,
      this.legend,
    );
    this.sides.forEach(({ canvas }, index) => (canvas.camera.twin = this.sides[1 - index].canvas.camera));
  }

  show(data, send) {
    Object.assign(this, { data, send });
    if (data.both.digest !== this.digest) {
      Object.assign(this, { digest: data.both.digest, both: JSON.parse(data.both.json), atParting: false });
      this.sides.forEach((side, index) => {
        const run = this.both.runs[index];
        side.replay = new Replay(run);
        side.canvas.setGraph(run.graph, run.words.player, true);
        side.canvas.allowDragging({ vertices: false, view: true });
      });
      for (const { canvas } of this.sides) canvas.camera.fit();
    }
    this.render();
  }

  render() {
    const { words, parting, titles, figures, working } = this.data;
    const choose = (action, label, atParting) =>
      button(action, label, () => Object.assign(this, { atParting }).render(), {
        "aria-pressed": this.atParting === atParting,
      });
    const steps =
      parting === null
        ? el("span", {}, working ? words.working : words.same_run)
        : choose("parting", fill(words.parting, { step: parting }), true);
    replaceKeepingFocus(
      this.summary,
      el("p", {}, this.both.changes),
      el("div.rmwa-row", {}, choose("final", words.final, false), steps),
    );
    const legend = this.both.runs[0].words.legend;
    this.legend.replaceChildren(...legendItems(LEGEND, this.atParting ? legend : { ...legend, halo: words.halo }));
    this.sides.forEach(({ canvas, replay, head, foot }, index) => {
      replay.seek(this.atParting ? parting : Infinity);
      canvas.show({ ...replay.view(), ...(!this.atParting && this.both.changed[index]) });
      canvas.element.ariaLabel = pictureText(this.both.runs[index], canvas.view);
      head.replaceChildren(
        el("h3", { title: titles[index] }, titles[index]),
        el("dl.rmwa-figures", {}, figureList(figures[index])),
      );
      const open = button(`open-${index}`, words.open, () => this.send("open", [index, replay.step]));
      replaceKeepingFocus(foot, el("p", {}, replay.frame.text), open);
    });
  }

  setTheme(theme) {
    for (const { canvas } of this.sides) canvas.setTheme(theme);
  }
}
