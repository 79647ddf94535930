const WRITE_DELAY_MS = 150; // browsers refuse to change the address hundreds of times in a few seconds

/** Keeps the page's address equal to the work: Python supplies the instance, and the player the step. */
class Address {
  step = 0;

  /** `parameters` is null for an instance too large for a link, and undefined to leave the address alone. */
  setParameters(parameters) {
    this.parameters = parameters;
    this.write();
  }

  setStep(step) {
    this.step = step;
    if (!this.timer) this.write();
  }

  get url() {
    const { g, ...settings } = this.parameters ?? {};
    const query = new URLSearchParams(g ? { ...settings, step: this.step, g } : settings).toString();
    return `${location.origin}${location.pathname}${query && "?"}${query}`;
  }

  write() {
    clearTimeout(this.timer);
    this.timer = null;
    if (this.parameters === undefined || this.url === location.href) return;
    history.replaceState(history.state, "", this.url);
    this.timer = setTimeout(() => this.write(), WRITE_DELAY_MS);
  }
}

export const address = new Address();
