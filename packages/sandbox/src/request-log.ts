const KEPT = 10_000;

export interface SandboxRequest {
  fields: Record<string, string>;
  at: Date;
  /** Why the gateway refused it, in more detail than the real one gives. */
  problem?: string;
}

/** The latest requests to a gateway, oldest first. */
export class RequestLog<Entry extends SandboxRequest = SandboxRequest> {
  readonly #entries: Entry[] = [];

  add(entry: Entry): void {
    this.#entries.push(entry);
    if (this.#entries.length > KEPT) this.#entries.shift();
  }

  list(): Entry[] {
    return structuredClone(this.#entries);
  }
}
