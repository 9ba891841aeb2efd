export const EXIT = {
  ok: 0,
  no: 1,
  invalid: 2,
  unavailable: 3,
  unknown: 4,
  alreadySent: 5,
  unexpected: 70,
  cancelled: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export const EXIT_MEANINGS: Readonly<Record<ExitCode, string>> = {
  0: "Done",
  1: "The answer is no: a fault, a mismatch, not approved, not found",
  2: "Wrong usage, configuration, key or file. Nothing was sent",
  3: "A gateway or the database refused, or did not answer",
  4: "A payment or an invoice may have been made: look before sending again",
  5: "Already sent. Nothing was sent again",
  70: "An unexpected error",
  130: "Cancelled at a prompt",
};
