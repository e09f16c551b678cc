import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";
import layers from "./scripts/eslint-layers.js";

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ["src/**/*.ts"],
    plugins: { layers },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // A function without options looks at its next argument, to warn of any, and keeps its signature.
      "prefer-rest-params": "off",
      "layers/direction": "error",
      "layers/no-circle": "error",
    },
  },
  {
    // A browser runs these too. The build refuses their imports from Node, and this its globals.
    files: [
      "src/{app,report,solve,proof,model,bounds,sat,core}/**/*.ts",
      "src/formats/{tables,signals}/**/*.ts",
      "src/studies/{game,generate,tradeoff}/**/*.ts",
    ],
    ignores: ["src/core/platform/node.ts"],
    rules: { "no-restricted-globals": ["error", "Buffer", "process", "setImmediate"] },
  },
  {
    files: ["**/*.js", "**/*.mjs", "**/*.cjs"],
    languageOptions: {
      globals: { console: "readonly", performance: "readonly", process: "readonly", URL: "readonly" },
    },
  },
);
