import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
// The commands load it when they run. Here, its compiling does not count against the first test.
import "@stotinka/core";
import { strToU8, zipSync } from "fflate";
import { onTestFinished } from "vitest";
import { run } from "../src/run.ts";

export const IBANS = ["BG80BNBG96611020345678", "DE89370400440532013000", "GB29NWBK60161331926819"] as const;

export type Env = Record<string, string | undefined>;

interface RunOptions {
  env?: Env;
  /** Makes it a terminal. Each answer is typed once its question has shown. */
  answers?: [question: string, keys: string][];
  /** Sees all that has been printed so far. */
  watch?: (stdout: string, interrupt: () => void) => void;
}

/** A user with an empty folder, who runs the command in this process. */
export function newUser(env: Env = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "stotinka-cli-"));
  onTestFinished(() => {
    rmSync(cwd, { recursive: true, force: true });
  });

  async function stotinka(line: string | string[], { answers, watch, ...options }: RunOptions = {}) {
    const printed = { stdout: "", stderr: "" };
    const isTTY = answers !== undefined;
    const stdin = Object.assign(new PassThrough(), { isTTY, setRawMode: () => undefined });
    let interrupt: () => void = () => undefined;
    const screen = (name: keyof typeof printed) => {
      const stream = new Writable({
        write(chunk: Buffer, _, done) {
          printed[name] += chunk.toString();
          if (name === "stdout") watch?.(printed.stdout, interrupt);
          const [question, keys] = answers?.[0] ?? [];
          if (question !== undefined && chunk.includes(question)) {
            answers?.shift();
            setImmediate(() => stdin.write(keys));
          }
          done();
        },
      });
      return Object.assign(stream, { isTTY, columns: 200, rows: 50 });
    };
    const code = await run(typeof line === "string" ? line.split(" ") : line, {
      ...{ cwd, stdin, stdout: screen("stdout"), stderr: screen("stderr") },
      env: { HOME: cwd, ...env, ...options.env },
      onInterrupt: (stop) => (interrupt = stop),
    });
    return { code, ...printed, json: () => JSON.parse(printed.stdout) };
  }

  const path = (name: string) => join(cwd, name);
  const save = (name: string, content: string | Uint8Array) => {
    writeFileSync(path(name), content);
  };
  return { cwd, stotinka, path, save };
}

type Cell = string | number | { stored: string } | null;

/** A workbook by hand, so that a test decides what is stored. */
export function workbook(sheets: Record<string, Cell[][]>, rowAttributes: Record<number, string> = {}) {
  const cell = (value: Cell, place: string) => {
    if (value === null) return "";
    if (typeof value === "string") return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
    return `<c r="${place}"><v>${typeof value === "number" ? value : value.stored}</v></c>`;
  };
  const row = (cells: Cell[], line: number) =>
    `<row r="${line}" ${rowAttributes[line] ?? ""}>${cells.map((value, at) => cell(value, `${"ABCDEFG".charAt(at)}${line}`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${office}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Type="${office}/worksheet" Target="worksheets/sheet${at}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet><sheetData>${rows.map((cells, index) => (cells.length === 0 ? "" : row(cells, index + 1))).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
