import type { ID } from "@vendure/core";

/** Tells the plugin's own changes of state from anybody else's, which Vendure's processes cannot. */
export class OwnSteps {
  readonly #ids = new Set<string>();

  includes(id: ID): boolean {
    return this.#ids.has(String(id));
  }

  async take<Result>(id: ID, step: () => Promise<Result>): Promise<Result> {
    this.#ids.add(String(id));
    try {
      return await step();
    } finally {
      this.#ids.delete(String(id));
    }
  }
}
