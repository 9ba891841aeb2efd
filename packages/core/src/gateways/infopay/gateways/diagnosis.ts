import { describeError, StotinkaError } from "../../../base/errors.ts";
import type { Diagnosis } from "../../../model/gateway.ts";
import type { Connection } from "../connection.ts";
import { listAccounts } from "../erp/accounts.ts";
import type { Company } from "./company.ts";

// Each takes a connection of its own, because it signs out, and a payment may be using the gateway's session.

/** It also keeps a merchant from naming an account that is somebody else's. */
export async function findOwnAccount(company: Company): Promise<void> {
  const accounts = await listAccounts(company).finally(() => company.sessions.close());
  if (accounts.some(({ iban }) => iban === company.iban)) return;
  throw new StotinkaError(
    "login_refused",
    "the ERP registration does not cover this iban. Add the account to it in Infopay.",
  );
}

export async function logInAndOut({ sessions }: Connection): Promise<void> {
  await sessions.open();
  await sessions.close();
}

function explain(question: Promise<void>, allWell: string): Promise<Diagnosis> {
  return question.then(
    (): Diagnosis => ({ state: "ok", message: allWell }),
    (error: unknown): Diagnosis => ({
      state: "fault",
      message: describeError(error).replace(
        /; no login is tried.*/,
        " before trying again: repeats can block the login.",
      ),
    }),
  );
}

export function diagnoseCheckout(connection: Connection): Promise<Diagnosis> {
  return explain(
    logInAndOut(connection),
    "Infopay Checkout accepts the login. Only a payment shows whether it knows the shop ID and the certificate.",
  );
}

export function diagnoseCompany(company: Company): Promise<Diagnosis> {
  return explain(findOwnAccount(company), "Infopay ERP accepts the login, and its registration covers the IBAN.");
}
