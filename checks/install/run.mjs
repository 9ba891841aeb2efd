// `npm run test:install`: installs the packages outside the checkout as the guides say, and takes a payment on each.
import { prepare } from "../../scripts/prepare.mjs";
import { run } from "../../scripts/run.mjs";

await prepare("packages/*");
// The root's tsconfig.json points at the sources, and this checks the builds.
process.env.TSX_TSCONFIG_PATH = "tsconfig.base.json";
await run(process.execPath, ["--import", "tsx/esm", "checks/install/main.ts", ...process.argv.slice(2)]);
