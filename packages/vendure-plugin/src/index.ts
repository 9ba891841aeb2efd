export { StotinkaEvent } from "./event.ts";
export type { StotinkaOptions } from "./options.ts";
export { StotinkaPlugin } from "./plugin.ts";
export { StotinkaService } from "./service.ts";
