const js = require("@eslint/js"), globals = require("globals");

/* The page's scripts share one scope, in which tsc finds any undefined name. */
module.exports = [
  js.configs.recommended,
  {files: ["templates/**"], languageOptions: {sourceType: "script"}, rules: {"no-undef": "off"}},
  {files: ["tests/**"], languageOptions: {globals: {...globals.node, ...globals.browser}}},
];
