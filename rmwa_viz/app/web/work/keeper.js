import { address } from "./address.js";
import { transact } from "./database.js";
import { newKey, outbox } from "./outbox.js";

const STEP_DELAY_MS = 250;
const FAREWELL = "rmwa-farewell";

/**
 * @typedef {import("./outbox.js").Action} Action
 * @typedef {{ sheet: { graph: string, draft: string }, scenarios: string[] }} Work Python's; the rest is opaque here.
 * @typedef {{ title: string, sample: string, vertices: number, kind: "edited" | "loaded" | "sample" }} Summary
 * @typedef {{ revision: number, work: Work, names: string[], parts: Record<string, string>, summary: Summary }} Snapshot
 * @typedef {{ key: string, work: Work, parts: Record<string, string> }} WorkRecord
 * @typedef {Summary & { key: string, tab: string, time: number, step: number, content: string, scenarios: number }} GraphRecord
 * @typedef {{ key: string, graph: string, time: number, step: number, waiting: Action[] }} TabRecord
 * @typedef {{ tab: TabRecord, kept?: WorkRecord }} Farewell
 */

/**
 * What the page before this one left as it ended, and only once. A duplicated tab has the same history and the
 * same sessionStorage, but the page that it was copied from has not ended.
 * @returns {Farewell | null}
 */
function takeFarewell() {
  try {
    const text = sessionStorage.getItem(FAREWELL);
    sessionStorage.removeItem(FAREWELL);
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}

/** @param {Farewell} farewell */
function leaveFarewell(farewell) {
  try {
    sessionStorage.setItem(FAREWELL, JSON.stringify(farewell));
    return true;
  } catch {
    return false;
  }
}

/** Keeps this tab's work: in memory for the next session of the server, and in the browser for the next page. */
class Keeper extends EventTarget {
  tab = newKey();
  /** @type {WorkRecord | null} */
  kept = null;
  /** @type {GraphRecord | null} */
  graph = null;
  /** @type {WorkRecord | null} What the database is known to have. */
  written = null;
  /** @type {"" | "storage_refused" | "storage_full"} */
  trouble = "";
  isForgotten = false;
  timer = 0;

  /** Takes up the work of the page that was here before, if there was one. */
  async start() {
    const left = takeFarewell();
    // Chromium drops the history entry's state if the address changes while a reload is under way.
    const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (left && arrival?.type === "reload") address.tab ??= left.tab.key;
    const before = address.tab;
    const farewell = left?.tab.key === before ? left : null;
    if (farewell) this.tab = farewell.tab.key;
    outbox.onWaiting = () => this.save();
    addEventListener("pagehide", () => this.end());
    addEventListener("pageshow", takeFarewell);
    addEventListener("focus", () => (this.written = null)); // another tab may have removed our records
    document.addEventListener("visibilitychange", () => document.hidden && this.timer && this.save());
    if (!before) return;
    try {
      /** @type {TabRecord | undefined} */
      const tab = farewell?.tab ?? (await transact("readonly", ({ tabs }) => tabs.get(before))).result;
      if (!tab) return;
      this.kept = farewell?.kept ?? (await transact("readonly", ({ works }) => works.get(tab.graph))).result ?? null;
      if (!this.kept) return;
      address.step = tab.step;
      outbox.waiting.unshift(...tab.waiting);
    } catch (error) {
      this.tab = newKey(); // what could not be read must not be written over
      this.report(error);
    }
  }

  /** @returns {Action} What a new session must hear first. */
  opening() {
    return { do: "open", link: address.read(), work: this.kept?.work, parts: this.kept?.parts, step: address.step };
  }

  /** @param {Snapshot} snapshot */
  take({ revision, work, names, parts, summary }) {
    if (revision === outbox.revision) return this.save();
    outbox.revision = revision;
    const [before, left] = [this.kept, this.graph];
    const key = `${this.tab}/${work.sheet.graph}`;
    const texts = names.map((name) => [name, parts[name] ?? before?.parts[name]]);
    this.kept = { key, work, parts: Object.fromEntries(texts) };
    const content = [work.sheet.draft, ...work.scenarios].join();
    const { tab } = this;
    this.graph = { ...summary, key, tab, content, scenarios: work.scenarios.length, time: Date.now(), step: 0 };
    if (!this.trouble) address.setTab(tab);
    this.save(left?.kind === "sample" && left.key !== key ? left.key : null).then(() => this.announce());
  }

  stepped() {
    if (!this.timer) this.timer = setTimeout(() => this.save(), STEP_DELAY_MS);
  }

  /** @param {string | null} [unwanted] the key of a sample that was left as it came */
  async save(unwanted) {
    clearTimeout(this.timer);
    this.timer = 0;
    const { kept, graph } = this;
    if (!kept || !graph || this.isForgotten) return;
    const tab = this.tabRecord(kept);
    try {
      await transact("readwrite", ({ tabs, graphs, works }) => {
        if (kept !== this.written) works.put(kept);
        graphs.put({ ...graph, step: tab.step });
        tabs.put(tab);
        if (unwanted) for (const store of [graphs, works]) store.delete(unwanted);
      });
      this.written = kept;
      address.setTab(this.tab);
      this.report(null);
    } catch (error) {
      if (address.parameters) address.setTab(null); // the link is now newer than the stored work
      this.report(error);
    }
  }

  /**
   * @param {WorkRecord} kept
   * @returns {TabRecord}
   */
  tabRecord(kept) {
    const waiting = outbox.waiting.filter((action) => !action.ticket); // a reload should start no download
    return { key: this.tab, graph: kept.key, time: Date.now(), step: address.step, waiting };
  }

  /** The browser may drop a write to the database that is under way. sessionStorage is small, but certain. */
  end() {
    document.activeElement?.dispatchEvent(new Event("blur")); // a name is sent only when its field is left
    const { kept } = this;
    if (!kept || this.isForgotten) return;
    this.save();
    if (address.isLeaving) return; // for another link, which starts its own work
    const tab = this.tabRecord(kept);
    if (kept === this.written || !leaveFarewell({ tab, kept })) leaveFarewell({ tab });
  }

  /** @param {unknown} error */
  report(error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    const trouble = isFull ? "storage_full" : error ? "storage_refused" : "";
    if (trouble === this.trouble) return;
    this.trouble = trouble;
    this.announce();
  }

  announce() {
    this.dispatchEvent(new Event("change"));
  }
}

export const keeper = new Keeper();
