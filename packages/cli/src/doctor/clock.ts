import { MINUTE } from "@stotinka/core/internal";
import type { Finding } from "./finding.ts";

const DRIFT_MS = 2 * MINUTE;

export interface ClockWatch {
  /** For the gateways to send with. */
  readonly fetch: typeof fetch;
  readonly findings: () => Finding[];
}

/** Compares the clock with the Date header of each reply, which costs no question of its own. */
export function watchClock(): ClockWatch {
  const gaps: number[] = [];
  return {
    async fetch(address, init): Promise<Response> {
      const response = await fetch(address, init);
      const gap = Math.abs(Date.now() - Date.parse(response.headers.get("date") ?? ""));
      if (!Number.isNaN(gap)) gaps.push(gap);
      return response;
    },
    findings(): Finding[] {
      if (gaps.length === 0) return [];
      // One server may be wrong. All of them are not.
      const least = Math.min(...gaps);
      if (least <= DRIFT_MS)
        return [{ subject: "clock", state: "ok", message: "It agrees with the Date header of the replies." }];
      const message = `It is ${Math.round(least / MINUTE)} minutes from the Date header of every reply. Set it by NTP.`;
      return [{ subject: "clock", state: "warning", message }];
    },
  };
}
