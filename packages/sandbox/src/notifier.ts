import type { SandboxClock } from "./clock.ts";
import { isLoopback } from "./loopback.ts";

export interface SandboxNotification {
  readonly url: string;
  readonly method: string;
  readonly body: string;
  readonly state: "waiting" | "acknowledged" | "lost";
  /** The HTTP status of each try; 0 for no answer. */
  readonly answers: readonly number[];
}

/** What a test can do with a gateway's notifications. They go to loopback addresses only. */
export interface SandboxNotifications {
  /** For those from now on: "send" at once (the default), "hold" until `deliver`, or "lose". */
  readonly setMode: (mode: "send" | "hold" | "lose") => void;
  /** Sends those that are held or due for another try, oldest first, and waits for all that are under way. */
  readonly deliver: () => Promise<void>;
  /** Sends one of `list` again, whatever became of it. Gives the HTTP status. */
  readonly resend: (index: number) => Promise<number>;
  readonly list: () => SandboxNotification[];
}

/** How one gateway delivers. */
export interface DeliveryRules {
  /** After the first failure, the second and so on. When they run out, the notification is lost. */
  readonly pausesMs: readonly number[];
  readonly timeoutMs: number;
  readonly isAcknowledged: (status: number, body: string) => boolean;
}

export interface Notice {
  readonly url: string;
  readonly method: "POST" | "PUT";
  readonly body: string;
  /** Called for each try. */
  readonly headers: () => Record<string, string>;
}

interface Entry extends Notice {
  state: SandboxNotification["state"];
  readonly answers: number[];
  /** Null while it is held or under way. */
  dueAt: number | null;
}

export interface Notifier extends SandboxNotifications {
  /** Resolves once the first try has ended, or at once if there is none. It never rejects. */
  readonly notify: (notice: Notice) => Promise<void>;
}

export function createNotifier(clock: SandboxClock, rules: DeliveryRules): Notifier {
  const entries: Entry[] = [];
  const held: Entry[] = [];
  const underWay = new Set<Promise<unknown>>();
  let mode: "send" | "hold" | "lose" = "send";

  async function post({ url, method, body, headers }: Notice): Promise<[status: number, text: string]> {
    if (!isLoopback(url)) return [0, ""];
    try {
      const signal = AbortSignal.timeout(rules.timeoutMs);
      const response = await fetch(url, { method, body, headers: headers(), redirect: "manual", signal });
      return [response.status, await response.text()];
    } catch {
      return [0, ""];
    }
  }

  function attempt(entry: Entry): Promise<number> {
    entry.dueAt = null;
    const trying = post(entry).then(([status, text]) => {
      underWay.delete(trying);
      const pause = rules.pausesMs[entry.answers.push(status) - 1];
      if (rules.isAcknowledged(status, text)) entry.state = "acknowledged";
      else if (entry.state === "waiting" && pause === undefined) entry.state = "lost";
      else if (entry.state === "waiting") entry.dueAt = clock.now().getTime() + (pause ?? 0);
      return status;
    });
    underWay.add(trying);
    return trying;
  }

  return {
    setMode(next: "send" | "hold" | "lose"): void {
      mode = next;
    },
    async notify(notice: Notice): Promise<void> {
      const entry: Entry = { ...notice, state: mode === "lose" ? "lost" : "waiting", answers: [], dueAt: null };
      entries.push(entry);
      if (mode === "hold") held.push(entry);
      if (mode === "send") await attempt(entry);
    },
    async deliver(): Promise<void> {
      await Promise.all(underWay);
      const now = clock.now().getTime();
      const due = new Set([...held.splice(0), ...entries.filter(({ dueAt }) => dueAt !== null && dueAt <= now)]);
      for (const entry of entries.filter((each) => due.has(each))) await attempt(entry);
    },
    async resend(index: number): Promise<number> {
      const entry = entries.at(index);
      if (entry === undefined) throw new Error(`There is no notification ${index}.`);
      return attempt(entry);
    },
    list: (): SandboxNotification[] =>
      entries.map(({ url, method, body, state, answers }) => ({ url, method, body, state, answers: [...answers] })),
  };
}

/** What a test may use of a notifier. `catchUp` lets the gateway first do what has come due by the clock. */
export function controlsOf({ setMode, deliver, resend, list }: Notifier, catchUp?: () => void): SandboxNotifications {
  return {
    setMode,
    resend,
    list,
    deliver(): Promise<void> {
      catchUp?.();
      return deliver();
    },
  };
}
