import type { ModuleProviderExports } from "@medusajs/framework/types";
import { ModuleProvider, Modules } from "@medusajs/framework/utils";
import { StotinkaProvider } from "./provider.ts";

const provider: ModuleProviderExports = ModuleProvider(Modules.PAYMENT, { services: [StotinkaProvider] });

export default provider;
