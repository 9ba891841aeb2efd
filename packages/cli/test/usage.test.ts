import { expect, test } from "vitest";
import { newUser } from "./support.ts";

test("every command has help with examples and exit codes, and no option for a secret", async () => {
  const { stotinka } = newUser();
  const commands: string[][] = [[]];
  for (const command of commands) {
    const { code, stdout } = await stotinka([...command, "--help"]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/--json[^]*Examples:\n {2}stotinka [^]*Exit codes:/)]);
    expect(stdout).not.toMatch(/--\S*(pass|secret|token|key)\S* </i);
    const listed = /Commands:\n([^]*?)\n\n/.exec(stdout)?.[1] ?? "";
    for (const [, name = ""] of listed.matchAll(/^ {2}(?!help)(\w+)/gm)) commands.push([...command, name]);
  }
  expect(commands).toHaveLength(21);
});

test("wrong usage exits with 2, is JSON on request, and does not repeat a secret or an escape", async () => {
  const { stotinka } = newUser();
  const secret = await stotinka("keys import a.p12 --password=hunter2 --json");
  expect([secret.code, secret.json().error.code]).toEqual([2, "usage"]);
  expect(secret.stderr).toMatch(/unknown option '--password'/);
  expect(secret.stderr).not.toContain("hunter2");
  for (const line of [
    "\u001B[2J",
    "keys inspect \u001B[2J",
    "payments list --from 2027-02-30",
    "payments list --from 01/02/2027",
  ]) {
    const { code, stderr } = await stotinka(line);
    expect([code, stderr.includes("\u001B")]).toEqual([2, false]);
  }
  expect((await stotinka("doctor --config none.env")).code).toBe(2);
});
