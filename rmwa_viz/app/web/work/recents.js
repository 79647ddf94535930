// The graphs that this browser keeps, from all its tabs.

import { address } from "./address.js";
import { transact } from "./database.js";
import { keeper } from "./keeper.js";
import { outbox } from "./outbox.js";

const KEPT_TABS = 50;
const KEPT_UNEDITED = 12;

/** @typedef {import("./keeper.js").GraphRecord} GraphRecord */

/**
 * @template {{ time: number }} T
 * @param {T[]} records
 */
function newestFirst(records) {
  return records.sort((a, b) => b.time - a.time);
}

/** @param {GraphRecord} graph */
function isHandMade({ kind, scenarios }) {
  return kind === "edited" || scenarios > 0;
}

/** @returns {Promise<GraphRecord[]>} */
async function storedGraphs() {
  return newestFirst((await transact("readonly", ({ graphs }) => graphs.getAll())).result);
}

/** @param {string[]} keys */
function removeGraphs(keys) {
  return transact("readwrite", ({ graphs, works }) => {
    for (const key of keys) for (const store of [graphs, works]) store.delete(key);
  });
}

/** Without the open graph, untouched samples, and copies. Empty if the browser keeps nothing. */
export async function recentGraphs() {
  const seen = new Set([keeper.graph?.content]);
  const graphs = await storedGraphs().catch(() => []);
  return graphs.filter((graph) => {
    const isWanted = graph.key !== keeper.graph?.key && (isHandMade(graph) || graph.kind === "loaded");
    return isWanted && !seen.has(graph.content) && seen.add(graph.content);
  });
}

/** @param {GraphRecord} graph */
export async function openRecent({ key, tab, step }) {
  document.documentElement.dataset.rmwaBusy = "true";
  const record = await transact("readonly", ({ works }) => works.get(key)).catch(() => null);
  const { work, parts } = record?.result ?? {};
  outbox.send({ do: "recent", work: work ?? null, parts, step, copy: tab !== keeper.tab });
}

/** @param {GraphRecord} graph */
export async function forgetGraph({ content }) {
  const copies = (await storedGraphs()).filter((each) => each.content === content && each.key !== keeper.graph?.key);
  await removeGraphs(copies.map(({ key }) => key));
  await keeper.save(); // there may be room now
  keeper.announce();
}

/** The open work goes too, since its undo history holds earlier graphs. */
export async function forgetEverything() {
  keeper.isForgotten = true;
  await transact("readwrite", (stores) => Object.values(stores).forEach((store) => store.clear()));
  address.startAfresh();
}

/** Drops what can be had again: old samples, and graphs as they were loaded. Never what the user changed. */
export async function tidyStorage() {
  /** @type {import("./keeper.js").TabRecord[]} */
  const tabs = newestFirst((await transact("readonly", (stores) => stores.tabs.getAll())).result);
  const inUse = new Set(tabs.slice(0, KEPT_TABS).map(({ graph }) => graph));
  const spare = (await storedGraphs()).filter((graph) => !inUse.has(graph.key) && !isHandMade(graph));
  const loaded = spare.filter(({ kind }) => kind === "loaded").slice(0, KEPT_UNEDITED);
  const dropped = spare.filter((graph) => !loaded.includes(graph)).map(({ key }) => key);
  await removeGraphs(dropped);
  await transact("readwrite", (stores) => {
    for (const { key, graph } of tabs) if (dropped.includes(graph)) stores.tabs.delete(key);
  });
}
