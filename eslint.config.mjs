import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** The folders of the core, each with those that it may import. */
const LAYERS = {
  base: [],
  model: ["base"],
  gateways: ["model", "base"],
  ledger: ["model", "base"],
  engine: ["ledger", "model", "base"],
  platform: ["engine", "model", "base"],
  web: ["engine", "ledger", "model", "base"],
  office: ["engine", "ledger", "model", "base"],
};

/**
 * @param {string} files
 * @param {{ regex: string, message: string }[]} patterns
 * @returns {import("eslint").Linter.Config}
 */
function forbidImports(files, patterns) {
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const OWN_NAME = { regex: "^@stotinka/", message: "The core imports its own files by relative path, and no sibling." };

const importDirection = [
  forbidImports("packages/core/src/*.ts", [
    OWN_NAME,
    { regex: "^\\./gateways/", message: "A gateway has its own entry point, and the engine never names one." },
  ]),
  forbidImports("packages/core/src/internal/*.ts", [OWN_NAME]),
  ...Object.entries(LAYERS).map(([layer, allowed]) => {
    const forbidden = Object.keys(LAYERS).filter((other) => ![layer, ...allowed].includes(other));
    const message = `${layer} may import only ${[layer, ...allowed].join(", ")}.`;
    return forbidImports(`packages/core/src/${layer}/**`, [
      OWN_NAME,
      { regex: `^(\\.\\./)+((${forbidden.join("|")}|internal)/|index\\.ts$)`, message },
    ]);
  }),
  forbidImports("packages/core/src/office/browser/**", [
    { regex: "^(?!\\./)", message: "This folder runs in browsers, and imports only its own files." },
  ]),
  forbidImports("packages/sandbox/src/**", [
    {
      regex: "^@stotinka/core|^(\\.\\./)+(packages/)?core/",
      message: "The sandbox shares no code with the core, or a mistake would agree with itself.",
    },
  ]),
];

export default defineConfig(
  globalIgnores(["**/dist/", "**/.medusa/", "**/.turbo/"]),
  {
    files: ["**/*.{ts,tsx,mts,mjs}"],
    extends: [js.configs.recommended, tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      eqeqeq: ["error", "smart"],
      // The compiler knows the globals, also in the scripts.
      "no-undef": "off",
      "no-restricted-properties": [
        "error",
        { object: "URL", property: "canParse", message: "On Node 20 it can refuse a valid host. Use isUrl." },
      ],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      "@typescript-eslint/restrict-template-expressions": [
        "error",
        { allowNumber: true, allowAny: false, allowBoolean: false, allowNullish: false, allowRegExp: false },
      ],
    },
  },
  {
    files: ["**/*.{ts,tsx,mts}"],
    ignores: ["**/test/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": "error",
      "@typescript-eslint/no-unsafe-type-assertion": "error",
    },
  },
  {
    // Tests read untyped JSON, from stores and from vector files.
    files: ["**/test/**/*.{ts,mts}"],
    rules: {
      "@typescript-eslint/no-unsafe-argument": "off",
      "@typescript-eslint/no-unsafe-assignment": "off",
      "@typescript-eslint/no-unsafe-call": "off",
      "@typescript-eslint/no-unsafe-member-access": "off",
      "@typescript-eslint/no-unsafe-return": "off",
    },
  },
  // The types of Vendure's dashboard are not in the workspace. `npm run test:dashboard` checks against them.
  { files: ["packages/vendure-plugin/dashboard/**", "checks/**"], extends: [tseslint.configs.disableTypeChecked] },
  importDirection,
);
