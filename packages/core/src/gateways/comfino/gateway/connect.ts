import { SECOND } from "../../../base/time.ts";
import type { GatewayCall } from "../../../model/gateway.ts";
import type { Connection } from "../exchange.ts";
import type { ConnectionSettings } from "../options.ts";

/**
 * For all tries of one request. The engine asks about an operation after 40 seconds, so no call of the gateway may take
 * over 30. The longest is a question, a cancellation and another question.
 */
const BUDGETS_MS = {
  create: 25 * SECOND,
  cancel: 12 * SECOND,
  question: 8 * SECOND,
  /** While a product page, or Comfino's notification, waits. */
  glance: 5 * SECOND,
} as const;

export function connect(
  settings: ConnectionSettings,
  budget: keyof typeof BUDGETS_MS,
  call?: Pick<GatewayCall, "journal">,
): Connection {
  return { ...settings, totalTimeoutMs: BUDGETS_MS[budget], journal: call?.journal };
}
