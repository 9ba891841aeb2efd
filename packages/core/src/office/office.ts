import type { ServerResponse } from "node:http";
import type { Engine } from "../engine/engine.ts";
import type { Admin } from "./admin.ts";
import type { Desk, Problem } from "./browser/views.ts";
import { openDesk } from "./desk.ts";
import { explain, handle } from "./handler.ts";
import { type HostRequest, serve } from "./node-http.ts";

/** The merchant's back office. It has no login of its own: the platform says who the admin is. */
export interface Office {
  /** The queries and actions, as one admin may use them. What they give changes with the views that show it. */
  readonly open: (admin: Admin) => Desk;
  /** Serves a desk as JSON, under any path. It refuses all without an `admin`, and never throws. */
  readonly handle: (request: Request, admin: Admin | undefined) => Promise<Response>;
  /** `handle` for Node's `http`, Express and Nest, with or without a body parser. */
  readonly serve: (request: HostRequest, response: ServerResponse, admin: Admin | undefined) => Promise<void>;
  /** Words what a desk threw for an admin, and logs it if it is the server's fault. */
  readonly explain: (error: unknown, locale?: string) => Problem;
}

export function createOffice(engine: Engine): Office {
  return {
    open: (admin) => openDesk(engine, admin),
    handle: (request, admin) => handle(engine, request, admin),
    serve: (request, response, admin) => serve(request, response, (given) => handle(engine, given, admin)),
    explain: (error, locale) => explain(engine, error, locale),
  };
}
