import type { Offer } from "../../../model/choices.ts";
import type { Connection } from "../exchange.ts";
import { type ComfinoLoanTerms, type ComfinoOffer, listOffers } from "../offers.ts";
import type { ComfinoSettings } from "./options.ts";
import { plainText } from "./plain-text.ts";

/** Offers are cached and put on a page, so even the largest reply must give little. */
const MOST = { offers: 200, name: 200, example: 5000 } as const;

/** An `Offer` cannot show a first or a last payment, and would look cheaper than it is without them. */
function isInstalmentsOnly({ initialPaymentValue, redemptionPaymentValue }: ComfinoLoanTerms): boolean {
  return (initialPaymentValue ?? 0) === 0 && (redemptionPaymentValue ?? 0) === 0;
}

function variantsOf(offer: ComfinoOffer): Offer[] {
  if (!isInstalmentsOnly(offer)) return [];
  const variants = offer.loanParameters.length > 0 ? offer.loanParameters : [offer];
  const name = plainText(offer.name).slice(0, MOST.name);
  const example = plainText(offer.representativeExample ?? "").slice(0, MOST.example) || null;
  return variants.filter(isInstalmentsOnly).map(({ loanTerm, instalmentAmount, toPay, rrso }) => ({
    type: offer.type,
    name,
    term: loanTerm,
    instalment: instalmentAmount,
    total: toPay,
    apr: rrso === null ? null : Math.round(rrso * 10_000) / 100,
    example,
  }));
}

export async function offersFor(
  connection: Connection,
  { productTypes, sellerTaxId }: ComfinoSettings,
  amount: number,
): Promise<Offer[]> {
  const offers = (await listOffers(connection, { amount, productTypes, taxId: sellerTaxId })).flatMap(variantsOf);
  // An application names only a type and a term, so two lenders' offers of the same are one choice.
  const choices = new Map<string, Offer>();
  for (const offer of offers) {
    const choice = `${offer.type}:${offer.term}`;
    if (!choices.has(choice) && choices.size < MOST.offers) choices.set(choice, offer);
  }
  return [...choices.values()];
}
