// The names that the exported page's oldest browsers lack, by MDN's compatibility data.
import compat from "@mdn/browser-compat-data" with { type: "json" };
import oldest from "../rmwa_viz/export/browsers.json" with { type: "json" };

// ESLint knows no types, so a member goes by its name. With every interface counted, too many would clash with ours.
const INTERFACES_IN_USE =
  /^(Window|Navigator|Node|Element|HTML\w*Element|Document|DOMTokenList|CanvasRenderingContext2D|Path2D|TextMetrics|(Mouse|Pointer|Keyboard|Wheel|UI)?Event|MediaQueryList|FontFaceSet|CSSStyle(Sheet|Rule))$/;
const BUILTINS_IN_USE = /^(Array|String|Object|Map|Set|Promise|Number|Math|RegExp|JSON)$/;
const OUR_OWN = ["ink", "loading", "share", "show"];

function isOldEnough({ __compat: { support } }) {
  const version = (text) => parseFloat(String(text).replace("≤", ""));
  return Object.entries(oldest).every(([browser, since]) =>
    [support[browser]]
      .flat()
      .some(
        (entry) =>
          version(entry.version_added) <= version(since) && !entry.prefix && !entry.alternative_name && !entry.flags,
      ),
  );
}

/** The names under which no feature is old enough. */
function tooNew(features) {
  const usable = new Set(features.filter(([, feature]) => isOldEnough(feature)).map(([name]) => name));
  return [...new Set(features.map(([name]) => name))].filter((name) => !usable.has(name));
}

function members(group, pattern) {
  return Object.entries(group)
    .filter(([owner]) => pattern.test(owner))
    .flatMap(([, features]) => Object.entries(features))
    .filter(([name]) => name !== "__compat")
    .map(([name, feature]) => [name.replace(/_static$/, ""), feature]);
}

export const tooNewMembers = tooNew([
  ...members(compat.api, INTERFACES_IN_USE),
  ...members(compat.javascript.builtins, BUILTINS_IN_USE),
]).filter((name) => !OUR_OWN.includes(name));

export const tooNewGlobals = tooNew([...Object.entries(compat.api), ...members(compat.api, /^Window$/)]);
