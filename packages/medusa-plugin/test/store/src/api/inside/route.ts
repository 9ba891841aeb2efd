import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http";
import * as flows from "@medusajs/medusa/core-flows";
import { desksOf } from "@stotinka/core/internal";
import { STOTINKA_MODULE, type StotinkaService } from "@stotinka/medusa-plugin";

interface Call {
  target: string;
  method: string;
  args: unknown[];
}

/** Lets a test do what a merchant's own server code can: run a workflow, or call a module or the library. */
export async function POST({ scope, body }: MedusaRequest<Call>, response: MedusaResponse) {
  const { target, method, args } = body;
  try {
    if (target === "workflow") {
      const { result } = await Reflect.get(flows, method)(scope).run({ input: args[0] });
      return response.json({ result });
    }
    const special: Record<string, (() => Promise<object>) | undefined> = {
      payments: () => scope.resolve<StotinkaService>(STOTINKA_MODULE).payments(),
      async desk() {
        const { office } = await scope.resolve<StotinkaService>(STOTINKA_MODULE).payments();
        return { calls: () => Object.keys(desksOf(office).open({ name: "test", scopes: [], may: [] })) };
      },
      provider: () => Reflect.get(scope.resolve("payment"), "paymentProviderService_"),
    };
    const service: object = (await special[target]?.()) ?? scope.resolve(target);
    return response.json({ result: await Reflect.apply(Reflect.get(service, method), service, args) });
  } catch (error) {
    return response.json({ error: Reflect.get(Object(error), "message") });
  }
}
