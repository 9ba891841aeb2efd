import crypto from "node:crypto";
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";
import { Dice } from "./dice.ts";
import { Alarm, type Timeline } from "./timeline.ts";

// The product has no hooks for tests, so the simulation takes over what it gets from Node: time, chance and `fetch`.
// That is for good, which is why the simulation has a process of its own.

interface Ambient {
  readonly seed: number;
  readonly time: Timeline;
  readonly fetch: (url: string, init: RequestInit) => Promise<Response>;
}

let current: Ambient;
let streams = new Map<string, Dice>();
let isInstalled = false;

/** One stream for each use, so that a pool of bytes which an earlier world left half full shifts no other draw. */
function stream(name: string): Dice {
  const dice = streams.get(name) ?? new Dice(current.seed, name);
  streams.set(name, dice);
  return dice;
}

function randomBytes(size: number): Buffer {
  const dice = stream(`${size} bytes`);
  const bytes = Buffer.allocUnsafe(size);
  for (let at = 0; at < size; at++) bytes[at] = dice.between(0, 255);
  return bytes;
}

function repeat(ring: () => void, ms: number): Alarm {
  const again = (): void => {
    if (handle.ring === undefined) return;
    current.time.after(ms, again);
    ring();
  };
  const handle = new Alarm(Infinity, ring);
  current.time.after(ms, again);
  return handle;
}

function cancel(alarm: unknown): void {
  if (alarm instanceof Alarm) alarm.cancel();
}

function install(): void {
  Object.assign(globalThis, {
    setTimeout: (ring: () => void, ms: number = 0) => current.time.after(ms, ring),
    setInterval: repeat,
    clearTimeout: cancel,
    clearInterval: cancel,
    fetch: (url: string, init: RequestInit) => current.fetch(url, init),
  });
  Object.assign(timers, { setTimeout: (ms: number, value: unknown) => current.time.sleep(ms).then(() => value) });
  Object.assign(crypto, {
    randomBytes,
    randomInt: (one: number, other?: number) =>
      stream("int").between(other === undefined ? 0 : one, (other ?? one) - 1),
    randomUUID: () =>
      randomBytes(15)
        .toString("hex")
        .replace(/^(.{8})(.{4})(.{3})(.{3})/, "$1-$2-4$3-8$4-"),
  });
  Date.now = (): number => current.time.now;
  performance.now = (): number => current.time.age;
  Math.random = (): number => stream("math").next();
  // These bound the reading of a body, which here is in memory, and a notification, which the network times out itself.
  AbortSignal.timeout = (): AbortSignal => new AbortController().signal;
  syncBuiltinESMExports();
}

/** Gives this process a world's time, chance and network. No request can leave the process after it. */
export function enter(ambient: Ambient): void {
  current = ambient;
  streams = new Map();
  if (!isInstalled) install();
  isInstalled = true;
}
