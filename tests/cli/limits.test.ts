import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { convert, run } from "../../index.ts";
import { openResult } from "../../parsers/safir/xml/read.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { workspace } from "../support/command.ts";
import { overLimit } from "../support/over-limit.ts";

test.each(overLimit())("$what is refused", async ({ name, text, size, solved, message }) => {
  const { path } = workspace({ [name]: text });
  if (size) truncateSync(path(name), size);
  await expect(solved ? run(path(name)) : convert(path(name), path("out.json"))).rejects.toThrow(message);
});

test("a result without end is refused", () => {
  function* endless() {
    yield "<SAFIR_RESULTS>";
    for (const piece = "x".repeat(1e6); ; ) yield piece;
  }
  expect(() => openResult(endless(), new Source("in"))).toThrow("in:1: the model or step that starts here is larger");
});
