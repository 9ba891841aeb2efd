export { type ErrorCode, StotinkaError } from "./base/errors.ts";
export type { KeySource } from "./base/keys/source.ts";
export type { Logger } from "./base/logger.ts";
export type { AddCardInput, CardOwner, RemoveCardInput } from "./engine/cards.ts";
export type { ChargeCardInput } from "./engine/charge-card.ts";
export type { CaptureInput, RefundInput, VoidInput } from "./engine/follow-up.ts";
export type { AccountResolver, PaymentsOptions, Refusal } from "./engine/options.ts";
export type { ReconcileResult } from "./engine/reconcile.ts";
export type { ResolveInput } from "./engine/resolve.ts";
export type { StartInput } from "./engine/start-input.ts";
export type { DatabaseOptions } from "./ledger/connect.ts";
export type { Message } from "./ledger/journal.ts";
export type { Card } from "./model/cards.ts";
export type { Charge } from "./model/charges.ts";
export type { Address, Customer } from "./model/customer.ts";
export type { PaymentEvent } from "./model/events.ts";
export type { Gateway } from "./model/gateway.ts";
export type { Invoice, Operation, Payment, Review } from "./model/payment.ts";
export type {
  Line,
  Locale,
  Metadata,
  OperationKind,
  OperationState,
  Reason,
  ReviewCode,
  TransferInstructions,
} from "./model/records.ts";
export type { PaymentStatus } from "./model/status.ts";
export type { Admin } from "./office/admin.ts";
export type { Office } from "./office/office.ts";
export { type Cards, type Payments, createPayments } from "./payments.ts";
