/** Any code may be set, also one that Infopay is not known to have. */
export interface InfopayStatus {
  code: string;
  isFinal: boolean;
}

/** The states of a transfer that the sandbox reaches by itself. Both APIs use the same codes. */
export const TRANSFER = {
  initiated: { code: "New", isFinal: false },
  underWay: { code: "WaitingForProcessing", isFinal: false },
  settled: { code: "Processed", isFinal: true },
  partlySettled: { code: "PartiallyProcessed", isFinal: true },
  noFunds: { code: "InsufficientFunds", isFinal: true },
  rejected: { code: "Rejected", isFinal: true },
} as const satisfies Record<string, InfopayStatus>;

/** What can still be done: a `waiting` one is approved or rejected, one `underWay` is settled or rejected. */
export type Stage = "waiting" | "underWay" | "closed";

export function requireStage(stage: Stage, allowed: readonly Stage[], verb: string): void {
  const words = { waiting: "has not been approved", underWay: "is already under way", closed: "is closed or expired" };
  if (!allowed.includes(stage)) throw new Error(`Cannot ${verb} a payment that ${words[stage]}.`);
}
