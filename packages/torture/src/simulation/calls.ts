import { HOUR, MINUTE, SECOND } from "@stotinka/core/internal";
import type { FarSide } from "./gateways.ts";
import type { Stage } from "./stage.ts";

const FAULTS = [
  "request lost",
  "request arrived after the timeout",
  "acted, then timed out",
  "acted, then gave a 502",
  "acted, then gave a broken reply",
  "gave a 503",
  "reply delayed",
] as const;

/** Longer than BORICA remembers a request. */
export const OUTAGE = { from: 10 * MINUTE, until: 28 * HOUR } as const;

/** The way from the shop to the gateways. */
export class Calls {
  /** Whether BORICA is out of the shop's reach for a day. */
  readonly hasOutage: boolean;
  /** The addresses of the calls that met a fault. */
  readonly disturbed: string[] = [];
  readonly #stage: Stage;
  readonly #far: FarSide;

  constructor(stage: Stage, far: FarSide) {
    this.hasOutage = stage.dice.chance(0.08);
    this.#stage = stage;
    this.#far = far;
  }

  /** Like `fetch`, it ends when the caller's signal says so, whatever becomes of the request. */
  send(url: string, init: RequestInit): Promise<Response> {
    return new Promise((resolve, reject) => {
      const timeOut = (): void => {
        reject(new Error("The call timed out."));
      };
      init.signal?.addEventListener("abort", timeOut);
      this.#stage.time.spawn(this.#stage.dice.span(5, 300), async () => {
        const response = await this.#carry(url, init);
        if (response === undefined) return;
        init.signal?.removeEventListener("abort", timeOut);
        resolve(response);
      });
    });
  }

  async #carry(url: string, init: RequestInit): Promise<Response | undefined> {
    const stage = this.#stage;
    const { dice, time } = stage;
    const call = `${init.method ?? ""} ${new URL(url).pathname.replace(/[\w-]*\d[\w-]{15,}/g, "…")}`;
    if (this.hasOutage && url === this.#far.borica.gatewayUrl && time.age > OUTAGE.from && time.age < OUTAGE.until) {
      stage.note("gateway down for a day", undefined, call);
      return undefined;
    }
    const fault = stage.strikes("calls", 0.08) ? dice.pick(FAULTS) : undefined;
    if (fault !== undefined) {
      stage.note(fault, undefined, call);
      this.disturbed.push(url);
    }
    if (fault === "request lost") return undefined;
    if (fault === "gave a 503") return new Response("<h1>Service Unavailable</h1>", { status: 503 });
    if (fault === "request arrived after the timeout") await time.sleep(dice.between(31 * SECOND, 90 * SECOND));

    const response = await this.#far.serve(url, init);
    await time.sleep(fault === "reply delayed" ? dice.span(SECOND, 25 * SECOND) : dice.span(5, 300));
    if (fault === "acted, then timed out") return undefined;
    if (fault === "acted, then gave a 502") return new Response("<h1>Bad Gateway</h1>", { status: 502 });
    if (fault !== "acted, then gave a broken reply") return response;
    const text = await response.text();
    return text === "" ? undefined : new Response(text.slice(0, text.length / 2), response);
  }
}
