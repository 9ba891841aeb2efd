import { type CachedSession, Channel, RequestContext } from "@vendure/core";
import { expect, it } from "vitest";
import { sessionDigest } from "../src/checkout/session.ts";

const SHOPPER = { apiType: "shop", channel: new Channel(), isAuthorized: true, authorizedAsOwnerOnly: true } as const;

const digestOf = (session?: Partial<CachedSession>) =>
  sessionDigest(new RequestContext({ ...SHOPPER, session: session as CachedSession | undefined }));

it("knows a session by the SHA-256 of its token", () => {
  expect(digestOf({ token: "abc" })).toBe("ungWv48Bz-pBQUDeXa4iI7ADYaOWF3qctBD_YfIAFa0");
});

it("knows no session in a context that has none, or that has lost its token in the job queue", () => {
  expect(digestOf(undefined)).toBe("");
  expect(digestOf({ id: 1 })).toBe("");
});
