import { isIP } from "node:net";
import { describeError } from "../base/errors.ts";
import type { Engine } from "../engine/engine.ts";
import { type Loaded, loadBy } from "../engine/load.ts";
import { PRIVATE_HEADERS } from "./responses.ts";
import { browserReturn, notification } from "./inbound.ts";
import { offers } from "./offers.ts";
import { errorPage } from "./pages.ts";
import { pay, paymentStatus, showPayment } from "./pay.ts";

interface Call {
  readonly engine: Engine;
  readonly request: Request;
  /** The token or the account's name. */
  readonly name: string;
  readonly clientAddress: string | undefined;
}

type Handler = (call: Call) => Promise<Response>;

function withPayment(handler: (loaded: Loaded, call: Call) => Response | Promise<Response>): Handler {
  return async (call) => {
    const loaded = await loadBy(call.engine, "token", call.name);
    return loaded === undefined ? errorPage(404, "notFound") : handler(loaded, call);
  };
}

function withAccount(handler: (engine: Engine, account: string, request: Request) => Promise<Response>): Handler {
  return ({ engine, name, request }) => handler(engine, name, request);
}

/** Only the end of a path is matched, so it does not matter how much of `publicUrl` a host or a proxy strips. */
const ROUTES: readonly (readonly [path: RegExp, methods: readonly string[], handler: Handler])[] = [
  [/\/pay\/([\w-]+)\/status\/?$/, ["GET"], withPayment((loaded, { engine }) => paymentStatus(engine, loaded))],
  [
    /\/pay\/([\w-]+)\/?$/,
    ["GET", "POST"],
    withPayment((loaded, { engine, request, clientAddress }) =>
      new URL(request.url).searchParams.has("show")
        ? showPayment(engine, loaded)
        : pay(engine, loaded, { request, clientAddress }),
    ),
  ],
  [/\/return\/(\w[\w.-]{0,63})\/?$/, ["GET", "POST"], withAccount(browserReturn)],
  [/\/webhook\/(\w[\w.-]{0,63})\/?$/, ["POST", "PUT", "PATCH"], withAccount(notification)],
  [/\/offers\/(\w[\w.-]{0,63})\/?$/, ["GET"], withAccount(offers)],
];

/** Never throws. */
export async function handle(engine: Engine, request: Request, address: unknown): Promise<Response> {
  // Frameworks pass their own context as a second argument.
  const clientAddress = typeof address === "string" && isIP(address) !== 0 ? address : undefined;
  try {
    const { pathname } = new URL(request.url);
    for (const [path, methods, handler] of ROUTES) {
      const name = path.exec(pathname)?.[1];
      if (name === undefined) continue;
      if (methods.includes(request.method)) return await handler({ engine, request, name, clientAddress });
      return new Response(null, { status: 405, headers: { ...PRIVATE_HEADERS, allow: methods.join(", ") } });
    }
    return await errorPage(404, "notFound");
  } catch (error) {
    engine.logger.error("A payment request failed.", { cause: describeError(error) });
    return errorPage(503, "unavailable");
  }
}
