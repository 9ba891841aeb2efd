import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http";
import { adminOf } from "../../../../office/admin.ts";
import { stotinka } from "../../../../stotinka.ts";

/** The back office. Medusa lets nothing under `/admin` come this far without an admin's login. */
async function serve(request: AuthenticatedMedusaRequest, response: MedusaResponse): Promise<void> {
  const { office } = await stotinka().payments();
  await office.serve(request, response, await adminOf(request.auth_context));
}

export { serve as GET, serve as POST };
