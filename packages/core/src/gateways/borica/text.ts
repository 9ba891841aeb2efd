import { toLatin } from "../../base/latin.ts";
import { oneLine } from "../../base/text.ts";

/** Text for the payment page, on one line. BORICA does not say whether its limits count bytes, so this does. */
export function fitText(text: string, maxBytes: number): string {
  const line = oneLine(text);
  let bytes = 0;
  let end = 0;
  for (const character of line) {
    const point = character.codePointAt(0) ?? 0;
    bytes += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    if (bytes > maxBytes) break;
    end += character.length;
  }
  return line.slice(0, end).trimEnd();
}

/** AD.CUST_BOR_ORDER_ID, which the bank's statement shows. Long ids share their start, so the end is kept. */
export function statementId(order: string, reference: string): string {
  return (
    order +
    toLatin(reference)
      .replace(/[^A-Za-z\d]/g, "")
      .slice(-16)
  );
}
