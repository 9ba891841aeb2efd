import { DAY } from "../clock.ts";
import { RC, type Refusal } from "./codes.ts";
import type { GatewayRequest } from "./request.ts";

/** The NONCEs that each terminal has spent in the last 24 hours. */
export class Nonces {
  readonly #spentAt = new Map<string, number>();

  check(request: GatewayRequest, now: Date): Refusal | undefined {
    const spentAt = this.#spentAt.get(keyOf(request));
    if (spentAt === undefined || now.getTime() - spentAt >= DAY) return undefined;
    return { rc: RC.invalidRequest, problem: "NONCE was used on this terminal in the last 24 hours." };
  }

  spend(request: GatewayRequest, now: Date): void {
    // A map keeps its insertion order, so the expired entries gather at the front.
    for (const [key, at] of this.#spentAt) {
      if (now.getTime() - at < DAY) break;
      this.#spentAt.delete(key);
    }
    this.#spentAt.set(keyOf(request), now.getTime());
  }
}

function keyOf({ terminal, nonce }: GatewayRequest): string {
  return terminal.terminal + nonce;
}
