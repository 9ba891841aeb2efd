export const BASE = "/bankart";

export const PATHS = {
  page: `${BASE}/redirect`,
  script: `${BASE}/js/integrated/payment.min.js`,
  frame: `${BASE}/integrated/frame`,
  tokenize: `${BASE}/integrated/tokenize`,
} as const;
