import { deflateSync } from "node:zlib";
import { z } from "zod";
import { describeError } from "../../base/errors.ts";
import { parse } from "../../base/parse.ts";
import { type Call, type Connection, exchange, note } from "./exchange.ts";
import { scrub } from "./redaction.ts";
import { errorReportHash, phpJson } from "./signing.ts";

/** A fault in the shop's integration, for Comfino's support. */
export interface ComfinoErrorReport {
  /** The shop's domain. */
  readonly host: string;
  readonly platform: string;
  readonly code: string;
  readonly message: string;
  /** Versions and the like. The first 50 are sent. */
  readonly environment?: Readonly<Record<string, string>> | undefined;
  readonly requestUrl?: string | undefined;
  readonly request?: string | undefined;
  readonly response?: string | undefined;
  readonly stackTrace?: string | undefined;
}

type Report = Pick<Call<never>, "purpose" | "method" | "path" | "body">;

const SECRET_NAME = /passw(or)?d|pwd|secret|token|api[-_]?key|auth|credential|private|cert|salt|hash/i;
/** The folders of an absolute path, on either kind of system. */
const FOLDERS = /(?<![^\s("'=])(?:file:\/\/)?(?:\/?[A-Za-z]:)?(?:[/\\][^\s/\\:()"']+)+[/\\]/g;

const optionalText = z.string().optional();
const reportSchema = z.object({
  host: z.string(),
  platform: z.string(),
  code: z.string(),
  message: z.string(),
  environment: z.record(z.string(), z.string()).default({}),
  requestUrl: optionalText,
  request: optionalText,
  response: optionalText,
  stackTrace: optionalText,
});

function clipBytes(text: string, maxBytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(maxBytes)).read);
}

export function errorReport(connection: Connection, input: ComfinoErrorReport, timestamp: number): Report {
  const report = parse(reportSchema, input, "invalid_input", "report");
  // More than will be sent is scrubbed, so that the cut leaves no half of a secret.
  const clean = (text: string | undefined, maxBytes: number): string | null =>
    text === undefined
      ? null
      : clipBytes(
          scrub(text.slice(0, maxBytes + 4096), [connection.apiKey, connection.previousApiKey]).replace(FOLDERS, ""),
          maxBytes,
        );
  const environment = Object.entries(report.environment)
    .slice(0, 50)
    .map(([name, value]) => [clipBytes(name, 200), SECRET_NAME.test(name) ? "[REDACTED]" : clean(value, 200)] as const);
  const details = {
    host: clean(report.host, 255),
    platform: clean(report.platform, 255),
    environment: Object.fromEntries(environment),
    error_code: clean(report.code, 255),
    error_message: clean(report.message, 2000),
    api_request_url: clean(report.requestUrl, 2048),
    api_request: clean(report.request, 16_384),
    api_response: clean(report.response, 16_384),
    stack_trace: clean(report.stackTrace, 8192),
  };
  const packed = deflateSync(phpJson(details), { level: 4 }).toString("base64");
  const body = { error_details: packed, timestamp, hash: errorReportHash(connection.userAgent, packed, timestamp) };
  return { purpose: "report an error", method: "POST", path: "/v2/log-plugin-error", body };
}

export function removalReport(): Report {
  return { purpose: "report the plugin's removal", method: "PUT", path: "/v1/log-plugin-remove" };
}

export function abandonedCartReport(type: string): Report {
  const body = { type: parse(z.string().min(1).max(100), type, "invalid_input", "type") };
  return { purpose: "report an abandoned cart", method: "POST", path: "/v1/abandoned_cart", body };
}

/** Fire and forget: one try, and no throw, because the caller is often handling an error already. */
export async function sendReport(connection: Connection, build: () => Report): Promise<boolean> {
  try {
    await exchange(connection, { ...build(), safety: "once", reply: null });
    return true;
  } catch (error) {
    note(connection, { direction: "sent", verified: false, fields: { call: "report", error: describeError(error) } });
    return false;
  }
}
