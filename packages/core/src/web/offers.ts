import { type ErrorCode, StotinkaError } from "../base/errors.ts";
import { SECOND } from "../base/time.ts";
import type { Engine } from "../engine/engine.ts";
import { OFFERS_KEPT_MS, findOffers } from "../engine/offers.ts";

const STATUSES: Partial<Record<ErrorCode, number>> = { invalid_input: 400, not_found: 404, limit_reached: 429 };

function answer(status: number, body: object): Response {
  const caching = status === 200 ? `public, max-age=${OFFERS_KEPT_MS / SECOND}` : "no-store";
  const headers = { "cache-control": caching, "access-control-allow-origin": "*", "x-content-type-options": "nosniff" };
  return Response.json(body, { status, headers });
}

/** For product pages on any origin. Every answer has `offers`, so a page can simply show none when there is a fault. */
export async function offers(engine: Engine, account: string, request: Request): Promise<Response> {
  try {
    const found = await findOffers(engine, account, Object.fromEntries(new URL(request.url).searchParams));
    return found ? answer(200, { offers: found }) : answer(503, { offers: [], error: "The lender did not answer." });
  } catch (error) {
    const status = error instanceof StotinkaError ? STATUSES[error.code] : undefined;
    if (status === undefined || !(error instanceof Error)) throw error;
    return answer(status, { offers: [], error: error.message });
  }
}
