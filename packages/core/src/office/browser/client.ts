import { labelsFor } from "./labels.ts";
import type { Desk, ExportFile, Problem } from "./views.ts";

export interface ClientOptions {
  /** Where the platform has mounted the handler, such as "/admin/stotinka". */
  readonly url: string;
  readonly locale?: string | undefined;
  /** Default: the browser's. */
  readonly timeZone?: string | undefined;
  /** Adds the platform's login, where that is not a cookie. */
  readonly headers?: (() => Record<string, string> | Promise<Record<string, string>>) | undefined;
}

/** The one error of a desk in a browser. Show its `message`. */
export class DeskError extends Error implements Problem {
  override readonly name: string = "DeskError";
  readonly status: number;
  readonly code: string;

  constructor({ status, code, message }: Problem) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

/** The handler is of the same release as this client, so the caller names the type. */
async function bodyOf<Value>(response: Response): Promise<Value> {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-type-assertion
  return (await response.json()) as Value;
}

/** A desk that works through the handler. */
export function connectDesk({ url, locale, timeZone, headers }: ClientOptions): Desk {
  const labels = labelsFor(locale);
  const viewer = { locale, timeZone: timeZone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone };

  function unanswered(status: number = 0): never {
    const refused = status === 401 || status === 403;
    const [code, message] = refused ? ["forbidden", labels.signedOut] : ["no_answer", labels.noAnswer];
    throw new DeskError({ status, code, message });
  }

  async function send(route: string, query: object = {}, body?: object): Promise<Response> {
    const given = Object.entries({ ...query, ...viewer }).filter(([, value]) => value !== undefined);
    const parameters = new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)]));
    const response = await fetch(`${url.replace(/\/$/, "")}/${route}?${parameters.toString()}`, {
      credentials: "include",
      headers: { ...(await headers?.()), ...(body && { "content-type": "application/json" }) },
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    }).catch(() => unanswered());
    if (response.ok) return response;
    // The platform's login, or a proxy, refuses in a form of its own.
    const answer = await bodyOf<{ error?: Partial<Problem> } | null>(response).catch(() => null);
    const { code, message } = answer?.error ?? {};
    if (code === undefined || message === undefined) unanswered(response.status);
    throw new DeskError({ status: response.status, code, message });
  }

  async function call<Value>(route: string, query?: object, body?: object): Promise<Value> {
    return bodyOf<Value>(await send(route, query, body)).catch(() => unanswered());
  }

  return {
    setup: () => call("setup"),
    list: (query) => call("list", query),
    detail: (query) => call("detail", query),
    order: (query) => call("order", query),
    count: () => call("count"),
    reviews: (query) => call("reviews", query),
    overview: (query) => call("overview", query),
    act: (input) => call("act", {}, input),
    async export(query): Promise<ExportFile> {
      const response = await send("export", query);
      const named = /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1];
      const type = response.headers.get("content-type") ?? "";
      return { name: named ?? `payments.${query.format}`, type, body: response.body ?? unanswered() };
    },
  };
}

/** A `key` for one form. `crypto.randomUUID` is missing on a page that is served over plain HTTP. */
export function newKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

declare const document: { createElement(tag: "a"): { href: string; download: string; click(): void } };

const DOWNLOAD_START_MS = 60_000;

/** Has the browser save an export. One that was cut short throws, and saves nothing. */
export async function saveFile({ name, type, body }: ExportFile): Promise<void> {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await new Response(body, { headers: { "content-type": type } }).blob());
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, DOWNLOAD_START_MS);
}
