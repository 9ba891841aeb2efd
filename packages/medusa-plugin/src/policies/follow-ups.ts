import { definePolicies, type definePoliciesExport } from "@medusajs/framework/utils";

/** Medusa's own capture and refund routes ask for these two, but it defines neither, so no role could be given them. */
export const followUpPolicies: definePoliciesExport = definePolicies([
  { name: "CreateCapture", resource: "capture", operation: "create", description: "Capture payments" },
  { name: "CreateRefund", resource: "refund", operation: "create", description: "Refund payments" },
]);
