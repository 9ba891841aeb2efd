import type { ModuleExports } from "@medusajs/framework/types";
import { Module } from "@medusajs/framework/utils";
import { STOTINKA_MODULE } from "../../stotinka.ts";
import { StotinkaService } from "./service.ts";

const stotinkaModule: ModuleExports<typeof StotinkaService> = Module(STOTINKA_MODULE, { service: StotinkaService });

export default stotinkaModule;
