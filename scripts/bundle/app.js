// dist/app.html: the page with its style, its script and its workers in one file.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { COLOURS } from "../../dist/report/styles.js";
import { markup } from "../../dist/report/markup.js";
import { bundlePortable, bundleThread, scriptModule, textModule } from "./embedded.js";
import { licences } from "./notices.js";

const read = (path) => readFileSync(path, "utf8");

/** No request of any kind is allowed. Workers and the report's frame inherit this. */
function policy(script) {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri about:",
    "form-action 'none'",
  ].join("; ");
}

export async function writeApp() {
  const modules = new Map([
    ["#embedded/app-thread", scriptModule(await bundleThread("src/app/worker/main.ts"))],
    ["#embedded/example-table", textModule(read("instances/examples/campaigns.csv"))],
  ]);
  const code = await bundlePortable("src/app/page/main.ts", { modules: (id) => modules.get(id) });
  // These would end the element early, or late. They can only stand in strings.
  const script = code.replace(/<(?=\/?script|!--)/gi, "\\x3c");
  const parts = {
    policy: policy(script),
    style: `<style>${COLOURS}\n${read("src/app/page.css")}</style>`,
    script: `<script>${script}</script>`,
    version: JSON.parse(read("package.json")).version,
    licences: markup`${licences()}`.source,
  };
  const page = read("src/app/page.html").replace(
    /(?:<!-- )?\{\{(\w+)\}\}(?: -->)?/g,
    (_, name) => parts[name],
  );
  writeFileSync("dist/app.html", page);
}
