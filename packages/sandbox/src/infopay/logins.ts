import { randomBytes, randomUUID } from "node:crypto";
import { MINUTE, type SandboxClock } from "../clock.ts";
import { Refusal } from "../refusal.ts";

const IDLE_MS = 30 * MINUTE;
const WRONG_SECRETS_TO_BLOCK = 5;

export interface SessionPair {
  id: string;
  key: string;
}

type SessionState = "NoSession" | "Expired" | "Valid" | "Invalid";

interface User<Owner> {
  owner: Owner;
  secret: string;
  wrongSecrets: number;
  blocked: boolean;
}

interface Session<Owner> {
  user: User<Owner>;
  key: string;
  endsAt: number;
}

/** Who may use one of the two APIs, and the sessions that they hold. */
export class Logins<Owner> {
  readonly #clock: SandboxClock;
  readonly #users = new Map<string, User<Owner>>();
  readonly #sessions = new Map<string, Session<Owner>>();

  constructor(clock: SandboxClock) {
    this.#clock = clock;
  }

  /** Registering a name again keeps its sessions. */
  register(name: string, secret: string, owner: Owner): void {
    const user = { owner, secret, wrongSecrets: 0, blocked: false };
    this.#users.set(name, Object.assign(this.#users.get(name) ?? {}, user));
  }

  /** False when the name is not registered. */
  setBlocked(name: string, blocked: boolean): boolean {
    const user = this.#users.get(name);
    if (!user) return false;
    user.blocked = blocked;
    user.wrongSecrets = 0;
    return true;
  }

  open(name: string, secret: string): SessionPair | "refused" | "blocked" {
    const user = this.#users.get(name);
    if (!user) return "refused";
    if (user.blocked) return "blocked";
    if (user.secret !== secret) {
      user.wrongSecrets += 1;
      user.blocked = user.wrongSecrets >= WRONG_SECRETS_TO_BLOCK;
      return "refused";
    }
    user.wrongSecrets = 0;
    const pair = { id: randomUUID(), key: randomBytes(24).toString("base64") };
    this.#sessions.set(pair.id, { user, key: pair.key, endsAt: this.#now() + IDLE_MS });
    return pair;
  }

  check({ id, key }: SessionPair): SessionState {
    const session = this.#sessions.get(id);
    if (!session) return "NoSession";
    if (session.key !== key || session.user.blocked) return "Invalid";
    return this.#now() < session.endsAt ? "Valid" : "Expired";
  }

  /** Refuses with a 401 unless the session is valid, and starts its idle time anew. */
  use(pair: SessionPair): Owner {
    const state = this.check(pair);
    const session = this.#sessions.get(pair.id);
    if (!session || state !== "Valid") throw new Refusal(401, `The session's state is ${state}`);
    session.endsAt = this.#now() + IDLE_MS;
    return session.user.owner;
  }

  close(pair: SessionPair): void {
    this.use(pair);
    this.#sessions.delete(pair.id);
  }

  expireSessions(): void {
    for (const session of this.#sessions.values()) session.endsAt = -Infinity;
  }

  #now(): number {
    return this.#clock.now().getTime();
  }
}
