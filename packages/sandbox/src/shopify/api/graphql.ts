import { getOperationAST, graphqlSync, Kind, parse } from "graphql";
import { isObject } from "../../json.ts";
import { API_VERSION } from "../platform.ts";
import type { Shop, ShopifyShopSettings } from "../shop.ts";
import { UNAUTHORIZED, underFaults, type Answer } from "./faults.ts";
import { createResolvers } from "./resolvers.ts";
import { SCHEMA } from "./schema.ts";

const CLOSED: Record<ShopifyShopSettings["standing"], Answer | undefined> = {
  open: undefined,
  frozen: { status: 402, body: { errors: "Unavailable Shop" } },
  forbidden: { status: 403, body: { errors: "Forbidden" } },
  gone: { status: 404, body: { errors: "Not Found" } },
  locked: { status: 423, body: { errors: "This shop is locked" } },
};

/** A GraphQL request as it was received, also one that was turned away. */
export interface ShopifyOperation {
  shop: string;
  at: Date;
  /** The first root field, such as `paymentSessionResolve`. */
  field: string | undefined;
  query: string;
  variables: Record<string, unknown>;
  /** 0 when the connection was destroyed. */
  status: number;
  reply: unknown;
}

interface Call {
  version: string;
  token: string;
  json: Record<string, unknown> | undefined;
}

export function answerGraphql(shop: Shop, { version, token, json }: Call): Answer {
  const query = typeof json?.query === "string" ? json.query : "";
  const variables = isObject(json?.variables) ? json.variables : {};
  const operationName = typeof json?.operationName === "string" ? json.operationName : undefined;
  const fields = rootFields(query, operationName);

  const answer = underFaults(shop, fields, (fault) => {
    if (version !== API_VERSION)
      return { status: 404, body: { errors: `Use the extension's version, ${API_VERSION}.` } };
    const closed = CLOSED[shop.settings.standing];
    if (closed !== undefined) return closed;
    if (!shop.tokens.accepts(token)) return UNAUTHORIZED;
    if (query === "") return { status: 400, body: { errors: "Send application/json with a query." } };
    const rootValue = createResolvers(shop, fault);
    const result = graphqlSync({ schema: SCHEMA, source: query, rootValue, variableValues: variables, operationName });
    return { status: 200, body: JSON.parse(JSON.stringify(result)) };
  });

  const { operations, clock } = shop.platform;
  const { status, body: reply } = answer;
  operations.push({ shop: shop.domain, at: clock.now(), field: fields[0], query, variables, status, reply });
  return answer;
}

function rootFields(query: string, operationName: string | undefined): string[] {
  try {
    const selections = getOperationAST(parse(query), operationName)?.selectionSet.selections ?? [];
    return selections.filter((selection) => selection.kind === Kind.FIELD).map(({ name }) => name.value);
  } catch {
    // Execution reports the syntax error.
    return [];
  }
}
