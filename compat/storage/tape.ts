import { once } from "node:events";
import { createServer } from "node:https";
import { freePort, shopifyAddresses } from "@stotinka/testing";
import { z } from "zod";
import { fixSandboxChance } from "./chance.ts";
import { type FarSide, startFarSide, stopFarSide } from "./far-side.ts";
import { readLines } from "./lines.ts";

// The sandbox keeps nothing on disk. So a fixture comes with a tape of all that happened to the gateways and to Shopify
// while it was written: the release's own requests, and what shoppers and merchants did there. Played to today's
// sandbox, it gives the world that the stored rows speak of.

const stepSchema = z.union([
  z.object({ call: z.string(), args: z.array(z.unknown()) }),
  z.object({
    url: z.string(),
    method: z.string(),
    headers: z.record(z.string(), z.string()),
    body: z.string(),
    /** 0 for no answer. */
    status: z.number(),
  }),
]);

type Step = z.output<typeof stepSchema>;

/** Ports change, so a tape names each origin, such as "{sandbox}". */
type Origins = Record<string, string>;

function swap(value: unknown, pairs: readonly (readonly [string, string])[]): unknown {
  const text = pairs.reduce(
    (all, [from, to]) => all.replaceAll(from, to).replaceAll(encodeURIComponent(from), encodeURIComponent(to)),
    JSON.stringify(value),
  );
  return JSON.parse(text);
}

function named(value: unknown, origins: Origins): unknown {
  return swap(
    value,
    Object.entries(origins).map(([name, origin]) => [origin, `{${name}}`]),
  );
}

function located(value: unknown, origins: Origins): unknown {
  return swap(
    value,
    Object.entries(origins).map(([name, origin]) => [`{${name}}`, origin]),
  );
}

export interface Recording {
  /** What is done through this is on the tape. */
  readonly taped: FarSide;
  readonly untaped: FarSide;
  readonly origins: Origins;
  readonly steps: readonly Step[];
  stop(): Promise<void>;
}

export async function startRecording(): Promise<Recording> {
  const chance = fixSandboxChance();
  const untaped = await startFarSide();
  const origins: Origins = { sandbox: untaped.sandbox.url, shopify: untaped.shopify.url };
  const steps: Step[] = [];
  function note(step: Step): void {
    chance.beginStep(steps.push(step));
  }

  function taping<Target extends object>(target: Target, path: readonly string[]): Target {
    return new Proxy(target, {
      get(_, name): unknown {
        const member: unknown = Reflect.get(target, name);
        if (typeof name === "symbol") return member;
        if (typeof member === "object" && member !== null) return taping(member, [...path, name]);
        if (typeof member !== "function") return member;
        return (...args: unknown[]): unknown => {
          note(stepSchema.parse(named({ call: [...path, name].join("."), args }, origins)));
          return Reflect.apply(member, target, args);
        };
      },
    });
  }

  const realFetch = fetch;
  let turn: Promise<unknown> = Promise.resolve();
  async function send(request: Request): Promise<Response> {
    const { method } = request;
    const [url, headers] = [String(named(request.url, origins)), Object.fromEntries(request.headers)];
    const step = { url, method, headers, body: await request.clone().text(), status: 0 };
    note(step);
    const response = await realFetch(request);
    step.status = response.status;
    return response;
  }
  globalThis.fetch = (input, init): Promise<Response> => {
    const request = new Request(input, init);
    const isFar = [untaped.sandbox.url, untaped.shopify.url].includes(new URL(request.url).origin);
    if (!isFar || request.method === "GET") return realFetch(request);
    // One at a time, as they are played back.
    const answer = turn.then(() => send(request));
    turn = answer.catch(() => undefined);
    return answer;
  };

  return {
    ...{ taped: taping(untaped, []), untaped, origins, steps },
    stop(): Promise<void> {
      globalThis.fetch = realFetch;
      chance.release();
      return stopFarSide(untaped);
    },
  };
}

/** Takes Shopify's sessions in place of the app that took them then. Today's app must know them from its rows alone. */
async function standInForApp({ shopify }: FarSide): Promise<{ url: string; close(): void }> {
  const server = createServer(shopify.certificates.server, (request, response) => {
    request.resume();
    if (request.url === "/payment") response.end('{"redirect_url":"https://app.example/"}');
    else response.writeHead(201).end();
  });
  const port = await freePort();
  await once(server.listen(port, "127.0.0.1"), "listening");
  const url = `https://127.0.0.1:${port}`;
  shopify.registerApp(shopifyAddresses(url, port));
  return {
    url,
    close(): void {
      server.close().closeAllConnections();
    },
  };
}

async function perform(far: FarSide, step: Step, origins: Origins): Promise<void> {
  if ("call" in step) {
    const control = step.call
      .split(".")
      .reduce((holder: unknown, name): unknown => Reflect.get(Object(holder), name), far);
    if (typeof control !== "function") throw new Error(`The sandbox has lost ${step.call}.`);
    await Reflect.apply(control, undefined, z.array(z.unknown()).parse(located(step.args, origins)));
    return;
  }
  const { method, headers, body } = step;
  const response = await fetch(String(located(step.url, origins)), { method, headers, body }).catch(() => undefined);
  const [status, text] = [response?.status ?? 0, await response?.text()];
  if (status !== step.status) throw new Error(`${step.url} got ${step.status} then, and ${status} now: ${text ?? ""}`);
}

/** A new far side that has been through all that is on the tape. */
export async function play(path: string): Promise<FarSide> {
  const steps = readLines(path, stepSchema);
  const chance = fixSandboxChance();
  try {
    const far = await startFarSide();
    const app = await standInForApp(far);
    const origins = { sandbox: far.sandbox.url, shopify: far.shopify.url, app: app.url };
    for (const [index, step] of steps.entries()) {
      chance.beginStep(index + 1);
      await perform(far, step, origins).catch(async (cause: unknown) => {
        app.close();
        await stopFarSide(far);
        throw new Error(`Today's sandbox cannot play line ${index + 1} of ${path}.`, { cause });
      });
    }
    app.close();
    return far;
  } finally {
    chance.release();
  }
}
