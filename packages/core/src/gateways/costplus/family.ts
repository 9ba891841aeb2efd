import type { GatewayOperation } from "../../model/gateway.ts";
import type { OperationKind, OperationState } from "../../model/records.ts";

export type Family = readonly GatewayOperation[];

export function among(family: Family, kind: OperationKind, ...states: OperationState[]): Family {
  return family.filter((each) => each.kind === kind && states.includes(each.state));
}

export function sumOf(operations: Family): number {
  return operations.reduce((sum, { amount }) => sum + amount, 0);
}

/** A hold has one capture, so ours and a report of it share this name, and the engine cannot count it twice. */
export function captureReference(orderId: string): string {
  return `${orderId}/capture`;
}
