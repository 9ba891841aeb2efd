import { prepare } from "./prepare.mjs";
import { run } from "./run.mjs";

await prepare();
// The root's tsconfig.json points at the sources, and a shop runs the built packages.
process.env.TSX_TSCONFIG_PATH = "tsconfig.base.json";
await run(process.execPath, ["--import", "tsx/esm", "bench/run.ts", ...process.argv.slice(2)]);
