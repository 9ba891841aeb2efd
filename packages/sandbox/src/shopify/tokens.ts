import { DAY, MINUTE, type SandboxClock } from "../clock.ts";
import { randomId } from "./random-id.ts";

const LIFETIMES = { code: 10 * MINUTE, access: 60 * MINUTE, refresh: 90 * DAY, replacedRefresh: 30 * DAY } as const;

export interface TokenReply {
  access_token: string;
  scope: string;
  expires_in?: number;
  refresh_token?: string;
  refresh_token_expires_in?: number;
}

interface Grant {
  scope: string;
  until: number;
}

interface RefreshToken extends Grant {
  token: string;
}

/** The codes and tokens of one shop. */
export class Tokens {
  readonly #clock: SandboxClock;
  readonly #codes = new Map<string, Grant>();
  readonly #access = new Map<string, Grant>();
  #current: RefreshToken | undefined;
  #previous: RefreshToken | undefined;

  constructor(clock: SandboxClock) {
    this.#clock = clock;
  }

  issueCode(scope: string): string {
    const code = randomId();
    this.#codes.set(code, { scope, until: this.#now() + LIFETIMES.code });
    return code;
  }

  exchange(code: string, expiring: boolean): TokenReply | undefined {
    const grant = this.#live(this.#codes.get(code));
    this.#codes.delete(code);
    if (grant === undefined) return undefined;
    if (!expiring) return this.#issueAccess(grant.scope, Infinity);
    this.#previous = undefined;
    return this.#issuePair(grant.scope);
  }

  refresh(token: string): TokenReply | undefined {
    const used = this.#live([this.#current, this.#previous].find((candidate) => candidate?.token === token));
    if (used === undefined) return undefined;
    // The used token stays good until its successor is used, so that a lost reply locks nobody out.
    this.#previous = { ...used, until: Math.min(used.until, this.#now() + LIFETIMES.replacedRefresh) };
    return this.#issuePair(used.scope);
  }

  accepts(accessToken: string): boolean {
    return this.#live(this.#access.get(accessToken)) !== undefined;
  }

  revoke(): void {
    this.#codes.clear();
    this.#access.clear();
    this.#current = undefined;
    this.#previous = undefined;
  }

  #issueAccess(scope: string, lifetime: number): TokenReply {
    const token = `sim_access_${randomId()}`;
    this.#access.set(token, { scope, until: this.#now() + lifetime });
    return { access_token: token, scope };
  }

  #issuePair(scope: string): TokenReply {
    this.#current = { token: `sim_refresh_${randomId()}`, scope, until: this.#now() + LIFETIMES.refresh };
    return {
      ...this.#issueAccess(scope, LIFETIMES.access),
      expires_in: LIFETIMES.access / 1000,
      refresh_token: this.#current.token,
      refresh_token_expires_in: LIFETIMES.refresh / 1000,
    };
  }

  #live<Held extends Grant>(grant: Held | undefined): Held | undefined {
    return grant !== undefined && this.#now() < grant.until ? grant : undefined;
  }

  #now(): number {
    return this.#clock.now().getTime();
  }
}
