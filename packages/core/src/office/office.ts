import type { ServerResponse } from "node:http";
import type { Engine } from "../engine/engine.ts";
import type { Admin } from "./admin.ts";
import { openDesk } from "./desk.ts";
import type { Desks } from "./desks.ts";
import { explain, handle } from "./handler.ts";
import { type HostRequest, serve } from "./node-http.ts";

/** The merchant's back office. It has no login of its own: the platform says who the admin is. */
export interface Office {
  /** Serves the admin views' JSON, under any path. It refuses all without an `admin`, and never throws. */
  readonly handle: (request: Request, admin: Admin | undefined) => Promise<Response>;
  /** `handle` for Node's `http`, Express and Nest, with or without a body parser. */
  readonly serve: (request: HostRequest, response: ServerResponse, admin: Admin | undefined) => Promise<void>;
}

export function createOffice(engine: Engine): Office & Desks {
  return {
    open: (admin) => openDesk(engine, admin),
    handle: (request, admin) => handle(engine, request, admin),
    serve: (request, response, admin) => serve(request, response, (given) => handle(engine, given, admin)),
    explain: (error, locale) => explain(engine, error, locale),
  };
}
