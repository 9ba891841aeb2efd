import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readEnvFile } from "../../src/base/env-file.ts";

const folder = mkdtempSync(join(tmpdir(), "stotinka-env-"));
afterAll(() => {
  rmSync(folder, { recursive: true });
});

function read(content: string | Buffer) {
  writeFileSync(join(folder, ".env"), content);
  return readEnvFile(join(folder, ".env"));
}

const FILE = "# Магазин\nNAME=Пример ООД\nSECRET=s3cret\n";
const PEM = "-----BEGIN PRIVATE KEY-----\nTUlJRQ\nQUJD==\n-----END PRIVATE KEY-----";

test.each([
  ["UTF-8", FILE],
  ["a byte-order mark", `\uFEFF${FILE}`],
  ["CRLF", FILE.replaceAll("\n", "\r\n")],
  ["CR", FILE.replaceAll("\n", "\r")],
  ["UTF-16", Buffer.from(`\uFEFF${FILE}`, "utf16le")],
  ["unmarked UTF-16", Buffer.from(FILE, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${FILE}`, "utf16le").swap16()],
  ["a comment in an old code page", Buffer.concat([Buffer.from([0x23, 0xcc, 0xe0, 0x0a]), Buffer.from(FILE)])],
])("reads a file saved with %s", (_, content) => {
  expect(read(content)).toEqual({ NAME: "Пример ООД", SECRET: "s3cret" });
});

test.each([
  ["export A=1", "1"],
  ["  A = one two  ", "one two"],
  ["A=", ""],
  ["A= # none", ""],
  ["A=1 # why", "1"],
  ["A=pa#ss=$B", "pa#ss=$B"],
  ["A=#1", "#1"],
  ['A=" x # y " # why', " x # y "],
  ['A="say \\"hi\\"\\n"', 'say "hi"\n'],
  ["A='a\\nb'", "a\\nb"],
  ["A=“curled”", "curled"],
  ['A="C:\\new\\root.pem"', "C:\\new\\root.pem"],
  ['A="C:\\\\new\\\\root.pem"', "C:\\new\\root.pem"],
  ["A=0\nPASSED_ON\nA=1", "1"],
  [`A="${PEM}"`, PEM],
  [`A=${PEM}\n${PEM}`, `${PEM}\n${PEM}`],
])("reads %j", (line, value) => {
  expect(read(`${line}\nB=2`)).toEqual({ A: value, B: "2" });
});

test.each([
  ["an open quote", 'A=1\nB="s3cret\nC="3"', /line 2: a quote is not closed/],
  ["a stray line", "A=1\n\ns3cret", /line 3: it is not NAME=value/],
  ["an old code page", Buffer.from("A=s3cret\xcc\xe0", "latin1"), /line 1: .*Save the file as UTF-8/],
  ["two encodings", Buffer.concat([Buffer.from("A=1\n"), Buffer.from("B=s3cret", "utf16le")]), /one encoding/],
  ["too much", "A=s3cret\n".repeat(40_000), /larger than 256 KiB/],
])("names the cause, and no value, for %s", (_, content, message) => {
  expect(() => read(content)).toThrow(message);
  expect(() => read(content)).not.toThrow(/s3cret/);
});

test("says where it looked for a file that is not there", () => {
  expect(() => readEnvFile("missing.env")).toThrow(`(ENOENT). A relative path starts at ${process.cwd()}`);
  expect(() => readEnvFile(folder)).toThrow("not a file");
});
