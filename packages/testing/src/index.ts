export { launchBrowser } from "./browser.ts";
export type { DatabaseServer } from "./database-server.ts";
export { type Folder, makeFolder } from "./folder.ts";
export { hasMariaDb, startMariaDb } from "./mariadb.ts";
export { hasNginx, startNginx } from "./nginx.ts";
export { hasOpenSsl } from "./openssl.ts";
export { freePort, isFree } from "./port.ts";
export { startPostgres } from "./postgres.ts";
export { processTable } from "./process-table.ts";
export {
  answers,
  runProcess,
  startProcess,
  type Exit,
  type ProcessOptions,
  type RunningProcess,
  type RunningServer,
} from "./process.ts";
export { shopifyAddresses } from "./shopify-addresses.ts";
