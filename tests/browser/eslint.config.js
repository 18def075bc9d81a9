import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  // The tests need these too, for the functions that they run in a page.
  { languageOptions: { globals: globals.browser } },
  { files: ["tests/browser/**"], languageOptions: { globals: globals.nodeBuiltin } },
];
