/** A message as it is on the wire. */
export type Fields = Readonly<Record<string, string>>;

export type AttemptKind = "sale" | "authorize";
export type FollowUpKind = "capture" | "void" | "refund";
export type MoneyKind = AttemptKind | FollowUpKind;
export type RequestKind = MoneyKind | "status";

export const TRTYPES: Record<RequestKind, string> = {
  sale: "1",
  authorize: "12",
  capture: "21",
  void: "22",
  refund: "24",
  status: "90",
};

export const KINDS: readonly RequestKind[] = ["sale", "authorize", "capture", "void", "refund", "status"];

export function kindOf(trtype: string | undefined): RequestKind | undefined {
  return KINDS.find((kind) => TRTYPES[kind] === trtype);
}

/** An attempt comes and goes through the shopper's browser; every other kind comes from the shop's server. */
export function isAttempt(kind: RequestKind | undefined): kind is AttemptKind {
  return kind === "sale" || kind === "authorize";
}
