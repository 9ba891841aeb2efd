export const ACTION = {
  completed: "0",
  duplicate: "1",
  declined: "2",
  error: "3",
  duplicateOfDeclined: "6",
  softDecline: "21",
} as const;

export const RC = {
  approved: "00",
  referToIssuer: "01",
  pickUpCard: "04",
  doNotHonour: "05",
  invalidTransaction: "12",
  invalidAmount: "13",
  formatError: "30",
  cardExpired: "54",
  softDeclineMastercard: "65",
  softDeclineVisa: "1A",
  issuerUnavailable: "91",
  authorisationNotFound: "95",
  systemFault: "96",
  missingField: "-1",
  invalidRequest: "-2",
  hostSilent: "-3",
  badAmount: "-10",
  badCurrency: "-11",
  badMerchant: "-12",
  badRrn: "-15",
  accessDenied: "-17",
  authenticationFailed: "-19",
  outsideWindow: "-20",
  alreadyExecuted: "-21",
  invalidContext: "-23",
  contextMismatch: "-24",
  cancelled: "-25",
  badMerchantName: "-27",
  badAddendum: "-28",
  atIssuer: "-31",
  duplicateOfDeclined: "-32",
  authenticating: "-33",
  formOpen: "-40",
  systemError: "-48",
} as const;

const MESSAGES: Record<string, string> = {
  [RC.approved]: "Approved",
  [RC.hostSilent]: "No answer from the acquirer",
  [RC.authenticationFailed]: "Authentication failed",
  [RC.outsideWindow]: "Expired transaction",
  [RC.contextMismatch]: "Transaction context mismatch",
  [RC.cancelled]: "Cancelled by the cardholder",
  [RC.atIssuer]: "In progress at the issuer",
  [RC.duplicateOfDeclined]: "Duplicate of a declined transaction",
  [RC.authenticating]: "Authentication in progress",
  [RC.formOpen]: "Payment form in progress",
};

export interface Result {
  action: string;
  rc: string;
}

/** A request that the gateway turns away. It leaves no trace and may be sent again. */
export interface Refusal {
  rc: string;
  problem: string;
}

/** Negative codes are the gateway's own; the others are the issuer's. */
export function resultOf(rc: string): Result {
  if (rc === RC.approved) return { action: ACTION.completed, rc };
  return { action: rc.startsWith("-") ? ACTION.error : ACTION.declined, rc };
}

export function isApproved({ action, rc }: Result): boolean {
  return action === ACTION.completed && rc === RC.approved;
}

export function isFinal(result: Result): boolean {
  return isApproved(result) || (result.action === ACTION.declined && !result.rc.startsWith("-"));
}

/** The answer to a request that was already carried out with this result. */
export function duplicateOf(result: Result): Result {
  return isApproved(result)
    ? { action: ACTION.duplicate, rc: RC.approved }
    : { action: ACTION.duplicateOfDeclined, rc: RC.duplicateOfDeclined };
}

export function messageOf(rc: string): string {
  return MESSAGES[rc] ?? (rc.startsWith("-") ? "Processing error" : "Transaction declined");
}
