import { SHOPPER_TEXTS, type ShopperText } from "../../model/shopper-texts.ts";

/**
 * What ACTION and RC mean together. Only the first two are final.
 * - `approved`, `declined`: the issuer's answer.
 * - `running`: the shopper or the issuer is still at it.
 * - `absent`: BORICA has no such transaction, or not yet.
 * - `unknown`: money may have moved. Ask for the status; never send again blindly.
 * - `shopper`: the shopper gave up or failed 3-D Secure, but can still go back and pay.
 * - `refused`: a fault in the request or the set-up.
 */
export type BoricaResult = "approved" | "declined" | "running" | "absent" | "unknown" | "shopper" | "refused";

export interface Meaning {
  readonly result: BoricaResult;
  /** For the merchant. */
  readonly message: string;
  readonly text: ShopperText;
}

type TextName = keyof typeof SHOPPER_TEXTS;

// prettier-ignore
const GATEWAY_CODES: Readonly<Record<string, readonly [BoricaResult, TextName, string]>> = {
  "-1":  ["refused", "shop",           "A mandatory field is missing. Ask the bank which fields the terminal requires."],
  "-2":  ["refused", "shop",           "The request failed validation. Check the terminal's details with the bank."],
  "-3":  ["unknown", "waiting",        "The acquirer's host did not answer."],
  "-4":  ["unknown", "waiting",        "BORICA has no link to the acquirer's host."],
  "-5":  ["unknown", "waiting",        "The link to the acquirer's host broke during processing."],
  "-6":  ["refused", "shop",           "The gateway is set up wrongly. Tell the bank."],
  "-7":  ["unknown", "waiting",        "The acquirer's host gave an invalid reply."],
  "-10": ["refused", "shop",           "BORICA refused the amount. Check the terminal's limits with the bank."],
  "-11": ["refused", "shop",           "BORICA refused the currency. Set `currency` to the terminal's."],
  "-12": ["refused", "shop",           "BORICA refused the merchant ID. Check `merchantId`."],
  "-13": ["refused", "shop",           "The request came from an unexpected IP address. Give the bank your server's."],
  "-15": ["refused", "shop",           "BORICA refused the RRN. Look up the original in the Merchant Portal."],
  "-16": ["unknown", "waiting",        "The terminal is busy with another transaction."],
  "-17": ["refused", "shop",           "Access denied. If it keeps happening, check `privateKey`, `terminal`, `scheme` and the server's clock."],
  "-19": ["shopper", "authentication", "3-D Secure authentication failed."],
  "-20": ["refused", "timedOut",       "The request was over 15 minutes from BORICA's time: the shopper was idle, or the server's clock is wrong."],
  "-21": ["unknown", "waiting",        "The transaction has already been executed."],
  "-22": ["shopper", "authentication", "The authentication data was invalid."],
  "-23": ["refused", "shop",           "The transaction's context is invalid. Look up the original in the Merchant Portal."],
  "-24": ["absent",  "waiting",        "BORICA has no such transaction."],
  "-25": ["shopper", "cancelled",      "The shopper cancelled."],
  "-26": ["shopper", "notAllowed",     "The card's BIN is not valid for this action."],
  "-27": ["refused", "shop",           "BORICA refused the merchant's name. Check `merchantName`."],
  "-28": ["refused", "shop",           "BORICA refused the addendum. Ask the bank whether the terminal takes AD.CUST_BOR_ORDER_ID."],
  "-29": ["shopper", "authentication", "The authentication reference was invalid or repeated."],
  "-30": ["shopper", "declined",       "BORICA declined it as fraud."],
  "-31": ["running", "waiting",        "The issuer is processing it."],
  "-32": ["unknown", "waiting",        "It repeats a declined transaction."],
  "-33": ["running", "waiting",        "The shopper is authenticating."],
  "-39": ["running", "waiting",        "BORICA is waiting for the shopper's confirmation."],
  "-40": ["running", "waiting",        "The payment form is open."],
  "-48": ["unknown", "waiting",        "BORICA had a system error."],
};

