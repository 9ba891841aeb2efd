import { z } from "zod";
import { connect, type Connection } from "../connection.ts";
import { optionalText } from "../reply-fields.ts";
import type { SessionProtocol } from "../sessions.ts";
import type { ErpOptions } from "./options.ts";

const SESSIONS: SessionProtocol = {
  path: "/api/session",
  credentialNames: "uniqueId and accessToken",
  opened: z
    .object({ Status: z.string(), SessionId: optionalText, SessionKey: optionalText })
    .transform(({ Status, SessionId, SessionKey }) => ({ status: Status, id: SessionId, key: SessionKey })),
  checked: z.object({ State: z.string() }).transform(({ State }) => State),
  headers: (id, key) => ({ SessionId: id, SessionKey: key }),
};

/** The connection of one ERP registration. Sends nothing. */
export function openRegistration(options: ErpOptions): Connection {
  const { uniqueId, accessToken } = options;
  return connect("Infopay ERP", options, SESSIONS, { uniqueId, accessToken });
}
