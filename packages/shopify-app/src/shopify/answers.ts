import { addressSchema } from "@stotinka/core/internal";
import { z } from "zod";

export type Answer =
  | { readonly type: "accepted"; readonly state: string | undefined; readonly redirectUrl: string | undefined }
  /** "refused" is final, "unavailable" passes by itself, and "barred" lasts until somebody acts. */
  | { readonly type: "refused" | "unavailable" | "barred"; readonly problem: string };

const BARRING_STATUSES: Readonly<Record<number, string>> = {
  401: "Shopify does not accept the app's token. Open the app from the shop's admin.",
  402: "The shop is frozen (HTTP 402).",
  403: "Shopify forbids the app this shop (HTTP 403).",
  404: "Shopify does not know the shop (HTTP 404).",
  423: "The shop is locked (HTTP 423).",
};
const BARRING_CODES = ["ACCESS_DENIED", "SHOP_INACTIVE"];
const PASSING = /throttled|internal.(server.)?error|timeout|unavailable/i;

const sessionSchema = z.object({
  state: z.object({ code: z.string().optional() }).nullish(),
  nextAction: z
    .object({ context: z.object({ redirectUrl: addressSchema }) })
    .nullish()
    .catch(null),
});

const bodySchema = z.object({
  data: z
    .object({
      result: z
        .object({ session: sessionSchema.nullish(), userErrors: z.array(z.object({ message: z.string() })) })
        .nullish(),
    })
    .nullish(),
  errors: z
    .array(z.object({ message: z.string(), extensions: z.object({ code: z.string().optional() }).nullish() }))
    .default([]),
});

function quote(errors: readonly { message: string }[]): string {
  return errors
    .map(({ message }) => message)
    .join(" ")
    .replace(/\p{Cc}+/gu, " ")
    .slice(0, 300);
}

/** What a reply of the Payments Apps API means. `json` is undefined for a body that is not JSON. */
export function answerOf(status: number, json: unknown): Answer {
  // A challenge page in front of Shopify also comes as 403, but is never JSON.
  const barred = status === 403 && json === undefined ? undefined : BARRING_STATUSES[status];
  if (barred !== undefined) return { type: "barred", problem: barred };
  const body = bodySchema.safeParse(json).data;
  if (status !== 200 || body === undefined) {
    return { type: "unavailable", problem: `Shopify gave no usable answer (HTTP ${status}).` };
  }

  const { data, errors } = body;
  if (data?.result != null) {
    const { session, userErrors } = data.result;
    if (userErrors.length > 0) return { type: "refused", problem: quote(userErrors) };
    return { type: "accepted", state: session?.state?.code, redirectUrl: session?.nextAction?.context.redirectUrl };
  }
  const codes = errors.map(({ extensions }) => extensions?.code ?? "");
  const problem = quote(errors) || "Shopify's answer was empty.";
  if (codes.some((code) => BARRING_CODES.includes(code))) return { type: "barred", problem };
  // Only a request that failed validation has no `data` at all. Any other may have been carried out.
  const isInvalid = data === undefined && errors.length > 0 && !PASSING.test([problem, ...codes].join(" "));
  return { type: isInvalid ? "refused" : "unavailable", problem };
}
