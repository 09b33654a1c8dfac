import { InputError } from "../../parsers/text/diagnostics.ts";
import type { Reply, Request } from "./client.ts";
import type { TaskEvent } from "./events.ts";
import { TASKS } from "./tasks.ts";

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    reply({ result: await TASKS[data.task](data.input as never, (event: TaskEvent) => reply({ event })) });
  } catch (error) {
    reply({
      problems:
        error instanceof InputError
          ? error.diagnostics
          : [{ message: `fireframe met an internal error: ${(error as Error).message}` }],
    });
  }
});
