import css from "@eslint/css";
import js from "@eslint/js";
import esX from "eslint-plugin-es-x";
import globals from "globals";
import { tooNewGlobals, tooNewMembers } from "./scripts/too_new.js";

const message = "It is too new for the browsers in rmwa_viz/export/browsers.json.";
const TOP_LEVEL = ":matches(Program, Program > ExportNamedDeclaration)";
const BROWSER_NAME = `[id.name=/^(${Object.keys(globals.browser).join("|")})$/]`;

// What player/bundle.py cannot see by itself.
const BUNDLE_RULES = [
  {
    selector: `${TOP_LEVEL} > ${BROWSER_NAME}, ${TOP_LEVEL} > VariableDeclaration > ${BROWSER_NAME}`,
    message: "The modules share one scope, so this name would hide the browser's own from all of them.",
  },
  {
    selector: `${TOP_LEVEL} > VariableDeclaration[declarations.length>1]`,
    message: "Declare one name at a time at the top level.",
  },
];

export default [
  { ignores: [".venv/", "build/", "dist/"] },
  { files: ["**/*.js"], ...js.configs.recommended },
  { files: ["tests/**/*.js", "benchmarks/**/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["rmwa_viz/**/*.js"],
    languageOptions: { globals: { ...globals.browser, STYLE: "readonly", vis: "readonly" } },
    rules: { "no-restricted-syntax": ["error", ...BUNDLE_RULES] },
  },

  // The player is also the exported page, which must work in old browsers.
  {
    files: ["rmwa_viz/player/**/*.js"],
    plugins: { "es-x": esX },
    rules: {
      ...esX.configs["flat/restrict-to-es2021"].rules,
      "es-x/no-regexp-lookbehind-assertions": "error",
      "es-x/no-weakrefs": "error",
      "no-restricted-globals": ["error", ...tooNewGlobals.map((name) => ({ name, message }))],
      "no-restricted-properties": ["error", ...tooNewMembers.map((property) => ({ property, message }))],
      "no-restricted-syntax": [
        "error",
        ...BUNDLE_RULES,
        { selector: String.raw`Literal[value=/:(is|where|has)\(|:not\([^)]*,/]`, message },
      ],
    },
  },
  {
    files: ["rmwa_viz/player/**/*.css"],
    language: "css/css",
    plugins: { css },
    rules: {
      // Baseline 2020 is what Chrome 87, Safari 14.0 and Firefox 84 share. Put anything newer inside @supports.
      // The exceptions only decorate: a browser that ignores them loses nothing.
      // The rule cannot see `gap` in a flex box: set it in the same rule as `display`, for old_browsers.js to find.
      "css/use-baseline": [
        "error",
        {
          available: 2020,
          allowProperties: ["accent-color", "outline", "scrollbar-width", "scroll-behavior"],
          allowSelectors: ["focus-visible"],
        },
      ],
      // Two that the rule above lets through.
      "no-restricted-syntax": [
        "error",
        { selector: "PseudoClassSelector[name=not] > SelectorList[children.length>1]", message },
        { selector: "FeatureRange", message },
      ],
    },
  },
];
