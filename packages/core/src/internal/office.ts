// What Stotinka's own admin views share. It imports nothing of Node's.

export { type Chart, chartOf } from "../office/browser/chart.ts";
export { DeskError, connectDesk, newKey, saveFile } from "../office/browser/client.ts";
export { type Labels, labelsFor } from "../office/browser/labels.ts";
export type * from "../office/browser/views.ts";
