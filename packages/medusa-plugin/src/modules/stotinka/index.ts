import type { ModuleExports } from "@medusajs/framework/types";
import { Module } from "@medusajs/framework/utils";
import { STOTINKA_MODULE } from "../../stotinka.ts";
import { ModuleService } from "./service.ts";

const stotinkaModule: ModuleExports<typeof ModuleService> = Module(STOTINKA_MODULE, { service: ModuleService });

export default stotinkaModule;
