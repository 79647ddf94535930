import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv/", "build/", "dist/"] },
  { files: ["**/*.js"], ...js.configs.recommended },
  {
    files: ["rmwa_viz/**/*.js"],
    languageOptions: { globals: { ...globals.browser, STYLE: "readonly", vis: "readonly" } },
  },
];
