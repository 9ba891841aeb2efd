import { type Payment, StotinkaError } from "@stotinka/core";
import type { AttemptCall, Capabilities, GatewayCall, Outcome } from "../../src/model/gateway.ts";
import { DAY, HOUR, MINUTE, openShop, type ShopOptions, visit } from "./shop.ts";
import type { Gateway } from "./insides.ts";

export const SUCCEEDED: Outcome = { state: "succeeded" };
export const FAILED: Outcome = { state: "failed", reason: { code: "no", message: "Refused." } };
export const PENDING: Outcome = { state: "pending" };

/** A shop whose gateway hands out links and sends webhooks. Assign to `script` to decide what it answers. */
export async function openScriptedShop(
  options: ShopOptions = {},
  changes: Partial<Omit<Gateway, "capabilities">> & { capabilities?: Partial<Capabilities> } = {},
) {
  let now = Date.parse("2026-03-02T09:00:00Z");
  const clock = { now: () => new Date(now), advance: (ms: number) => void (now += ms) };
  const script: Record<"begin" | "ask" | "send", (call: GatewayCall) => Outcome | Promise<Outcome>> = {
    begin: () => PENDING,
    ask: () => PENDING,
    send: () => SUCCEEDED,
  };
  const begun: AttemptCall[] = [];
  const askedAt: number[] = [];
  const gateway: Gateway = {
    name: "scripted",
    environment: "test",
    merchant: "m1",
    check: () => undefined,
    prepare: () => ({}),
    async begin(call) {
      begun.push(call);
      await script.begin(call);
      return { type: "link", url: `https://gateway.example/${call.operation.id}`, liveUntil: call.now + HOUR };
    },
    send: async (call) => script.send(call),
    async ask(call) {
      askedAt.push(now);
      return script.ask(call);
    },
    // A message spells out its own outcome. Anything but JSON counts as forged.
    read: ({ body }) =>
      body.length === 0 || body.toString().startsWith("{")
        ? Promise.resolve(body.length === 0 ? PENDING : JSON.parse(body.toString()))
        : Promise.reject(new StotinkaError("invalid_signature", "it is forged.")),
    ...changes,
    capabilities: {
      followUps: { refund: { partial: true, tries: "many" } },
      askForMs: 7 * DAY,
      askGapMs: MINUTE,
      origins: [],
      acknowledgement: "OK",
      ...changes.capabilities,
    },
  };
  const shop = await openShop(clock, { accounts: { card: gateway }, ...options });

  return {
    ...shop,
    ...{ script, begun, askedAt },
    /** Opens the pay link, and gives the ways in which the gateway can get back about that attempt. */
    async attempt({ payUrl }: Payment) {
      await visit(payUrl);
      const { returnUrl = "", webhookUrl = "" } = begun.at(-1) ?? {};
      const post = (url: string) => (outcome: Outcome) => visit(url, { method: "POST", body: JSON.stringify(outcome) });
      return { returnUrl, webhookUrl, comeBack: post(returnUrl), notify: post(webhookUrl) };
    },
  };
}
