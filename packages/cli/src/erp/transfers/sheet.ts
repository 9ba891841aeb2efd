import { stripVTControlCharacters } from "node:util";

/** A number that a spreadsheet holds as one, so that its dot is known to be a decimal point. */
export interface Figure {
  readonly figure: string;
}

export type Cell = string | Figure;

export interface Row {
  /** As an editor or a spreadsheet counts. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

export interface Sheet {
  /** How it was read, for the user. */
  readonly format: string;
  readonly rows: readonly Row[];
  /** Set if commas separate the cells, so that a decimal comma outside quotes splits an amount in two. */
  readonly splitsAtCommas: boolean;
}

export const MAX_TRANSFERS: number = 10_000;

export function textOf(cell: Cell | undefined): string {
  const text = typeof cell === "object" ? cell.figure : (cell ?? "");
  return stripVTControlCharacters(text)
    .replace(/\p{Cf}/gu, "")
    .trim();
}
