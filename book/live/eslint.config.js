import js from "@eslint/js";
import globals from "globals";

const asMarkup = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "A reader's text must stay text.",
}));

export default [
  { ignores: ["vendor/codemirror.js", "vendor/xterm.js"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  { files: ["script/*.js", "*.js"], rules: { "no-restricted-properties": ["error", ...asMarkup] } },
  { files: ["tests/*.js", "vendor/make.js"], languageOptions: { globals: globals.node } },
];
