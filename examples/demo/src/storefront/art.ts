import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("art/", import.meta.url);

const DRAWINGS = new Map(
  readdirSync(FOLDER).map((file) => [file.replace(".svg", ""), readFileSync(new URL(file, FOLDER), "utf8")]),
);

/** A product's drawing as SVG. One that was added in the admin is shown as a parcel. */
export function drawing(handle: string): string {
  return DRAWINGS.get(handle) ?? DRAWINGS.get("parcel") ?? "";
}
