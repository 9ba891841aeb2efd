const KEPT = 10_000;

export interface SandboxRequest {
  fields: Record<string, string>;
  at: Date;
  /** Why the gateway refused it, in more detail than the real one gives. */
  problem?: string;
}

/** The latest requests to a gateway, oldest first. */
export class RequestLog {
  readonly #entries: SandboxRequest[] = [];

  add(entry: SandboxRequest): void {
    this.#entries.push(entry);
    if (this.#entries.length > KEPT) this.#entries.shift();
  }

  list(): SandboxRequest[] {
    return this.#entries.map((entry) => ({ ...entry, fields: { ...entry.fields }, at: new Date(entry.at) }));
  }
}
