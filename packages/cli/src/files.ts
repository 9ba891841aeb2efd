import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { StotinkaError } from "@stotinka/core";
import { systemCode } from "@stotinka/core/internal";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
  ENOTDIR: "a part of its path is no folder",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
  EEXIST: "it already exists, and nothing is ever overwritten. Move it away, or choose another --out",
};

export function fileFault(path: string, verb: "read" | "written", error: unknown): StotinkaError {
  const code = systemCode(error) ?? "unknown";
  return new StotinkaError("invalid_input", `${path} cannot be ${verb}: ${CAUSES[code] ?? code}.`);
}

/** A file that the user named, whole. */
export function readInput(path: string, maxKiB: number): Buffer {
  let fault: string;
  try {
    const stats = statSync(path);
    if (stats.isFile() && stats.size > 0 && stats.size <= maxKiB * 1024) return readFileSync(path);
    fault = !stats.isFile() ? "is not a file" : stats.size === 0 ? "is empty" : `is larger than ${maxKiB} KiB`;
  } catch (error) {
    throw fileFault(path, "read", error);
  }
  throw new StotinkaError("invalid_input", `${path} ${fault}. Check that it is the right one.`);
}

/** Opens a new file that only its owner can read. It fails on anything that is there, a dangling link included. */
export function openNew(path: string): number {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    return openSync(path, "wx", 0o600);
  } catch (error) {
    throw fileFault(path, "written", error);
  }
}

/** Writes new files through to the disk: all of them, or none. */
export function writeNew(files: readonly (readonly [path: string, content: string | Uint8Array])[]): void {
  const made: string[] = [];
  try {
    for (const [path, content] of files) {
      const descriptor = openNew(path);
      made.push(path);
      try {
        writeFileSync(descriptor, content);
        fsyncSync(descriptor);
      } catch (error) {
        throw fileFault(path, "written", error);
      } finally {
        closeSync(descriptor);
      }
    }
  } catch (error) {
    for (const path of made) rmSync(path, { force: true });
    throw error;
  }
}
