import { GraphCanvas } from "./canvas.js";
import { Controls } from "./controls.js";
import { button, el, fill, iconButton, keepInSight } from "./dom.js";
import { listenForKeys } from "./keys.js";
import { legendItems } from "./legend.js";
import { Replay } from "./replay.js";
import { Variables } from "./variables.js";

const STEP_MS = 2200; // at speed 1: time to read a sentence
const LEGEND = ["idle", "selected", "halo", "cycle", "removed", "banned"];

/** Shows the frames of a run. It knows no algorithm, and steps without a server. */
export class Player {
  /** `host` may have `onStep(step)`, `onMove(name, x, y)` and `onFigure(number)`. */
  constructor(host = {}) {
    this.host = host;
    this.speed = 1;
    this.timer = null;
    this.overlaid = false;
    this.canvas = new GraphCanvas({ onMove: (vertex, point) => this.moved(vertex, point) });
    this.controls = new Controls(this);
    this.variables = new Variables();
    this.toolbar = el("div.rmwa-toolbar");
    this.notice = el("div.rmwa-notice", { role: "status" });
    this.legend = el("div.rmwa-legend");
    this.narration = el("p.rmwa-narration", { "aria-live": "polite", "aria-atomic": "true", tabindex: 0 });
    this.code = el("ol.rmwa-code", { tabindex: 0 });
    this.overlayKey = el("div.rmwa-legend.rmwa-overlay-key");
    this.picture = el("div.rmwa-picture", {}, this.canvas.element, this.notice, this.overlayKey);
    this.element = el(
      "section.rmwa.rmwa-player",
      { "data-testid": "rmwa-player" },
      el("div.rmwa-stage", {}, this.toolbar, this.picture, this.legend, this.narration, this.controls.element),
      el("div.rmwa-aside", {}, this.code, this.variables.element),
    );
    this.element.player = this;
    listenForKeys(this);
  }

  /** Without `step`, the player stays at its step, or at the end if it was there. `fresh` refits the camera. */
  load(run, { step, fresh = false } = {}) {
    const stay = this.replay?.step === this.replay?.last ? Infinity : this.replay.step;
    this.pause();
    if (run.problem !== this.run?.problem) this.verdict = null;
    if (fresh) this.overlaid = false;
    this.run = run;
    this.replay = new Replay(run);
    const say = run.words.player;
    Object.assign(this.element, { lang: run.lang, ariaLabel: say.title });
    this.element.dataset.steps = run.frames.length;
    this.code.ariaLabel = say.code;
    this.code.replaceChildren(...run.code.map(([line, label, text]) => el("li", { "data-line": line }, el("b", {}, label), el("span", {}, text))));
    this.legend.replaceChildren(...legendItems(LEGEND, run.words.legend));
    this.overlayKey.replaceChildren(...legendItems(["band"], run.words.legend), run.words.legend.differences);
    this.buildToolbar();
    this.controls.load(run);
    this.variables.load(run);
    this.canvas.setGraph(run.graph, say, fresh);
    this.goTo(step ?? stay);
    this.announce();
  }

  announce() {
    this.element.dispatchEvent(new Event("change-of-run"));
  }

  /** The best known tree and the costs to compare with, or null while they are unknown. */
  setVerdict(verdict) {
    const isOtherTree = String(verdict?.tree) !== String(this.verdict?.tree);
    this.verdict = verdict;
    if (this.overlaid && isOtherTree) this.draw();
  }

  /** The overlay compares with the method's answer, so showing it goes to the last step. */
  toggleOverlay() {
    this.overlaid = !this.overlaid;
    this.jump(this.overlaid ? Infinity : this.replay.step);
    this.announce();
  }

  buildToolbar() {
    const { figures, words } = this.run;
    const figureButton = ([number, step]) =>
      button(`figure-${number}`, fill(words.player.figure, { number }), () => (step === null ? this.host.onFigure(number) : this.jump(step)), {
        title: fill(words.player.figure_hint, { number }),
        "data-step-of": step,
      });
    this.toolbar.replaceChildren(
      ...figures.filter(([, step]) => step !== null || this.host.onFigure).map(figureButton),
      el("span.rmwa-key", {}, words.legend.labels),
      iconButton("fit", words.player.fit, () => this.canvas.fit()),
    );
  }

  act(name) {
    const { step, last } = this.replay;
    if (name === "play") return this.timer ? this.pause() : this.play();
    this.jump({ first: 0, back: step - 1, next: step + 1, last }[name]);
  }

  jump(step) {
    this.pause();
    this.goTo(step);
  }

  goTo(step) {
    this.replay.seek(step);
    this.draw();
    this.host.onStep?.(this.replay.step);
  }

  draw() {
    const { frame, step } = this.replay;
    const view = this.replay.view();
    if (this.overlaid && this.verdict?.tree) view.best = new Set(this.verdict.tree);
    this.overlayKey.hidden = !view.best;
    this.canvas.show(view);
    this.narration.textContent = frame.text;
    this.narration.dataset.tick = frame.tick ?? "";
    for (const line of this.code.children) line.ariaCurrent = line.dataset.line === frame.line ? "step" : null;
    for (const figure of this.toolbar.querySelectorAll("[data-step-of]")) figure.ariaPressed = +figure.dataset.stepOf === step;
    this.controls.show(step);
    this.variables.show(view);
    keepInSight(this.code, this.code.querySelector("[aria-current]"));
    this.element.dataset.step = step;
  }

  play() {
    const { replay } = this;
    const advance = (step) => {
      this.timer = setTimeout(() => advance(replay.step + 1), STEP_MS / this.speed);
      this.goTo(step);
      if (replay.step === replay.last) this.pause();
    };
    this.controls.showPlaying(true);
    advance(replay.step === replay.last ? 0 : replay.step + 1);
  }

  pause() {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = null;
    this.controls.showPlaying(false);
  }

  setSpeed(speed) {
    this.speed = speed;
  }

  setTheme(name) {
    this.canvas.setTheme(name);
  }

  /** `stale` greys the picture: it no longer shows what the tables say. */
  setNotice(text, stale) {
    if (this.notice.textContent !== text) this.notice.textContent = text;
    this.element.dataset.stale = stale;
  }

  moved(vertex, { x, y }) {
    const { vertices, scale } = this.run.graph;
    this.host.onMove?.(vertices[vertex].name, Math.round(x) / scale, Math.round(y) / scale);
  }
}
