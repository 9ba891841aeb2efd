export interface Part<T> {
  readonly name: string;
  /** Does the work the first time, and prints how it went. */
  run(): Promise<T>;
}

export function part<T>(name: string, work: () => Promise<T>): Part<T> {
  async function reported(): Promise<T> {
    const began = performance.now();
    const took = (): string => `${Math.round((performance.now() - began) / 1000)} s`;
    console.log(`${name}…`);
    try {
      const result = await work();
      console.log(`ok: ${name} (${took()})`);
      return result;
    } catch (error) {
      console.log(`FAILED: ${name} (${took()})\n`, error);
      throw error;
    }
  }
  let running: Promise<T> | undefined;
  return { name, run: () => (running ??= reported()) };
}
