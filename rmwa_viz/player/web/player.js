import { GraphCanvas } from "./canvas.js";
import { Challenge } from "./challenge.js";
import { Controls } from "./controls.js";
import { el, keepInSight } from "./dom.js";
import { listenForKeys } from "./keys.js";
import { LEGEND, legendItems } from "./legend.js";
import { pictureText } from "./picture_text.js";
import { Predict } from "./predict.js";
import { Presenting } from "./presenting.js";
import { Replay } from "./replay.js";
import { Toolbar } from "./toolbar.js";
import { Variables } from "./variables.js";

const STEP_MS = 2200; // at speed 1: time to read a sentence

/**
 * Shows the frames of a run. It knows no algorithm, and steps without a server.
 *
 * An activity takes the player over for a while. It has a `name`, a `bar` that stands in for the controls,
 * `start()`, `reload()` for a new run, `present(replay)` that gives the view and the text, and `pick(hit)`
 * for a click on the canvas. It may have `stop()`, `act(name)` for the keys, and `drop(vertex, other)`.
 */
export class Player {
  /** `host` may have `onStep(step)`, `onMove(name, x, y)`, `onPick(hit)`, `onQuestions()` and `onFigure(number)`. */
  constructor(host = {}) {
    this.host = host;
    this.speed = 1;
    this.timer = null;
    this.overlaid = false;
    this.following = false;
    this.pointed = null;
    this.canvas = new GraphCanvas({
      onMove: (vertex, point) => this.moved(vertex, point),
      onDrop: (vertex, other) => this.activity?.drop?.(vertex, other),
      onPick: (hit) => (this.activity ? this.activity.pick(hit) : host.onPick?.(hit)),
    });
    this.activities = [new Predict(this), new Challenge(this)];
    this.activity = null;
    this.bar = el("div.rmwa-bottom");
    this.controls = new Controls(this);
    this.variables = new Variables();
    this.toolbar = new Toolbar(this);
    this.notice = el("div.rmwa-notice", { role: "status" });
    this.legend = el("div.rmwa-legend");
    this.narration = el("p.rmwa-narration", { "aria-live": "polite", "aria-atomic": "true", tabindex: 0 });
    this.code = el("ol.rmwa-code", { tabindex: 0 });
    this.overlayKey = el("div.rmwa-legend.rmwa-overlay-key");
    this.picture = el("div.rmwa-picture", {}, this.canvas.element, this.overlayKey);
    this.element = el(
      "section.rmwa.rmwa-player",
      { "data-testid": "rmwa-player" },
      el(
        "div.rmwa-stage",
        {},
        this.toolbar.element,
        this.picture,
        el("div.rmwa-below", {}, this.legend, this.notice),
        this.narration,
        this.bar,
      ),
      el("div.rmwa-aside", {}, this.code, this.variables.element),
    );
    this.bar.append(this.controls.element);
    this.element.player = this;
    this.presenting = new Presenting(this.element);
    listenForKeys(this);
  }

  /** Without `step`, the player stays at its step, or at the end if it was there. `fresh` refits the camera. */
  load(run, { step, fresh = false } = {}) {
    const stay = this.replay?.step === this.replay?.last ? Infinity : this.replay.step;
    this.pause();
    const before = this.run;
    if (run.problem !== before?.problem) this.verdict = null;
    if (fresh) this.overlaid = false;
    this.run = run;
    this.replay = new Replay(run);
    const say = run.words.player;
    this.element.lang = run.lang;
    this.element.setAttribute("aria-label", say.title);
    this.element.dataset.steps = run.frames.length;
    this.code.setAttribute("aria-label", say.code);
    this.code.replaceChildren(
      ...run.code.map(([line, label, text]) =>
        el("li", { "data-line": line }, el("b", {}, label), el("span", {}, text)),
      ),
    );
    this.legend.replaceChildren(
      ...legendItems(LEGEND, run.words.legend),
      el("span.rmwa-key", {}, run.words.legend.labels),
    );
    this.overlayKey.replaceChildren(...legendItems(["band"], run.words.legend), run.words.legend.differences);
    this.toolbar.build();
    this.controls.load(run);
    this.variables.load(run);
    this.canvas.setGraph(run.graph, say, fresh);
    this.replay.seek(step ?? stay);
    this.activity?.reload(before);
    this.draw();
    this.announce();
  }

  announce() {
    this.element.dispatchEvent(new Event("change-of-run"));
  }

