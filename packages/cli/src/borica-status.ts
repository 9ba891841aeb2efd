import { type OperationKind, StotinkaError } from "@stotinka/core";
import { formatMoney } from "@stotinka/core/internal";
import { BoricaClient, type BoricaReply } from "@stotinka/core/borica";
import { findAccounts, requireAccount } from "./config/accounts.ts";
import { environmentOf, namingVariables } from "./config/gateway.ts";
import { lookUp } from "./config/names.ts";
import { readVariables, type Variables } from "./config/variables.ts";
import { EXIT, type ExitCode } from "./exit-codes.ts";
import type { Session } from "./session.ts";
import { facts } from "./terminal/layout.ts";

export interface StatusOptions {
  readonly type: Extract<OperationKind, "sale" | "authorize" | "capture" | "void" | "refund">;
  readonly account?: string;
}

function prefixOf(variables: Variables, name: string | undefined): string {
  const accounts = findAccounts(variables).filter(({ form }) => form.gateway === "borica");
  if (name !== undefined) return requireAccount(accounts, name).prefix;
  if (accounts.length <= 1) return accounts[0]?.prefix ?? "BORICA";
  const names = accounts.map((account) => account.name).join(", ");
  throw new StotinkaError("invalid_input", `there are several BORICA accounts. Add --account with one of ${names}.`);
}

function openClient(variables: Variables, prefix: string): BoricaClient {
  const text = (option: string): string | undefined => lookUp(variables, prefix, option)?.text;
  const timeout = text("timeoutMs");
  return namingVariables(
    "BoricaClient",
    prefix,
    () =>
      new BoricaClient({
        environment: environmentOf(variables, prefix),
        terminal: text("terminal"),
        merchantId: text("merchantId"),
        merchantName: text("merchantName"),
        privateKey: text("privateKey"),
        passphrase: text("passphrase"),
        currency: text("currency"),
        gatewayUrl: text("gatewayUrl"),
        gatewayKeys: text("gatewayKeys"),
        timeoutMs: timeout === undefined ? undefined : Number(timeout),
      }),
  );
}

function adviceOn({ result, approved, final }: BoricaReply, type: StatusOptions["type"]): string | undefined {
  if (result === "absent") {
    return "BORICA sees only the last 24 hours, and only the type asked about. For an older order, look in the Merchant Portal.";
  }
  if (result === "refused") return "This may be about the question, not the order. Run `stotinka doctor`.";
  if (!final) return "This is not final: it can change until 31 minutes after the request was signed.";
  if (approved && type === "sale") return "A sale stays approved after its refund. To see one, add --type refund.";
  return approved && type === "refund" ? "After a partial refund, the amount may be what remains charged." : undefined;
}

export async function boricaStatus(session: Session, order: string, options: StatusOptions): Promise<ExitCode> {
  if (!/^\d{1,6}$/.test(order.trim())) {
    throw new StotinkaError(
      "invalid_input",
      "ORDER is BORICA's number of up to 6 digits, not the shop's own. `stotinka payments show` gives it as the gateway reference.",
    );
  }
  const { type } = options;
  const variables = readVariables(session);
  const client = openClient(variables, prefixOf(variables, options.account));
  session.output.progress("Asking BORICA…");
  const reply = await client.status({ order, kind: type, originalNonce: null });
  const { kind, text, unsigned, ...signed } = reply;
  session.output.result(
    { type, ...signed },
    facts({
      Order: `${reply.order}, ${type}`,
      Result: `${reply.result} (ACTION ${reply.action}, RC ${reply.code})`,
      Meaning: reply.message,
      Amount: reply.amount === null || reply.currency === null ? null : formatMoney(reply.amount, reply.currency),
      RRN: reply.rrn,
      INT_REF: reply.intRef,
      Approval: reply.approvalCode,
      Note: adviceOn(reply, type),
    }),
  );
  return reply.approved ? EXIT.ok : reply.result === "refused" ? EXIT.unavailable : EXIT.no;
}
