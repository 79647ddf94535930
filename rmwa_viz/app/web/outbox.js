const RESEND_MS = 1500;

/** Actions on their way to Python. See app/actions.py for why they are numbered and sent again. */
class Outbox {
  serial = 0;
  waiting = [];

  send(action) {
    this.waiting.push({ ...action, serial: ++this.serial });
    document.documentElement.dataset.rmwaBusy = true;
    this.flush();
    return this.serial;
  }

  flush() {
    clearTimeout(this.timer);
    if (!this.waiting.length) return;
    this.deliver?.("actions", this.waiting);
    // Back off: each delivery restarts the script, which on a large graph may need longer than this.
    this.timer = setTimeout(() => this.flush(), (this.patience = (this.patience ?? RESEND_MS) * 2));
  }

  /** Python sends this last, when every panel shows the actions' effect. */
  receipt({ acknowledged }) {
    if (acknowledged >= this.serial) document.documentElement.dataset.rmwaBusy = false;
  }

  connect({ data, setTriggerValue }) {
    const isNewSession = data.session !== this.session;
    Object.assign(this, { deliver: setTriggerValue, session: data.session, patience: null });
    this.waiting = this.waiting.filter((action) => action.serial > data.acknowledged);
    if (isNewSession || !this.waiting.length) this.flush();
  }
}

export const outbox = new Outbox();

export function newRowKey() {
  return Math.random().toString(36).slice(2, 10).padStart(8, "k");
}
