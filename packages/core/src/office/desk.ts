import { parse } from "../base/parse.ts";
import type { Engine } from "../engine/engine.ts";
import { act } from "./act.ts";
import { type Admin, adminSchema } from "./admin.ts";
import { languageOf } from "./browser/labels.ts";
import type { Desk } from "./browser/views.ts";
import { detail, detailsOfOrder } from "./detail.ts";
import { exportPayments } from "./export/export.ts";
import { list } from "./list.ts";
import { overview } from "./overview.ts";
import { Refusal } from "./problems.ts";
import { countReviews, listReviews } from "./reviews.ts";
import { setup } from "./setup.ts";
import type { Visit } from "./visit.ts";
import { Voice } from "./voice.ts";

/** A desk for callers that the compiler cannot vouch for. Each method parses what it is given. */
export type OpenDesk = { readonly [Name in keyof Desk]: (input?: object) => ReturnType<Desk[Name]> };

export function openDesk(engine: Engine, given: Admin): OpenDesk {
  const admin = parse(adminSchema, given, "invalid_config", "admin");
  const visit = { engine, admin, voice: new Voice(languageOf(admin.locale), admin.timeZone) };

  function guarded<Result>(
    work: (visit: Visit, input: object) => Promise<Result>,
  ): (input?: object) => Promise<Result> {
    return (input = {}) =>
      admin.may.includes("read")
        ? engine.background.track(work(visit, input))
        : Promise.reject(new Refusal("forbidden"));
  }

  return {
    setup: guarded(setup),
    list: guarded(list),
    detail: guarded(detail),
    order: guarded(detailsOfOrder),
    count: guarded(countReviews),
    reviews: guarded(listReviews),
    overview: guarded(overview),
    export: guarded(exportPayments),
    act: guarded(act),
  };
}
