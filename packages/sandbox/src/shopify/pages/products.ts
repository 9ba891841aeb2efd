import { html } from "hono/html";
import type { Markup } from "../../pages/layout.ts";
import type { Item } from "../checkout.ts";

interface Product extends Item {
  handle: string;
  /** Drawn in a square of 80. */
  drawing: Markup;
  background: string;
}

// No price is one that the simulated BORICA declines.
export const PRODUCTS: readonly Product[] = [
  {
    handle: "rose-oil",
    title: "Rose oil",
    amount: 4990,
    digital: false,
    background: "#fde8ee",
    drawing: html`<rect x="34" y="13" width="12" height="11" rx="2" fill="#b98a3c" />
      <path d="M36 24h8v6q12 4 12 16v16q0 5-5 5H29q-5 0-5-5V46q0-12 12-16z" fill="#d6477a" />
      <circle cx="40" cy="50" r="9" fill="#fff" /><circle cx="40" cy="50" r="4" fill="#f3a3bf" />`,
  },
  {
    handle: "mug",
    title: "Troyan mug",
    amount: 2400,
    digital: false,
    background: "#fdf0dc",
    drawing: html`<circle cx="55" cy="42" r="9" fill="none" stroke="#a8521f" stroke-width="5" />
      <path d="M17 22h38v30q0 11-11 11H28q-11 0-11-11z" fill="#c4672d" />
      <path d="M17 36l6 5 7-5 6 5 6-5 7 5 6-5" fill="none" stroke="#fff3d6" stroke-width="3" />`,
  },
  {
    handle: "guide",
    title: "Rila e-book",
    amount: 1250,
    digital: true,
    background: "#e2f3ea",
    drawing: html`<rect x="21" y="14" width="38" height="52" rx="4" fill="#1f7a55" />
      <path d="M26 54l10-18 6 10 4-6 8 14z" fill="#fff" /><circle cx="49" cy="27" r="4" fill="#ffdf6b" />`,
  },
];

export function picture({ title }: Item): Markup | undefined {
  const product = PRODUCTS.find((candidate) => candidate.title === title);
  if (product === undefined) return undefined;
  return html`<svg viewBox="0 0 240 96" aria-hidden="true">
    <rect width="240" height="88" rx="8" fill="${product.background}" />
    <g transform="translate(80 4)">${product.drawing}</g>
  </svg>`;
}
