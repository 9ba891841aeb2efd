import { defineMiddlewares, type MedusaRequest, type MedusaResponse } from "@medusajs/framework/http";
import { STOTINKA_MODULE, type StotinkaService } from "@stotinka/medusa-plugin";

export default defineMiddlewares({
  routes: [
    { matcher: "/payments/:route/:name", bodyParser: false },
    {
      matcher: "/payments",
      middlewares: [
        (request: MedusaRequest, response: MedusaResponse) =>
          request.scope.resolve<StotinkaService>(STOTINKA_MODULE).serve(request, response),
      ],
    },
  ],
});
