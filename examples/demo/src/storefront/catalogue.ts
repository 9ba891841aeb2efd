import type { Product } from "./platform.ts";

export const SHOP_NAME = "Rose & Clay";

/** What every example sells. BORICA's test gateway declines a total that ends in .65, which these cannot add up to. */
export const CATALOGUE: readonly Omit<Product, "id">[] = [
  { handle: "rose-water", title: "Rose water", description: "Distilled in Kazanlak in May. 250 ml.", price: 1290 },
  { handle: "troyan-jug", title: "Troyan jug", description: "Red clay, combed by hand. One litre.", price: 4200 },
  { handle: "honey", title: "Linden honey", description: "Raw, from the Ludogorie woods. 450 g.", price: 950 },
  { handle: "mountain-tea", title: "Mountain tea", description: "Mursalski, dried on the stem. 50 g.", price: 980 },
  { handle: "wool-socks", title: "Wool socks", description: "Knitted in the Rhodopes. One pair.", price: 2400 },
  { handle: "coffee-pot", title: "Coffee pot", description: "Hammered copper, for two cups.", price: 2850 },
];
