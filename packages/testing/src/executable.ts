import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Every copy of these programs that is on the PATH or in one of the further folders, in the order of the names. */
export function findExecutables(names: readonly string[], folders: readonly string[] = []): string[] {
  const searched = [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), ...folders];
  return names.flatMap((name) => searched.map((folder) => join(folder, name))).filter((path) => existsSync(path));
}

export function findExecutable(names: readonly string[], folders: readonly string[] = []): string | undefined {
  return findExecutables(names, folders)[0];
}
