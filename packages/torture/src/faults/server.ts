import type { RunningServer } from "@stotinka/testing";

/** A store's process, through all its lives. */
export class Server {
  #process: RunningServer;

  constructor(process: RunningServer) {
    this.#process = process;
  }

  /** The end of its present life. */
  get exited(): Promise<unknown> {
    return this.#process.exited;
  }

  /** Throws if it had ended by itself, as a process may that has lost its database. */
  async kill(): Promise<void> {
    const { signal } = await this.#process.stop("SIGKILL");
    if (signal !== "SIGKILL") throw new Error(`A server ended by itself:\n${this.#process.output().slice(-8000)}`);
  }

  async revive(): Promise<void> {
    this.#process = await this.#process.startAgain();
  }
}
