import { setTimeout as sleep } from "node:timers/promises";
import { readBody } from "./body.ts";
import { StotinkaError, systemCode } from "./errors.ts";
import { pauseAfter, type RetryRules, timeoutOfTry } from "./retry.ts";

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface HttpRequest {
  /** Names the far side in errors. The address is never shown, because some gateways put a key in it. */
  readonly service: string;
  readonly url: string;
  readonly method: "GET" | "POST" | "PUT" | "DELETE";
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array;
  /** For the whole of the first try, the reply's body included. */
  readonly timeoutMs: number;
  /** Set if the call is safe to repeat. Without it, the request is sent once. */
  readonly retry?: RetryRules | undefined;
  /** Default: 1. */
  readonly maxReplyMiB?: number | undefined;
  readonly fetch?: Fetch | undefined;
}

export interface HttpReply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Buffer;
  /** Above 1, an earlier try may have acted, whatever this reply says. */
  readonly tries: number;
}

interface Silence {
  readonly tries: number;
  /** Of the last try. */
  readonly timeoutMs: number;
  readonly timedOut: boolean;
  /** In words. */
  readonly cause: string;
}

export class NoAnswerError extends StotinkaError {
  readonly silence: Silence;

  constructor(service: string, silence: Silence) {
    const cause = silence.tries === 1 ? silence.cause : `${silence.cause}, on the last of ${silence.tries} tries`;
    super(
      "gateway_unreachable",
      `${service} did not answer (${cause}). It may still have acted: ask for the status before sending again.`,
    );
    this.silence = silence;
  }
}

/** The deadline must hold also for a `fetch` that ignores its signal. */
function unlessAborted(answer: Promise<Response>, signal: AbortSignal): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", reject);
    Promise.resolve(answer).then(resolve, reject);
  });
}

async function sendOnce(request: HttpRequest, tries: number, timeoutMs: number): Promise<HttpReply | NoAnswerError> {
  const { service, url, method, maxReplyMiB = 1 } = request;
  const abort = new AbortController();
  const timer = setTimeout(() => {
    abort.abort();
  }, timeoutMs);
  try {
    const answer = (request.fetch ?? fetch)(url, {
      method,
      headers: { "user-agent": "Stotinka", ...request.headers },
      body: request.body ?? null,
      // Following a redirect would hand a signed request, or credentials, to another address.
      redirect: "manual",
      signal: abort.signal,
    });
    const response = await unlessAborted(answer, abort.signal);
    const body = await readBody(response.body, maxReplyMiB * 1024 * 1024, abort.signal);
    if (body !== undefined) return { status: response.status, headers: response.headers, body, tries };
  } catch (error) {
    const timedOut = abort.signal.aborted;
    const cause = timedOut ? `no answer in ${timeoutMs} ms` : (systemCode(error) ?? "connection failed");
    return new NoAnswerError(service, { tries, timeoutMs, timedOut, cause });
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
  throw new StotinkaError(
    "invalid_reply",
    `${service} answered with more than ${maxReplyMiB} MiB. Check the gateway's address.`,
  );
}

/** The one way out to a gateway. Every try sends the same bytes. It gives the last reply, whatever its status. */
export async function send(request: HttpRequest): Promise<HttpReply> {
  const { retry, timeoutMs } = request;
  const began = performance.now();
  const elapsedMs = (): number => Math.floor(performance.now() - began);
  for (let number = 1; ; number++) {
    const limit = retry && Math.max(Math.min(retry.maxTimeoutMs, retry.totalMs - elapsedMs()), 1);
    const result = await sendOnce(request, number, timeoutOfTry(timeoutMs, number, limit ?? timeoutMs));
    const reply = result instanceof NoAnswerError ? undefined : result;
    const pause = retry && pauseAfter({ number, reply, elapsedMs: elapsedMs() }, retry);
    if (pause !== undefined) await sleep(pause);
    else if (result instanceof NoAnswerError) throw result;
    else return result;
  }
}
