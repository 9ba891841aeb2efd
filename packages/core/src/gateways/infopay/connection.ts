import type { JournalEntry } from "../../model/gateway.ts";
import { journalOf, recordFailure } from "../journal.ts";
import { type Call, exchange, type HeaderFields, type Route } from "./exchange.ts";
import type { Transport } from "./options.ts";
import { type SessionProtocol, Sessions } from "./sessions.ts";

/** A signed-in way to one of the two APIs. Its secrets stay in the private fields of `sessions`. */
export interface Connection {
  readonly route: Route;
  readonly sessions: Sessions;
}

export function connect(
  service: string,
  { baseUrl, timeoutMs, fetch, logger }: Transport,
  protocol: SessionProtocol,
  credentials: object,
): Connection {
  const route = { service, baseUrl, timeoutMs, fetch, journal: journalOf(service, { logger }) };
  return { route, sessions: new Sessions(route, protocol, credentials) };
}

/** The same connection and session, with its calls also told to a journal. Logins are shared, so they are left out. */
export function observed<Observed extends Connection>(
  connection: Observed,
  journal: (entry: JournalEntry) => void,
): Observed {
  const { route } = connection;
  const both = (entry: JournalEntry): void => {
    journal(entry);
    route.journal?.(entry);
  };
  return { ...connection, route: { ...route, journal: both } };
}

async function sessionFor({ route, sessions }: Connection, purpose: string): Promise<HeaderFields> {
  try {
    return await sessions.current();
  } catch (error) {
    recordFailure(route.journal, error, { call: `log in to ${purpose}` });
    throw error;
  }
}

/** Makes a call. It is sent a second time only after a 401, which shows that the first was not let in. */
export async function perform<Reply>(connection: Connection, call: Call<Reply>): Promise<Reply> {
  for (let renewed = false; ; renewed = true) {
    const session = await sessionFor(connection, call.purpose);
    const answer = await exchange(connection.route, call, session);
    if (answer.authorised) return answer.reply;
    connection.sessions.discard(session);
    if (renewed) throw answer.error;
  }
}
