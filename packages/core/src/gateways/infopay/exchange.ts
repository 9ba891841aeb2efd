import type { z } from "zod";
import { StotinkaError } from "../../base/errors.ts";
import { type HttpReply, NoAnswerError, send } from "../../base/http.ts";
import { readJson } from "../../base/json.ts";
import { type Journal, recordFailure } from "../journal.ts";
import { type FailedCall, httpFailure, noAnswer } from "./failures.ts";
import { redactMessage } from "./journal.ts";
import type { Transport } from "./options.ts";

export type HeaderFields = Readonly<Record<string, string>>;

/** One request to either API, and how to read its reply. */
export interface Call<Reply> extends Omit<FailedCall, "service"> {
  readonly method: "GET" | "POST";
  /** A path under the base address, or a full address on its origin. */
  readonly target: string | URL;
  readonly body?: object;
  /** Makes headers from the very bytes that are sent. */
  readonly sign?: (body: Buffer) => HeaderFields;
  readonly reply: z.ZodType<Reply>;
}

export interface Route extends Transport {
  readonly service: string;
  readonly journal: Journal;
}

/** A 401 is set apart, because only it may be answered by sending again. */
export type Answer<Reply> =
  { readonly authorised: true; readonly reply: Reply } | { readonly authorised: false; readonly error: StotinkaError };

function addressOf({ baseUrl, service }: Route, target: string | URL): string {
  if (typeof target === "string") return baseUrl + target;
  if (target.origin === new URL(baseUrl).origin && target.username + target.password === "") return target.href;
  throw new StotinkaError(
    "invalid_reply",
    `a link from ${service} leads away from baseUrl, and was not followed: the session would go with it. Check baseUrl.`,
  );
}

function lostReply(call: FailedCall, error: unknown): StotinkaError {
  if (error instanceof StotinkaError && error.code === "invalid_reply") {
    return noAnswer(call, "invalid_reply", "more than 1 MiB; for a statement, ask for fewer days");
  }
  // The sender's own advice, to ask for the status, cannot be followed here: a lost reply takes the id with it.
  const cause = error instanceof NoAnswerError ? error.silence.cause : "connection failed";
  return noAnswer(call, "gateway_unreachable", cause);
}

/** Sends a call once, records both sides redacted, and reads the reply. */
export async function exchange<Reply>(route: Route, call: Call<Reply>, session: HeaderFields): Promise<Answer<Reply>> {
  const { service, journal, timeoutMs, fetch } = route;
  const failed = { service, purpose: call.purpose, ifUnknown: call.ifUnknown };
  const url = addressOf(route, call.target);
  const sent = call.body === undefined ? "" : JSON.stringify(call.body);
  const body = Buffer.from(sent);
  const headers = {
    accept: "application/json",
    ...(sent !== "" && { "content-type": "application/json" }),
    ...session,
    ...call.sign?.(body),
  };

  journal?.({ direction: "sent", verified: true, fields: redactMessage({ call: call.purpose }, call.body) });
  let http: HttpReply;
  try {
    http = await send({ service, url, method: call.method, headers, ...(sent !== "" && { body }), timeoutMs, fetch });
  } catch (cause) {
    const error = lostReply(failed, cause);
    recordFailure(journal, error, { call: call.purpose });
    throw error;
  }

  const about = { call: call.purpose, httpStatus: String(http.status) };
  const reject = (error: StotinkaError): StotinkaError => {
    recordFailure(journal, error, about);
    return error;
  };
  if (http.status < 200 || http.status > 299) {
    const error = reject(httpFailure(failed, http.status, sent, http.body.toString()));
    if (http.status === 401) return { authorised: false, error };
    throw error;
  }
  const json = readJson(http.body);
  const parsed = call.reply.safeParse(json);
  if (!parsed.success) {
    const field = parsed.error.issues[0]?.path.join(".") ?? "";
    throw reject(noAnswer(failed, "invalid_reply", field === "" ? "not the JSON expected" : `no valid ${field}`));
  }
  journal?.({ direction: "received", verified: true, fields: redactMessage(about, json) });
  return { authorised: true, reply: parsed.data };
}
