import { StotinkaError } from "../base/errors.ts";
import type { Gateway } from "../model/gateway.ts";
import type { PaymentRecord } from "../model/records.ts";
import type { Engine } from "./engine.ts";

export function isSameMerchant(payment: PaymentRecord, { name, environment, merchant }: Gateway): boolean {
  return payment.gateway === name && payment.environment === environment && payment.merchant === merchant;
}

export async function requireAccount(engine: Engine, account: string, scope: string): Promise<Gateway> {
  const gateway = await engine.accounts(account, scope);
  if (!gateway) throw new StotinkaError("unknown_account", `there is no account "${account}". Add it to accounts.`);
  return gateway;
}

/** The gateway that a payment was started with, unless the account is gone or now points elsewhere. */
export async function findGateway(
  engine: Engine,
  payment: PaymentRecord,
  account: string = payment.account,
): Promise<Gateway | undefined> {
  const gateway = await engine.accounts(account, payment.scope);
  return gateway && isSameMerchant(payment, gateway) ? gateway : undefined;
}

export function describeAccountChange({ account, gateway, environment, merchant }: PaymentRecord): string {
  return (
    `Account "${account}" is no longer ${gateway} ${merchant} in ${environment}, so nothing is sent for this payment. ` +
    "Restore the account, or settle it with the bank."
  );
}

export async function requireGateway(engine: Engine, payment: PaymentRecord): Promise<Gateway> {
  const gateway = await findGateway(engine, payment);
  if (gateway === undefined) throw new StotinkaError("account_changed", describeAccountChange(payment));
  return gateway;
}
