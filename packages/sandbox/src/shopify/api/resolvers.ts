import { placeOrder } from "../orders.ts";
import { API_VERSION } from "../platform.ts";
import { SESSION_TYPES, type Rejection, type Session } from "../sessions.ts";
import type { Shop } from "../shop.ts";
import type { ShopifyFault } from "./faults.ts";
import { pend, reject, resolve, type Arguments, type Outcome, type UserError } from "./transitions.ts";

type Node = Record<string, unknown>;

const STATE_TYPES = { open: "Open", pending: "Pending", resolved: "Resolved", rejected: "Rejected" } as const;

/** The root fields for one request. GraphQL has checked their arguments against the schema. */
export function createResolvers(shop: Shop, fault: ShopifyFault | undefined): Node {
  const forced: UserError | undefined =
    fault?.fault === "user_error"
      ? { field: null, message: fault.message ?? "The simulator was told to refuse this.", code: fault.code }
      : undefined;

  function mutate(
    type: Session["type"],
    gid: string,
    decide: (session: Session) => Outcome<Session>,
    notFound: string = `${type.toUpperCase()}_SESSION_NOT_FOUND`,
  ): Node {
    if (forced) return { userErrors: [forced] };
    const session = shop.sessions.find((candidate) => candidate.type === type && candidate.gid === gid);
    if (!session) return { userErrors: [{ field: ["id"], code: notFound, message: `No such ${type} session.` }] };
    const outcome = decide(session);
    if ("error" in outcome) return { userErrors: [outcome.error] };

    const wasOpen = session.state === "open";
    Object.assign(session, outcome.changes);
    if (wasOpen && session.type === "payment" && session.state !== "rejected") placeOrder(shop, session);
    return { [`${type}Session`]: toNode(session, fault?.fault !== "no_next_action"), userErrors: [] };
  }

  const root: Node = {
    publicApiVersions: [{ handle: API_VERSION, displayName: API_VERSION, supported: true }],
    paymentsAppConfigure: ({ ready, externalHandle }: { ready: boolean; externalHandle?: string | null }): Node =>
      forced ? { userErrors: [forced] } : configure(shop, ready, externalHandle ?? null),
    paymentSessionPending(args: Arguments & { reason: string; pendingExpiresAt: Date }): Node {
      const now = shop.platform.clock.now();
      return mutate(
        "payment",
        args.id,
        (session) => pend(session, args.reason, args.pendingExpiresAt, now),
        "NOT_FOUND",
      );
    },
  };
  for (const type of ["payment", "refund", "capture", "void"] as const) {
    root[`${type}SessionResolve`] = (args: Arguments): Node =>
      mutate(type, args.id, (session) => resolve(session, args));
    root[`${type}SessionReject`] = ({ id, reason }: Arguments & { reason: Rejection }): Node =>
      mutate(type, id, (session) => reject(session, reason));
  }
  return root;
}

function configure(shop: Shop, ready: boolean, externalHandle: string | null): Node {
  if (!ready && shop.installation.active) {
    return { userErrors: [{ field: ["ready"], message: "An app that is activated cannot stop being ready." }] };
  }
  shop.installation = { ...shop.installation, ready, externalHandle };
  return { paymentsAppConfiguration: { ready, externalHandle }, userErrors: [] };
}

function toNode(session: Session, redirects: boolean): Node {
  const { code: reason, ...details } = session.rejection ?? {};
  const state = {
    __typename: `${SESSION_TYPES[session.type]}State${STATE_TYPES[session.state]}`,
    code: session.state.toUpperCase(),
    reason,
    ...details,
  };
  if (session.type !== "payment") return { id: session.gid, state };

  const context = { __typename: "PaymentSessionActionsRedirect", redirectUrl: `${session.cancelUrl}/processing` };
  return {
    id: session.gid,
    state: { ...state, reason: reason ?? session.pending?.reason },
    nextAction: redirects ? { action: "REDIRECT", context } : null,
    authorizationExpiresAt: session.authorizationExpiresAt,
    pendingExpiresAt: session.pending?.expiresAt,
  };
}