  /** The best known tree and the costs to compare with, or null while they are unknown. */
  setVerdict(verdict) {
    const isOtherTree = String(verdict?.tree) !== String(this.verdict?.tree);
    this.verdict = verdict;
    if (this.activity || (this.overlaid && isOtherTree)) this.draw();
  }

  /** The overlay compares with the method's answer, so showing it goes to the last step. */
  toggleOverlay() {
    if (this.activity) this.setActivity(null);
    this.overlaid = !this.overlaid;
    this.jump(this.overlaid ? Infinity : this.replay.step);
    this.announce();
  }

  toggleFollowing() {
    this.following = !this.following;
    if (!this.following) this.canvas.camera.fit();
    this.toolbar.build();
    this.draw();
  }

  setActivity(activity) {
    this.pause();
    this.activity?.stop?.();
    this.activity = activity;
    this.overlaid = false;
    this.element.dataset.activity = activity?.name ?? "";
    // The page around the player hides what would give an answer away.
    document.documentElement.dataset.rmwaActivity = this.element.dataset.activity;
    this.bar.replaceChildren(activity?.bar ?? this.controls.element);
    this.toolbar.build();
    activity?.start();
    this.draw();
    this.announce();
  }

  act(name) {
    if (this.activity) return this.activity.act?.(name);
    const { step, last } = this.replay;
    if (name === "play") return this.timer ? this.pause() : this.play();
    const { phaseStarts } = this.controls;
    const [phase_back, phase_next] = [
      phaseStarts.filter((start) => start < step).pop() ?? 0,
      phaseStarts.find((start) => start > step) ?? last,
    ];
    this.jump({ first: 0, back: step - 1, next: step + 1, last, phase_back, phase_next }[name]);
  }

  jump(step) {
    if (this.activity) this.setActivity(null);
    this.pause();
    this.goTo(step);
  }

  goTo(step) {
    this.replay.seek(step);
    this.draw();
  }

  draw() {
    const shown = this.activity?.present(this.replay) ?? { ...this.replay.frame, view: this.replay.view() };
    const [{ view }, { step }] = [shown, this.replay];
    if (this.overlaid && this.verdict?.tree) view.best = new Set(this.verdict.tree);
    this.overlayKey.hidden = !view.best;
    if (this.following && this.run.graph.size === "large") this.canvas.camera.follow(view);
    view.pointed = this.locate(this.pointed);
    this.canvas.show(view);
    this.canvas.element.setAttribute("aria-label", pictureText(this.run, view));
    if (this.narration.textContent !== shown.text) this.narration.textContent = shown.text;
    this.narration.dataset.tick = shown.tick ?? "";
    for (const line of this.code.children) {
      if (line.dataset.line === shown.line) line.setAttribute("aria-current", "step");
      else line.removeAttribute("aria-current");
    }
    this.toolbar.show(this.activity ? null : step);
    this.controls.show(step);
    this.variables.show(view);
    keepInSight(this.code, this.code.querySelector("[aria-current]"));
    this.element.dataset.step = step;
    this.host.onStep?.(step);
    this.element.dispatchEvent(new Event("change-of-step"));
  }

  /** Lights a vertex `[name]` or an arc `[tail, head]`, or with null nothing. */
  pointAt(ends) {
    if (String(ends) === String(this.pointed)) return;
    this.pointed = ends;
    if (this.canvas.view) this.canvas.show({ ...this.canvas.view, pointed: this.locate(ends) });
  }

  locate(ends) {
    if (!ends) return null;
    const { vertices, arcs } = this.run.graph;
    const [tail, head] = ends.map((end) => vertices.findIndex(({ name }) => name === end));
    if (ends.length === 1) return { vertices: tail < 0 ? [] : [tail], arcs: [] };
    const arc = arcs.findIndex(([i, j]) => i === tail && j === head);
    return { vertices: [], arcs: arc < 0 ? [] : [arc] };
  }

  /** The vertices and arcs that this step is about, by their names. */
  concerned() {
    const { view, graph } = this.canvas;
    if (!view) return [];
    const arcs = [...view.arcs];
    view.looks.forEach((look, arc) => (look === "cycle" || look === "removed") && arcs.push(arc));
    const ends = [...view.vertices.map((vertex) => [vertex]), ...arcs.map((arc) => graph.arcs[arc].slice(0, 2))];
    return ends.map((each) => each.map((vertex) => graph.vertices[vertex].name));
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
