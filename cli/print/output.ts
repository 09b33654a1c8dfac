export const EXIT = { done: 0, found: 1, badInput: 2, numerics: 3, interrupted: 130 } as const;

/** By Ctrl-C. The message says what is kept. */
export class Interrupted extends Error {}

export interface CommonArguments {
  json?: boolean;
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
}

/** For yargs' `coerce`: an option that is a single number. */
export function oneNumber(option: string): (value: unknown) => number {
  return (value) => {
    if (Array.isArray(value)) throw new Error(`--${option} is given more than once`);
    if (value === "" || !Number.isFinite(Number(value)))
      throw new Error(`--${option} must be a number, not "${value}"`);
    return Number(value);
  };
}

/** For yargs' `coerce`: an option that is a single text. */
export function oneText(option: string): (value: unknown) => string {
  return (value) => {
    if (Array.isArray(value)) throw new Error(`--${option} is given more than once`);
    return String(value);
  };
}
