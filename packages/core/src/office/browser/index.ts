// What Stotinka's own admin views share, as `@stotinka/core/office`. It imports nothing of Node's, changes with the
// views, and is no part of the stable interface.

export { type Chart, chartOf } from "./chart.ts";
export { type ClientOptions, DeskError, connectDesk, newKey, saveFile } from "./client.ts";
export { type Labels, labelsFor } from "./labels.ts";
export type * from "./views.ts";
