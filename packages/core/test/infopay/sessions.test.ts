import { expect, test } from "vitest";
import { payment } from "./fixtures.ts";
import { admit, serve } from "./scripted-server.ts";

const none = { json: { Accounts: [] } };
const many = <T>(call: () => Promise<T>) => Promise.allSettled(Array.from({ length: 20 }, call));

test("concurrent callers share one login and one renewal", async () => {
  let valid = "session-id-0";
  const { erp, logins } = await serve(({ headers }) => (headers.sessionid === valid ? none : { status: 401 }));
  const client = erp();
  const first = await many(() => client.accounts());
  valid = "session-id-1";
  const second = await many(() => client.accounts());
  expect([...first, ...second].filter(({ status }) => status === "rejected")).toEqual([]);
  expect(logins).toHaveLength(2);
});

test("a late 401 about the old session does not cost the new one", async () => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  const { erp, logins } = await serve(async ({ headers }, index) => {
    if (index === 0) await held;
    return headers.sessionid === "session-id-0" ? { status: 401 } : none;
  });
  const client = erp();
  const both = [client.accounts(), client.accounts()];
  await Promise.race(both);
  release();
  await Promise.all(both);
  expect(logins).toHaveLength(2);
});

test("a second 401 is a refusal, not a loop", async () => {
  const { erp, calls } = await serve(() => ({ status: 401 }));
  await expect(erp().createPayment(payment)).rejects.toMatchObject({ code: "gateway_refused" });
  expect(calls).toHaveLength(2);
});

test.each([
  ...["InvalidCredentials", "InvaliCredentials", "Blocked", "Other"].map((word) => ({
    json: { status: word, Status: word, SessionId: "" },
  })),
  { status: 401 },
])("a login refused with %j is not tried again until someone asks", async (refusal) => {
  for (const api of ["erp", "checkout"] as const) {
    const server = await serve(
      () => none,
      (seen, index) => (index === 0 ? refusal : admit(seen, index)),
    );
    const client = server[api]();
    const call = (): Promise<unknown> => ("status" in client ? client.status("id") : client.accounts());
    for (const result of [...(await many(call)), ...(await many(call))]) {
      expect(result).toMatchObject({ reason: { code: "login_refused" } });
    }
    expect([server.logins.length, server.calls.length]).toEqual([1, 0]);
    await client.openSession();
    expect(server.logins).toHaveLength(2);
  }
});

test.each([
  ["drop", "gateway_unreachable"],
  [{ status: 503 }, "gateway_unreachable"],
  [{ json: { Status: "Success", SessionId: "a\nb", SessionKey: "k" } }, "invalid_reply"],
] as const)(
  "after a login that failed with %j, the payment was not sent, and the next call signs in",
  async (reply, code) => {
    const { erp, calls } = await serve(
      () => none,
      (seen, index) => (index === 0 ? reply : admit(seen, index)),
    );
    const client = erp();
    await expect(client.createPayment(payment)).rejects.toMatchObject({ code });
    expect(calls).toEqual([]);
    expect(await client.accounts()).toEqual([]);
  },
);

test("checking and closing open no session, and an expired one is replaced", async () => {
  const { erp, calls, logins } = await serve(({ url }) =>
    url.endsWith("check") ? { json: { State: "Expired" } } : { status: 204 },
  );
  const client = erp();
  await client.closeSession();
  expect([await client.checkSession(), logins.length]).toEqual(["none", 0]);
  await client.openSession();
  expect(await client.checkSession()).toBe("expired");
  await Promise.all([client.openSession(), client.closeSession()]);
  expect(calls.map(({ url, headers }) => [url, headers.sessionkey])).toEqual([
    ["/api/session/check", "session-key-0"],
    ["/api/session/close", "session-key-1"],
  ]);
});
