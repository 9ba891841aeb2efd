export type { Admin } from "./admin.ts";
export type { Office } from "./office.ts";
