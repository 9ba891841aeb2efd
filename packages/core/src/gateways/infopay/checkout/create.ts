import { randomUUID } from "node:crypto";
import { z } from "zod";
import { StotinkaError } from "../../../base/errors.ts";
import { toDecimal } from "../../../base/money.ts";
import { addressSchema, parse } from "../../../base/parse.ts";
import { perform } from "../connection.ts";
import { requiredText } from "../reply-fields.ts";
import { type CheckedRequest, TRANSFER_KINDS, type TransferKind } from "./requests.ts";
import type { Shop } from "./shop.ts";

export interface InfopayPaymentLink {
  /** Store it before the shopper leaves: nothing else finds the request again. */
  readonly id: string;
  /** Where to send the shopper's browser. */
  readonly url: string;
  /** Yours, or the one that was made up. */
  readonly reference: string;
}

// requestStatusURL is not read: the session goes only to addresses built from baseUrl.
const replySchema = z.object({
  paymentRequestId: requiredText,
  _links: z.object({ checkoutURL: z.object({ href: addressSchema }) }),
});

function wireBody(shop: Shop, kind: TransferKind, request: CheckedRequest, reference: string): object {
  const { type, currency } = TRANSFER_KINDS[kind];
  const { taxPayer } = request;
  const alternatives = [...new Set(request.alternativeIbans)].filter((iban) => iban !== shop.iban);
  return {
    shopId: shop.id,
    beneficiaryDefaultAccount: { iban: shop.iban },
    beneficiaryAlternativeAccounts: alternatives.length === 0 ? undefined : alternatives.map((iban) => ({ iban })),
    instructedAmount: { amount: Number(toDecimal(request.amount, currency)), currency },
    details: request.description,
    validTime: `${request.expiresAt.toISOString().slice(0, 19)}+00:00`,
    externalReferenceId: reference,
    paymentDetails: {
      // Some servers need the discriminator first.
      type,
      remittanceInformationUnstructured: request.remittance,
      serviceLevel: request.serviceLevel,
      endToEndIdentification: request.endToEndId,
      ultimateDebtor: taxPayer?.name,
      budgetPaymentDetails: taxPayer && { taxPayerId: taxPayer.id, taxPayerType: taxPayer.type },
    },
    successURL: request.successUrl,
    errorURL: request.errorUrl,
    language: request.locale?.toUpperCase(),
  };
}

export async function createPaymentRequest(
  shop: Shop,
  kind: TransferKind,
  input: unknown,
): Promise<InfopayPaymentLink> {
  const request = parse(TRANSFER_KINDS[kind].schema, input, "invalid_input", "request");
  if (request.expiresAt.getTime() <= shop.now()) {
    throw new StotinkaError("invalid_input", "request.expiresAt: must be in the future.");
  }
  const reference = request.reference ?? randomUUID();
  const reply = await perform(shop, {
    purpose: "create a payment request",
    ifUnknown: "Nobody has its link, so it cannot be paid: make another under a new reference.",
    method: "POST",
    target: "/v1/api/paymentRequests",
    body: wireBody(shop, kind, request, reference),
    sign: shop.sign,
    reply: replySchema,
  });
  return { id: reply.paymentRequestId, url: reply._links.checkoutURL.href, reference };
}
