import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";

export interface ProcessRow {
  readonly pid: number;
  readonly parent: number;
  readonly command: string;
}

type Row = ProcessRow & { readonly state: string };

/** The machine's processes, without those that have ended and wait to be collected. */
export function processTable(): ProcessRow[] {
  // A small Linux has no `ps`.
  const rows = process.platform === "linux" ? readdirSync("/proc").flatMap(fromProc) : fromPs();
  return rows.filter(({ state }) => !state.startsWith("Z"));
}

function fromProc(name: string): Row[] {
  if (!/^\d+$/.test(name)) return [];
  try {
    const stat = readFileSync(`/proc/${name}/stat`, "utf8");
    // The program's name comes first, in brackets, and may hold any character.
    const [state = "", parent] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    const command = readFileSync(`/proc/${name}/cmdline`, "utf8").replaceAll("\0", " ").trim();
    return [{ pid: Number(name), parent: Number(parent), state, command }];
  } catch {
    // It ended since the folder was listed.
    return [];
  }
}

function fromPs(): Row[] {
  return execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .map(([pid, parent, state = "", ...args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      state,
      command: args.join(" "),
    }));
}
