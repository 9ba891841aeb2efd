import { expect, test, vi } from "vitest";
import type { InfopayFault } from "../../src/index.ts";
import { Company } from "./company.ts";

const m = new Company();

test.each<[InfopayFault, unknown, number]>([
  [{ fault: "drop_request" }, "dropped", 0],
  [{ fault: "drop_reply" }, "dropped", 1],
  [{ fault: "http_error", status: 429 }, { status: 429, text: "" }, 0],
  [{ fault: "http_error", acts: true }, { status: 500, text: "" }, 1],
  [{ fault: "html_error" }, { status: 504, text: expect.stringContaining("<html") }, 0],
  [{ fault: "html_error", status: 200, acts: true }, { status: 200, text: expect.stringContaining("<html") }, 1],
])("%o strikes its call once", async (fault, outcome, made) => {
  m.infopay.inject({ ...fault, call: "erp.createPayment" });
  expect((await m.erp("/api/accounts")).status).toBe(200);
  expect(await m.pay().catch(() => "dropped")).toEqual(outcome);
  expect(m.infopay.outgoingPayments()).toHaveLength(made);
  expect(m.infopay.requests().at(-1)).toMatchObject({ call: "erp.createPayment", status: made ? 201 : undefined });
  expect((await m.pay()).status).toBe(201);
});

test("a delayed reply is held after the payment is made", async () => {
  m.infopay.inject({ fault: "delay", delayMs: 600_000 });
  const reply = m.pay().catch(() => "never came");
  await vi.waitFor(() => {
    expect(m.infopay.outgoingPayments()).toHaveLength(1);
  });
  await m.sandbox.close();
  expect(await reply).toBe("never came");
});

test("a lasting fault ends when it is cleared", async () => {
  m.infopay.inject({ fault: "http_error", times: Infinity });
  expect([(await m.pay()).status, (await m.send("POST", "/v1/api/sessions", {})).status]).toEqual([500, 500]);
  m.infopay.clearFaults();
  expect((await m.pay()).status).toBe(201);
});

test.each([
  ["call must be", '{ "fault": "drop_reply", "call": "payment" }'],
  ["needs delayMs", '{ "fault": "delay" }'],
  ["status must be", '{ "fault": "http_error", "status": 204 }'],
  ["go with", '{ "fault": "drop_request", "acts": true }'],
])("a wrong fault is refused with: %s", (message, fault) => {
  expect(() => {
    m.infopay.inject(JSON.parse(fault));
  }).toThrow(message);
});
