import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Page, parseMarkdown, type Sample } from "./markdown.mjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const GENERATED = new Set(["node_modules", "dist", ".git", ".medusa", ".turbo"]);

function filesIn(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { withFileTypes: true })
    .filter(({ name }) => !GENERATED.has(name))
    .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}${entry.name}/`) : [folder + entry.name]));
}

/** From the repository's root, as all paths here are. */
export const FILES = filesIn("");

export const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

export type Doc = Page & { path: string };

/** Gives a sample's faults. */
export type Check = (sample: Sample, doc: Doc) => string[] | Promise<string[]>;

export const docOf = (path: string, text = read(path)): Doc => ({ path, ...parseMarkdown(text) });
