import { button, el, fill, iconButton, replaceKeepingFocus } from "./dom.js";

const LONG_RUN = 60; // steps; a longer run gets buttons for whole phases

/** The row above the picture: the paper's figures, aids for long runs, the activities, and the view. */
export class Toolbar {
  constructor(player) {
    this.element = el("div.rmwa-toolbar");
    this.player = player;
  }

  build() {
    const { player } = this;
    const { figures, words, graph, frames } = player.run;
    const say = words.player;
    const named = (name, onclick, isPressed) =>
      button(name, say[name], onclick, { title: say[`${name}_hint`], "aria-pressed": isPressed });
    const figure = ([number, step]) =>
      button(
        `figure-${number}`,
        fill(say.figure, { number }),
        () => (step === null ? player.host.onFigure(number) : player.jump(step)),
        {
          title: fill(say.figure_hint, { number }),
          "data-step-of": step,
          class: "rmwa-figure",
        },
      );
    const activity = (each) =>
      named(each.name, () => player.setActivity(player.activity === each ? null : each), player.activity === each);
    replaceKeepingFocus(
      this.element,
      ...figures.filter(([, step]) => step !== null || player.host.onFigure).map(figure),
      ...(frames.length > LONG_RUN ? ["phase_back", "phase_next"] : []).map((name) =>
        named(name, () => player.act(name)),
      ),
      graph.size === "large" ? named("follow", () => player.toggleFollowing(), player.following) : "",
      el("span.rmwa-spacer"),
      ...(graph.size === "undrawn" ? [] : player.activities).map(activity),
      iconButton("fit", say.fit, () => player.canvas.camera.fit()),
      iconButton("present", say.present, () => player.presenting.toggle()),
    );
  }

  show(step) {
    for (const figure of this.element.querySelectorAll("[data-step-of]"))
      figure.setAttribute("aria-pressed", +figure.dataset.stepOf === step);
  }
}
