import { expect, test } from "vitest";
import { send } from "../../src/base/http.ts";
import { pauseAfter } from "../../src/base/retry.ts";
import { created, errorOf, order, scripted } from "./fixtures.ts";

const rules = { safety: "reads", tries: 10, maxTimeoutMs: 60_000, totalMs: 15_000 } as const;

test("an order is sent again with the same bytes and the same track id", async () => {
  const { client, calls } = await scripted((_, index) => (["drop", { status: 503 }] as const)[index] ?? created());
  expect(await client.createOrder(order)).toMatchObject({ phase: "filling" });
  expect(calls).toEqual([calls[0], calls[0], calls[0]]);
});

test.each([
  [400, 1, 1],
  [429, 3, 3],
  [500, 3, 1],
  [502, 3, 3],
  [504, 3, 3],
])("after HTTP %i a question is tried %i times and an order %i", async (status, questions, orders) => {
  const { client, calls } = await scripted(() => ({ status }));
  const errors = [await errorOf(client.isActive()), await errorOf(client.createOrder(order))];
  expect(errors.map(({ failure }) => failure.tries)).toEqual([questions, orders]);
  expect(calls).toHaveLength(questions + orders);
});

test("each try gets twice the time, and the error says how far it went", async () => {
  const { client } = await scripted(() => "hang", { timeoutMs: 50 });
  expect((await errorOf(client.isActive())).failure).toMatchObject({ kind: "timeout", tries: 3, timeoutMs: 200 });
});

test("all tries share one limit", async () => {
  const { client } = await scripted(() => "hang", { timeoutMs: 30_000, totalTimeoutMs: 300, tries: 10 });
  const { failure } = await errorOf(client.isActive());
  expect(failure.tries).toBe(1);
  expect(failure.timeoutMs).toBeLessThanOrEqual(300);
});

test("a wait that does not fit ends the call, and is told to the caller", async () => {
  const { client } = await scripted(() => ({ status: 429, headers: { "retry-after": "3600" } }));
  expect((await errorOf(client.isActive())).failure).toMatchObject({ tries: 1, retryAfterMs: 3_600_000 });
});

test("the pause is what the server asks for, else random and at most two seconds", () => {
  const after = (number: number, headers = {}) =>
    pauseAfter({ number, reply: { status: 503, headers: new Headers(headers) }, elapsedMs: 0 }, rules);
  expect(after(1, { "retry-after": "7" })).toBe(7000);
  expect(after(1, { "retry-after": new Date(Date.now() + 10_000).toUTCString() })).toBeGreaterThan(5000);
  expect(after(1, { "retry-after": "soon" })).toBeLessThan(100);
  const late = Array.from({ length: 100 }, () => after(9) ?? Infinity);
  expect([Math.min(...late) < 1000, Math.max(...late) > 1000, Math.max(...late) < 2000]).toEqual([true, true, true]);
});

test("a call that does not say it is safe to repeat is sent once", async () => {
  const { baseUrl, calls } = await scripted((_, index) => (index === 0 ? { status: 503 } : "drop"));
  const request = { service: "Bank", url: baseUrl, method: "POST", headers: {}, timeoutMs: 5000 } as const;
  expect(await send(request)).toMatchObject({ status: 503 });
  await expect(send(request)).rejects.toThrow(/^gateway_unreachable: Bank did not answer \(\w+\)\. It may still/);
  expect(calls).toHaveLength(2);
});
