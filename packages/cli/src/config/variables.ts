import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { readEnvFile } from "@stotinka/core/internal";
import type { Session } from "../session.ts";

/** The settings, by name. One that is empty is left out. */
export type Variables = ReadonlyMap<string, string>;

/** The environment wins over ./.env, as in a shop. A file that was named wins over the environment. */
export function readVariables({ env, cwd, configFile }: Session): Variables {
  const path = resolve(cwd, configFile ?? ".env");
  const file = configFile !== undefined || existsSync(path) ? readEnvFile(path) : {};
  const all = configFile === undefined ? { ...file, ...env } : { ...env, ...file };
  return new Map(Object.entries(all).flatMap(([name, value = ""]) => (value.trim() === "" ? [] : [[name, value]])));
}
