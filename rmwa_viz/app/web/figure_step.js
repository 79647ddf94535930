import { el } from "../../player/web/dom.js";
import { outbox } from "./outbox.js";

/** Tells Python the player's step, for figures. Only while this is in sight does stepping reach the server. */
export class FigureStep {
  element = el("div.rmwa", { "data-testid": "rmwa-figure-step" });

  constructor({ player }) {
    this.player = player;
    new MutationObserver(() => this.report()).observe(player.element, { attributeFilter: ["data-step"] });
  }

  show({ step, text }) {
    this.known = step;
    this.element.textContent = text;
    this.report();
  }

  report() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const step = this.player.replay?.step ?? this.known;
      if (this.element.isConnected && step !== this.known) outbox.send({ do: "step", step });
    }, 100);
  }
}
