/** A request that is turned away with Bankart's flat error body. No transaction is made. */
export class Refusal extends Error {
  readonly status: number;
  readonly code: number;

  constructor(status: number, code: number, message: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

export function invalid(field: string, problem: string): Refusal {
  return new Refusal(422, 1002, `${field}: ${problem}`);
}
