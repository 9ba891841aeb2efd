export type { StotinkaService } from "./modules/stotinka/service.ts";
export type { StotinkaOptions } from "./options.ts";
export { STOTINKA_MODULE } from "./stotinka.ts";
