import { prepare } from "./prepare.mjs";
import { run } from "./run.mjs";

await prepare();
await run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);
