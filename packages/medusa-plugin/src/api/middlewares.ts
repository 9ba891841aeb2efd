import {
  type MedusaNextFunction,
  type MedusaRequest,
  type MedusaResponse,
  type MiddlewaresConfig,
  defineMiddlewares,
} from "@medusajs/framework/http";
import { DEFAULT_PATH } from "../modules/stotinka/service.ts";
import { stotinka } from "../stotinka.ts";
import { guardCompletion, guardNewSession } from "./guards.ts";

type Middleware = (request: MedusaRequest, response: MedusaResponse, next: MedusaNextFunction) => Promise<void>;

function before(guard: (request: MedusaRequest) => Promise<void>): Middleware {
  return async (request, _response, next) => {
    await guard(request);
    next();
  };
}

const serve: Middleware = async (request, response, next) => {
  if (stotinka().settings.routes === undefined) await stotinka().serve(request, response);
  else next();
};

const middlewares: MiddlewaresConfig = defineMiddlewares({
  routes: [
    // Signatures cover the bytes as they were sent, so nothing may parse them first.
    { matcher: `${DEFAULT_PATH}/:route/:name`, bodyParser: false },
    { matcher: DEFAULT_PATH, middlewares: [serve] },
    { matcher: "/store/carts/:id/complete", methods: ["POST"], middlewares: [before(guardCompletion)] },
    {
      matcher: "/store/payment-collections/:id/payment-sessions",
      methods: ["POST"],
      middlewares: [before(guardNewSession)],
    },
  ],
});

export default middlewares;
