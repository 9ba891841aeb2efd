import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of these programs that is on the PATH or in one of the further folders. */
export function findExecutable(names: readonly string[], folders: readonly string[] = []): string | undefined {
  const searched = [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), ...folders];
  return names.flatMap((name) => searched.map((folder) => join(folder, name))).find((path) => existsSync(path));
}
