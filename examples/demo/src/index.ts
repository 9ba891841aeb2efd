export type { Demo, Stage, Started } from "./demo.ts";
export { launch } from "./launch.ts";
