/** Ends a call with an HTTP error. The message goes into the reply and into the log of requests. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, problem: string) {
    super(problem);
    this.status = status;
  }
}
