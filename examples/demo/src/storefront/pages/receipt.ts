import { html } from "hono/html";
import type { Outcome } from "../platform.ts";
import { euros } from "./euros.ts";
import type { Html } from "./layout.ts";
import { picture } from "./picture.ts";

type Lines = Outcome["lines"];

export function totalOf(lines: Lines): number {
  return lines.reduce((sum, { product, quantity }) => sum + product.price * quantity, 0);
}

/** A list of lines with their total. `quantity` shows how many there are of one, and may offer to change that. */
export function receipt<L extends Lines[number]>(
  lines: L[],
  total: number,
  quantity = (line: L): Html => html`<span class="muted">${line.quantity} × ${euros(line.product.price)}</span>`,
): Html {
  return html`<ul class="lines">
      ${lines.map(
        (line) =>
          html`<li>
            ${picture(line.product.handle)}
            <div><strong>${line.product.title}</strong>${quantity(line)}</div>
            <span class="amount">${euros(totalOf([line]))}</span>
          </li>`,
      )}
    </ul>
    <p class="total"><span>Total</span> <span class="amount">${euros(total)}</span></p>`;
}
