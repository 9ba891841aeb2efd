/** What can go wrong on the browser's way back to the shop. */
export const RETURN_FAULTS = ["lose_return", "double_return", "late_return"] as const;

export type ReturnFault = (typeof RETURN_FAULTS)[number];

export function parseReturnFault(name: string | null | undefined): ReturnFault | undefined {
  return RETURN_FAULTS.find((fault) => fault === name);
}
