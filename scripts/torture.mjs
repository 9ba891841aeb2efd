import { prepare } from "./prepare.mjs";
import { run } from "./run.mjs";

await prepare();
process.env.TSX_TSCONFIG_PATH = "packages/torture/tsconfig.json";
await run(process.execPath, ["--import", "tsx", "packages/torture/src/main.ts", ...process.argv.slice(2)]);
