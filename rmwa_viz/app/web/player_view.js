import { Player } from "../../player/web/player.js";
import { outbox } from "./outbox.js";

/** The player inside the app: fed by Python, and reporting back what changes the instance. */
export class PlayerView {
  constructor() {
    this.player = new Player({
      onMove: (vertex, x, y) => outbox.send({ do: "move", vertex, x, y }),
      onFigure: (number) => outbox.send({ do: "figure", number }),
    });
    this.element = this.player.element;
  }

  show({ run, cue, notice, stale, provisional }) {
    const isCued = cue.serial !== this.cue?.serial || cue.session !== this.cue?.session;
    if (isCued || run.digest !== this.digest) {
      this.player.load(JSON.parse(run.json), isCued ? { step: cue.step, fresh: cue.refit || !this.cue } : {});
    }
    // A step that lies beyond the provisional run is gone to when the rest arrives.
    const isReached = !provisional || cue.step <= this.player.replay.last;
    Object.assign(this, { cue: isReached ? cue : this.cue, digest: run.digest });
    this.player.setNotice(notice, stale);
  }

  setTheme(theme) {
    this.player.setTheme(theme);
  }
}
