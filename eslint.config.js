import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  { files: ["scripts/**", "tests/**"], languageOptions: { globals: globals.node } },
  {
    files: ["scripts/watch/page.js", "web/**", "tests/**"],
    languageOptions: { globals: globals.browser },
  },
];
