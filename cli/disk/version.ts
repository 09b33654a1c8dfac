import { createRequire } from "node:module";

export const VERSION: string = createRequire(import.meta.url)("fireframe/package.json").version;

/** The present minute, for the head of a report. */
export const timeStamp = (): string => `${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC`;
