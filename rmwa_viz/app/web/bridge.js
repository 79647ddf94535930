import { afterFrame } from "../../player/web/after_frame.js";
import { deliveries } from "./downloads.js";
import { address } from "./work/address.js";
import { keeper } from "./work/keeper.js";
import { outbox } from "./work/outbox.js";
import { tidyStorage } from "./work/recents.js";

/**
 * @typedef {object} BridgeData
 * @property {string} session
 * @property {number} acknowledged
 * @property {import("./work/keeper.js").Snapshot | null} kept null until the session has heard from us
 * @property {import("./work/address.js").LinkParameters | null} [address]
 */

/** Where the browser meets a Streamlit session, which may be a new one at any moment. */
class Bridge {
  started = keeper.start();
  /** A first visit to a bare address: what the session guesses is right, so it is shown without a wait. */
  acceptsGuess = !address.tab && !address.read();
  session = "";

  /**
   * @param {BridgeData} data
   * @param {(event: string, value: object) => void} send
   */
  async hear(data, send) {
    outbox.deliver = (letter) => send("letter", letter);
    if (data.session !== this.session) return this.meet(data.session);
    if (data.session !== outbox.session) return;
    outbox.acknowledge(data.acknowledged);
    if (!data.kept) return;
    this.acceptsGuess = false;
    address.setParameters(data.address);
    keeper.take(data.kept);
  }

  /** @param {number} acknowledged by the last view of a run */
  finish(acknowledged) {
    const { session } = this;
    afterFrame(() => {
      address.write();
      if (session === this.session) outbox.receipt(acknowledged);
    })();
  }

  /** @param {string} session */
  async meet(session) {
    const isFirst = !this.session;
    this.session = session;
    if (isFirst) await this.started;
    if (session !== this.session) return;
    outbox.begin(session, keeper.opening());
    deliveries.askAgain();
    if (isFirst) tidyStorage().catch(() => {}); // the next write reports a storage that fails
  }
}

export const bridge = new Bridge();

/** Without its server the player still steps, so Streamlit's modal complaint gives way to a line in the header. */
export function watchConnection() {
  let wasConnected = true;
  const check = () => {
    const isConnected = document.querySelector('[data-test-connection-state="CONNECTED"]') !== null;
    if (isConnected && !wasConnected) outbox.reconnected();
    wasConnected = isConnected;
    const close = isConnected ? null : document.querySelector('[data-testid="stDialog"] button[aria-label="Close"]');
    if (close instanceof HTMLElement) close.click();
  };
  new MutationObserver(check).observe(document.body, {
    subtree: true,
    attributeFilter: ["data-test-connection-state"],
  });
  setInterval(check, 200);
}
