import { html } from "hono/html";
import { encode } from "uqr";
import { toDecimal } from "../base/money.ts";
import type { TransferInstructions } from "../model/records.ts";
import type { Markup } from "./document.ts";

// The limits of EPC069-12, the European Payments Council's QR code for a SEPA transfer.
const MAX_BYTES = 331;
const MAX_AMOUNT = 999_999_999_99;
const QUIET_ZONE = 4;

function payloadOf({ bic, beneficiary, iban, reference }: TransferInstructions, amount: number): string {
  const elements = {
    serviceTag: "BCD",
    // The version in which the BIC is optional.
    version: "002",
    characterSet: "1",
    identification: "SCT",
    bic: bic ?? "",
    beneficiary,
    iban,
    amount: `EUR${toDecimal(amount, "EUR")}`,
    purpose: "",
    structuredRemittance: "",
    unstructuredRemittance: reference,
  };
  return Object.values(elements).join("\n");
}

/** The code as an inline image, dark on light in any theme. Nothing for a transfer that the standard cannot carry. */
export function epcQr(
  instructions: TransferInstructions,
  { amount, currency }: { readonly amount: number; readonly currency: string },
  label: string,
): Markup | undefined {
  const payload = Buffer.from(payloadOf(instructions, amount));
  if (currency !== "EUR" || amount > MAX_AMOUNT || payload.length > MAX_BYTES) return undefined;
  const { size, data } = encode([...payload], { ecc: "M", boostEcc: false, border: QUIET_ZONE });
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return html`<svg role="img" aria-label="${label}" viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges">
    <rect width="${size}" height="${size}" fill="#fff" />
    <path d="${path}" fill="#000" />
  </svg>`;
}
