// For the script that touchtrace puts into a page, and a peer. `.ci/run` installs what this imports.
import { createRequire } from "node:module";

const require = createRequire(new URL("target/node/", import.meta.url));

export default [{
  files: ["crates/web/src/agent/*.js"],
  languageOptions: { sourceType: "script", globals: require("globals").browser },
  rules: require("@eslint/js").configs.recommended.rules,
}, {
  files: ["benches/peers/*.mjs"],
  languageOptions: { globals: require("globals").node },
  rules: require("@eslint/js").configs.recommended.rules,
}];
