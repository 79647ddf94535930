import { feeds } from "./feed.js";

const RESEND_MS = 1500;
const SLOW_MS = 300;
const LETTER_CHARACTERS = 3_000_000; // Streamlit refuses a message of 25 MB

/**
 * @typedef {{ do: string, parts?: Record<string, string>, [name: string]: unknown }} Action
 * @typedef {{ message: Action & { serial: number }, size: number }} Numbered
 */

/**
 * A large graph goes ahead of its action, in pieces.
 * @param {Action} action
 * @returns {{ message: Action, size: number }[]}
 */
function piecesOf({ parts = {}, ...rest }) {
  /** @type {{ message: { do: string, parts: Record<string, string> }, size: number }[]} */
  const pieces = [];
  for (const [name, text] of Object.entries(parts)) {
    if (!pieces.length || pieces[pieces.length - 1].size > LETTER_CHARACTERS)
      pieces.push({ message: { do: "parts", parts: {} }, size: 0 });
    const piece = pieces[pieces.length - 1];
    piece.message.parts[name] = text;
    piece.size += text.length;
  }
  return [...pieces, { message: rest, size: JSON.stringify(rest).length }];
}

/** Actions on their way to Python. See app/work/actions.py for why they are numbered and sent again. */
class Outbox {
  /** @type {Action[]} The user's actions that no session has answered. */
  waiting = [];
  /** @type {Numbered[]} What this session has not acknowledged. */
  numbered = [];
  /** @type {WeakMap<Action, { session: string, serial: number }>} */
  lastPiece = new WeakMap();
  session = "";
  serial = 0;
  sentUpTo = 0;
  revision = 0; // of the last snapshot of the work that arrived
  graph = ""; // the one in the player
  timer = 0;
  slowTimer = 0;
  patience = RESEND_MS;
  /** @type {((letter: object) => void) | null} */
  deliver = null;
  onWaiting = () => {};

  /** @param {Action} action */
  send(action) {
    this.waiting.push(action);
    this.setBusy(true);
    if (this.session) this.number(action);
    this.flush();
    setTimeout(this.onWaiting); // Streamlit sends from a timer too, and so goes first
  }

  /**
   * An action that is about the graph in the player, and must reach no other.
   * @param {Action} action
   */
  edit(action) {
    this.send({ graph: this.graph, ...action });
  }

  /**
   * @param {Action} action
   * @param {number} acknowledged as given with a view's data, which may be behind the bridge's
   */
  isAnswered(action, acknowledged) {
    const last = this.lastPiece.get(action);
    return last !== undefined && (last.session !== this.session || last.serial <= acknowledged);
  }

  /**
   * A session that we do not know gets the work first, and the waiting actions after.
   * @param {string} session
   * @param {Action} opening
   */
  begin(session, opening) {
    this.session = session;
    this.numbered = [];
    this.serial = 0;
    this.revision = 0;
    this.patience = RESEND_MS;
    this.setBusy(true);
    for (const action of [opening, ...this.waiting]) this.number(action);
    this.flush();
  }

  /** @param {number} acknowledged */
  acknowledge(acknowledged) {
    this.patience = RESEND_MS;
    this.numbered = this.numbered.filter(({ message }) => message.serial > acknowledged);
    this.waiting = this.waiting.filter((action) => !this.isAnswered(action, acknowledged));
    if (acknowledged >= this.sentUpTo) this.flush();
  }

  /**
   * Python sends this last, when every panel shows the actions' effect.
   * @param {number} acknowledged
   */
  receipt(acknowledged) {
    if (this.session && acknowledged >= this.serial) this.setBusy(false);
  }

  /**
   * Only a slow answer changes the pointer.
   * @param {boolean} isBusy
   */
  setBusy(isBusy) {
    const { dataset } = document.documentElement;
    if (dataset.rmwaBusy === String(isBusy)) return;
    dataset.rmwaBusy = String(isBusy);
    clearTimeout(this.slowTimer);
    delete dataset.rmwaSlow;
    if (isBusy) this.slowTimer = setTimeout(() => (dataset.rmwaSlow = "true"), SLOW_MS);
  }

  /** Streamlit comes back without running the page, and we would not learn that the session is a new one. */
  reconnected() {
    this.patience = RESEND_MS;
    if (this.session) this.send({ do: "nothing" });
  }

  /** @param {Action} action */
  number(action) {
    for (const { message, size } of piecesOf(action))
      this.numbered.push({ message: { ...message, serial: ++this.serial }, size });
    this.lastPiece.set(action, { session: this.session, serial: this.serial });
  }

  flush() {
    clearTimeout(this.timer);
    const actions = [];
    let total = 0;
    for (const { message, size } of this.numbered) {
      if (total > LETTER_CHARACTERS) break;
      actions.push(message);
      total += size;
      this.sentUpTo = message.serial;
    }
    if (!actions.length) return;
    this.deliver?.({ session: this.session, revision: this.revision, editions: { ...feeds.editions }, actions });
    // Back off: each delivery restarts the script, which on a large graph may need longer than this.
    this.patience = Math.min(2 * this.patience, 16 * RESEND_MS);
    this.timer = setTimeout(() => this.flush(), this.patience);
  }
}

export const outbox = new Outbox();

export function newKey() {
  return Math.random().toString(36).slice(2, 10).padStart(8, "k");
}
