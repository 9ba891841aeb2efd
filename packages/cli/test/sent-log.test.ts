import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { StotinkaError } from "@stotinka/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mutate, mutation } from "../../core/test/hostile/mutations.ts";
import { forAll, valueOrRefusal } from "../../core/test/hostile/property.ts";
import { digestOf, SentLog } from "../src/erp/sent-log.ts";
import type { Session } from "../src/session.ts";
import { newUser } from "./support.ts";

const ITEMS = [1, 2, 3].map((number) => digestOf("http://localhost", number));
const ANSWERS = {
  created: () => Promise.resolve({ id: "1", approvalUrl: null }),
  refused: () => Promise.reject(new StotinkaError("gateway_refused", "no")),
  unknown: () => Promise.reject(new StotinkaError("outcome_unknown", "silence")),
};

/** Each call of `open` stands for a new run of the command. */
function newRecord() {
  const { cwd, path } = newUser();
  const open = () => new SentLog({ cwd, env: { STOTINKA_STATE_DIR: cwd } } as unknown as Session);
  const send = (items: string[], answer: keyof typeof ANSWERS, repeats: string[] = []) =>
    valueOrRefusal(() => open().send({ summary: "transfers", items, repeats }, ANSWERS[answer]));
  const empty = () => {
    rmSync(path("sent"), { recursive: true, force: true });
  };
  return { open, send, empty, first: path("sent/000001.json") };
}

test("a later run knows of each sending that was not refused or repeated, once", () => {
  const { open, send, empty } = newRecord();
  const run = fc.record({
    items: fc.array(fc.constantFrom(...ITEMS), { minLength: 1, maxLength: 3 }),
    answer: fc.constantFrom("created", "refused", "unknown"),
    again: fc.boolean(),
  });
  return forAll(
    fc.array(run, { maxLength: 4 }),
    async (runs) => {
      empty();
      const sent: [batch: number, item: string][] = [];
      for (const [index, { items, answer, again }] of runs.entries()) {
        const earlier = again ? open().sendingsOf(items) : [];
        await send(
          items,
          answer,
          earlier.flatMap((each, at) => (each ? [`${each.batch}:${items[at] ?? ""}`] : [])),
        );
        if (answer === "refused") continue;
        for (const item of again ? items : []) {
          const oldest = sent.findIndex(([, other]) => other === item);
          if (oldest >= 0) sent.splice(oldest, 1);
        }
        sent.push(...items.map((item): [number, string] => [index + 1, item]));
      }
      const known = open().sendingsOf([...sent.map(([, item]) => item), ...ITEMS]);
      expect(known.map((each) => each?.batch)).toEqual([
        ...sent.map(([batch]) => batch),
        ...ITEMS.map(() => undefined),
      ]);
    },
    1 / 2,
  );
});

test("a damaged record stops the command, or still knows what was sent and takes the next batch", async () => {
  const { open, send, empty, first } = newRecord();
  await send(ITEMS, "created");
  const whole = readFileSync(first, "utf8");
  await forAll(
    mutation,
    async (how) => {
      empty();
      open();
      writeFileSync(first, mutate(whole, how));
      const log = await valueOrRefusal(open);
      if (log === undefined) return;
      expect(log.sendingsOf(ITEMS).map((each) => each?.batch)).toEqual([1, 1, 1]);
      expect((await send(ITEMS, "created"))?.batch).toBe(2);
    },
    3,
  );
});
