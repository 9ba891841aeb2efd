/** A gateway with one merchant's credentials, as `borica(…)` and its like give it. It is a value to put in `accounts`. */
export interface Account {
  /** The gateway, such as "borica". */
  readonly name: string;
  readonly environment: "test" | "production";
  /** Whose money it is at the gateway, such as a terminal's id. Not a secret. */
  readonly merchant: string;
}
