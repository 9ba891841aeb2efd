import { toMajor } from "./amounts.ts";
import { rootOf, type Transaction } from "./transactions.ts";

type Json = Record<string, unknown>;

const ERROR_TEXTS: Readonly<Record<number, string>> = {
  1002: "Invalid request data",
  1006: "Preconditions failed",
  1007: "Invalid configuration",
  2002: "User cancelled",
  2005: "Transaction expired",
  2021: "3D-Secure verification failed",
};

function errorText(code: number): string {
  return ERROR_TEXTS[code] ?? "The transaction was declined";
}

function group({ fields }: Transaction, name: string): Json {
  const inside = Object.entries(fields).filter(([path]) => path.startsWith(`${name}.`));
  return Object.fromEntries(inside.map(([path, value]) => [path.slice(name.length + 1), value]));
}

/** A status gives the expiry as numbers, and the other messages as text. */
function common(transaction: Transaction, expiry: (value: number) => number | string): Json {
  const { uuid, card, eci, failure, connector } = transaction;
  const root = rootOf(transaction);
  const extraData = { ...group(transaction, "extraData"), ...(failure?.doNotResubmit && { doNotResubmit: "true" }) };
  return {
    uuid,
    purchaseId: `${root.createdAt.toISOString().slice(0, 10).replaceAll("-", "")}-${root.uuid}`,
    paymentMethod: connector.debitOnly ? "Flik" : "Creditcard",
    extraData: Object.keys(extraData).length === 0 ? undefined : extraData,
    returnData: connector.debitOnly
      ? undefined
      : card && {
          _TYPE: "cardData",
          type: card.brand,
          cardHolder: card.holder,
          expiryMonth: expiry(card.month),
          expiryYear: expiry(card.year),
          binDigits: card.number.slice(0, 8),
          firstSixDigits: card.number.slice(0, 6),
          lastFourDigits: card.number.slice(-4),
          threeDSecure: eci === undefined ? "OFF" : "MANDATORY",
          eci,
          parsedMerchantAdviceCode: failure?.adviceCode,
        },
  };
}

function moneyOf({ amount, currency, type }: Transaction): Json {
  // The last zero is dropped, as Bankart may: "12.5".
  const decimal = toMajor(amount, currency).replace(/(\.\d)0$/, "$1");
  return type === "register" || type === "deregister" ? {} : { amount: decimal, currency };
}

function described(transaction: Transaction): Json {
  const root = rootOf(transaction);
  return {
    merchantTransactionId: transaction.id,
    merchantMetaData: transaction.fields.merchantMetaData,
    ...moneyOf(transaction),
    customer: group(root, "customer"),
  };
}

function disputeOf(transaction: Transaction): Json {
  const { type, parent, amount, currency, createdAt, fields } = transaction;
  if (!type.startsWith("chargeback")) return {};
  const original = type === "chargeback" ? parent : parent?.parent;
  const data = {
    originalUuid: original?.uuid,
    originalMerchantTransactionId: original?.id,
    amount: Number(toMajor(amount, currency)),
    currency,
    reason: fields.description,
  };
  const time = createdAt.toISOString().replace(/\.\d+/, "");
  return type === "chargeback"
    ? { chargebackData: { ...data, chargebackDateTime: time } }
    : { chargebackReversalData: { ...data, chargebackUuid: parent?.uuid, reversalDateTime: time } };
}

export function replyOf(transaction: Transaction, link: string): Json {
  const { status, failure } = transaction;
  return {
    success: failure === undefined,
    ...common(transaction, String),
    returnType: status === "SUCCESS" ? "FINISHED" : status,
    ...(status === "REDIRECT" && { redirectType: "fullpage", redirectUrl: link }),
    errors: failure && [{ errorMessage: errorText(failure.code), errorCode: failure.code }],
  };
}

export function statusOf(transaction: Transaction): Json {
  const { status, failure, type, parent } = transaction;
  return {
    success: true,
    transactionStatus: status,
    transactionType: type,
    referenceUuid: parent?.uuid,
    ...common(transaction, Number),
    ...described(transaction),
    ...disputeOf(transaction),
    errors: failure && [{ message: errorText(failure.code), code: String(failure.code) }],
  };
}

/** Unlike a status, it has no referenceUuid. */
export function callbackOf(transaction: Transaction): Json {
  const { status, failure, type } = transaction;
  return {
    result: status === "SUCCESS" ? "OK" : status === "ERROR" ? "ERROR" : "PENDING",
    ...(failure && { message: errorText(failure.code), code: String(failure.code) }),
    transactionType: type.toUpperCase(),
    ...common(transaction, String),
    ...described(transaction),
    ...disputeOf(transaction),
  };
}
