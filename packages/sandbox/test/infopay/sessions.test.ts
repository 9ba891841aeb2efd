import { expect, test } from "vitest";
import { MINUTE } from "./company.ts";
import { Merchant } from "./merchant.ts";

const m = new Merchant();

async function states() {
  const checkout = await m.send("POST", "/v1/api/sessions/check", undefined, m.checkoutHeaders);
  const erp = await m.send("POST", "/api/session/check", undefined, m.erpHeaders);
  return [checkout.json.sessionStatus, erp.json.State];
}

async function use() {
  return [(await m.post(m.order())).status, (await m.erp("/api/accounts")).status];
}

test("a session lasts while it is used, and ends after 30 idle minutes", async () => {
  m.sandbox.clock.advance(29 * MINUTE);
  expect(await use()).toEqual([201, 200]);
  m.sandbox.clock.advance(29 * MINUTE);
  expect(await states()).toEqual(["Valid", "Valid"]);
  m.sandbox.clock.advance(MINUTE);
  expect(await states()).toEqual(["Expired", "Expired"]);
  expect(await use()).toEqual([401, 401]);
});

test("sessions end on request, and new ones work", async () => {
  m.infopay.expireSessions();
  expect(await use()).toEqual([401, 401]);
  await m.logIn();
  expect(await use()).toEqual([201, 200]);
});

test("a closed session is gone", async () => {
  expect((await m.send("POST", "/v1/api/sessions/close", undefined, m.checkoutHeaders)).status).toBe(204);
  expect((await m.send("POST", "/api/session/close", undefined, m.erpHeaders)).status).toBe(204);
  expect(await states()).toEqual(["NoSession", "NoSession"]);
});

test("neither the login nor a wrong key opens a call", async () => {
  m.checkoutHeaders = { authorization: `Basic ${btoa(`${m.shop.authId}:${m.shop.authSecret}`)}` };
  m.erpHeaders.SessionKey = "wrong";
  expect(await states()).toEqual(["NoSession", "Invalid"]);
  expect(await use()).toEqual([401, 401]);
});

test("a wrong secret is refused in each API's spelling, and the fifth blocks the login", async () => {
  for (let count = 0; count < 5; count++) {
    expect(await m.checkoutLogin("wrong")).toEqual({ status: "InvalidCredentials" });
    expect(await m.erpLogin("wrong")).toEqual({ SessionId: "", Status: "InvaliCredentials" });
  }
  expect([(await m.checkoutLogin()).status, (await m.erpLogin()).Status]).toEqual(["Blocked", "Blocked"]);
  m.infopay.block(m.shop.authId, false);
  expect([(await m.checkoutLogin()).status, (await m.erpLogin()).Status]).toEqual(["Success", "Blocked"]);
});

test("a block also ends the sessions of that login", async () => {
  m.infopay.block(m.company.uniqueId);
  expect(await use()).toEqual([201, 401]);
});

test.each(["node", "python-requests/2.32.3"])("the ERP API turns away the User-Agent %s", async (agent) => {
  m.erpHeaders["user-agent"] = agent;
  expect((await m.erp("/api/accounts")).status).toBe(403);
});

test("a body must be JSON, and say so", async () => {
  expect((await m.send("POST", "/api/session", "{")).status).toBe(400);
  expect((await m.send("POST", "/api/session", {}, { "content-type": "text/plain" })).status).toBe(415);
});
