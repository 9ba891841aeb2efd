import type { OnApplicationBootstrap } from "@nestjs/common";
import { ModuleRef } from "@nestjs/core";
import { StotinkaError } from "@stotinka/core";
import { ConfigService, I18nService, PluginCommonModule, type Type, VendurePlugin } from "@vendure/core";
import { AdminResolver } from "./api/admin-resolver.ts";
import { OfficeController } from "./api/office-controller.ts";
import { adminSchema, shopSchema } from "./api/schema.ts";
import { ShopResolver } from "./api/shop-resolver.ts";
import { OBSTACLE_TRANSLATIONS } from "./checkout/obstacles.ts";
import { configure } from "./config/configure.ts";
import { checkScheduler } from "./config/task.ts";
import type { Host } from "./host.ts";
import { HostService, SETTINGS } from "./host-service.ts";
import { type Settings, type StotinkaOptions, parseOptions } from "./options.ts";
import { StotinkaService } from "./service.ts";

// Vendure's configuration is global, and is read before any service exists.
let settings: Settings | undefined;
let providers: ModuleRef | undefined;

function requireSettings(): Settings {
  if (settings !== undefined) return settings;
  throw new StotinkaError("invalid_config", "the plugin has no options. List it as StotinkaPlugin.init({ … }).");
}

function requireHost(): Host {
  if (providers !== undefined) return providers.get(HostService).host;
  throw new StotinkaError("invalid_state", "the ledger is not open yet. Wait until Vendure has booted.");
}

/** Adds the `stotinka` payment handler and eligibility checker, the routes, the task, the API and the back office. */
@VendurePlugin({
  compatibility: "^3.7.0",
  imports: [PluginCommonModule],
  controllers: [OfficeController],
  dashboard: "../dashboard/index.tsx",
  providers: [HostService, StotinkaService, { provide: SETTINGS, useFactory: requireSettings }],
  exports: [StotinkaService],
  shopApiExtensions: { schema: shopSchema, resolvers: [ShopResolver] },
  adminApiExtensions: { schema: adminSchema, resolvers: [AdminResolver] },
  configuration: (config) => configure(config, requireSettings(), requireHost),
})
export class StotinkaPlugin implements OnApplicationBootstrap {
  static init(options: StotinkaOptions): Type<StotinkaPlugin> {
    settings = parseOptions(options);
    return StotinkaPlugin;
  }

  constructor(
    moduleRef: ModuleRef,
    private readonly config: ConfigService,
    private readonly i18n: I18nService,
  ) {
    providers = moduleRef;
  }

  onApplicationBootstrap(): void {
    this.i18n.addTranslation("en", OBSTACLE_TRANSLATIONS);
    if (requireSettings().reconcile) checkScheduler(this.config);
  }
}
