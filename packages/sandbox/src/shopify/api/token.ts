import type { Shop } from "../shop.ts";
import { underFaults, type Answer } from "./faults.ts";

const ERRORS = {
  client: [400, "invalid_client", "The client_id or the client_secret is wrong"],
  grant: [400, "unsupported_grant_type", "An app that is not embedded sends a code or a refresh_token"],
  code: [400, "invalid_request", "The authorization code was not found or was already used"],
  refresh: [401, "invalid_request", "This request requires an active refresh_token"],
} as const;

export function answerToken(shop: Shop, fields: Record<string, string>): Answer {
  const answer = underFaults(shop, ["token"], () => grant(shop, fields));
  const { client_secret: _, ...shown } = fields;
  shop.platform.tokenRequests.add({
    fields: { ...shown, shop: shop.domain },
    at: shop.platform.clock.now(),
    ...(answer.status !== 200 && { problem: `${answer.status} ${JSON.stringify(answer.body)}` }),
  });
  return answer;
}

function grant({ platform, tokens }: Shop, fields: Record<string, string>): Answer {
  const { client_id: id, client_secret: secret, grant_type: type, code = "", refresh_token: token = "" } = fields;
  if (id !== platform.clientId || secret !== platform.clientSecret) return refuse("client");
  if (type !== undefined && type !== "refresh_token") return refuse("grant");
  const body = type === undefined ? tokens.exchange(code, fields.expiring === "1") : tokens.refresh(token);
  return body ? { status: 200, body } : refuse(type === undefined ? "code" : "refresh");
}

function refuse(cause: keyof typeof ERRORS): Answer {
  const [status, error, description] = ERRORS[cause];
  return { status, body: { error, error_description: description } };
}