// Whoever holds a lost, stolen or suspect card is told no more than that it was declined.
// prettier-ignore
const ISSUER_CODES: Readonly<Record<string, readonly [TextName, string]>> = {
  "01": ["declined",       "refer to the issuer"],
  "04": ["declined",       "pick up the card"],
  "05": ["declined",       "do not honour"],
  "06": ["declined",       "error"],
  "12": ["declined",       "invalid transaction"],
  "13": ["declined",       "invalid amount"],
  "14": ["card",           "no such card"],
  "15": ["card",           "no such issuer"],
  "17": ["cancelled",      "the customer cancelled"],
  "30": ["shop",           "format error"],
  "35": ["declined",       "pick up the card, contact the acquirer"],
  "36": ["declined",       "pick up the card, restricted"],
  "37": ["declined",       "pick up the card, call the acquirer's security"],
  "38": ["declined",       "pick up the card, too many PIN tries"],
  "39": ["declined",       "no credit account"],
  "40": ["notAllowed",     "function not supported"],
  "41": ["declined",       "lost card"],
  "42": ["declined",       "no universal account"],
  "43": ["declined",       "stolen card"],
  "51": ["funds",          "insufficient funds"],
  "54": ["expired",        "the card has expired"],
  "55": ["authentication", "wrong PIN"],
  "56": ["card",           "no record of the card"],
  "57": ["notAllowed",     "not allowed for the cardholder"],
  "58": ["shop",           "not allowed for the terminal; ask the bank to activate it"],
  "59": ["declined",       "suspected fraud"],
  "61": ["limit",          "over the card's limit"],
  "62": ["declined",       "restricted card"],
  "65": ["authentication", "strong authentication is required"],
  "1A": ["authentication", "strong authentication is required"],
  "85": ["declined",       "no reason to decline, but no approval"],
  "88": ["unavailable",    "cryptographic failure"],
  "89": ["authentication", "authentication failure"],
  "91": ["unavailable",    "the issuer or the switch is unavailable"],
  "95": ["declined",       "reconciliation error, or the authorisation was not found"],
  "96": ["unavailable",    "system fault"],
};

/** With these, RC belongs to an earlier request, or to a try that BORICA is about to repeat. */
const UNSETTLED_ACTIONS: Readonly<Record<string, string>> = {
  "1": "It repeats an earlier transaction.",
  "6": "It repeats a declined transaction.",
  "7": "It repeats a transaction that failed authentication.",
  "8": "It repeats a transaction that got no answer.",
  "21": "The issuer wants strong authentication, which BORICA now runs.",
};

const APPROVED: Meaning = { result: "approved", message: "Approved.", text: SHOPPER_TEXTS.approved };

function unknown(message: string): Meaning {
  return { result: "unknown", message, text: SHOPPER_TEXTS.waiting };
}

/** Both values must have passed their format checks. */
export function meaningOf(action: string, code: string): Meaning {
  if (action === "0" && code === "00") return APPROVED;
  const unsettled = UNSETTLED_ACTIONS[action];
  if (unsettled !== undefined) return unknown(unsettled);
  const failed = action === "2" || action === "3";
  const gatewayCode = GATEWAY_CODES[code];
  if (failed && gatewayCode !== undefined) {
    const [result, text, message] = gatewayCode;
    return { result, message, text: SHOPPER_TEXTS[text] };
  }
  const issuerCode = ISSUER_CODES[code];
  // The issuers' list is not complete, but "completed" beside an unlisted code could be a kind of approval.
  if (failed ? !/^(-|0+$)/.test(code) : action === "0" && issuerCode !== undefined) {
    const [text, why] = issuerCode ?? ["declined", "no reason given"];
    return { result: "declined", message: `Declined by the issuer: ${why}.`, text: SHOPPER_TEXTS[text] };
  }
  return unknown(`ACTION ${action} with RC ${code} is not documented.`);
}
