import { createHash } from "node:crypto";
import { ComfinoClient, type ComfinoClientOptions, ComfinoError } from "@stotinka/core/comfino";
import { expect } from "vitest";
import { type Script, serve } from "../infopay/scripted-server.ts";

export const order = {
  orderId: "ZAM-1",
  returnUrl: "https://shop.example/back",
  cart: { products: [{ name: "Laptop", quantity: 1, price: 150_000 }], totalAmount: 150_000 },
  customer: {
    firstName: "Jan",
    lastName: "Kowalski",
    email: "jan@example.com",
    phoneNumber: "500600700",
    ip: "198.51.100.7",
  },
};

export const created = (externalId = order.orderId) => ({
  status: 201,
  json: { status: "CREATED", externalId, applicationUrl: "https://apply.example/abc" },
});

/** A client of a server that says what the test tells it to. */
export async function scripted(script: Script, options: Partial<ComfinoClientOptions> = {}) {
  const { baseUrl, calls } = await serve(script);
  return {
    calls,
    baseUrl,
    client: new ComfinoClient({ environment: "test", baseUrl, apiKey: "test-api-key", ...options }),
  };
}

export async function errorOf(call: Promise<unknown>) {
  const error = await call.then(
    () => undefined,
    (thrown: unknown) => thrown,
  );
  return error instanceof ComfinoError ? error : expect.unreachable(`No ComfinoError: ${String(error)}`);
}

export function signed(json: unknown, apiKey = "test-api-key", header = "CR-Signature") {
  const body = JSON.stringify(json);
  return { body, headers: { [header]: createHash("sha3-256").update(apiKey).update(body).digest("hex") } };
}
