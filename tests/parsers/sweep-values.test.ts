import { expect, test } from "vitest";
import { readValues } from "../../cli/api/sweep/values.ts";
import { firstOf } from "../support/bytes.ts";

const read = (content) => readValues(firstOf({ "v.csv": content }));

test.each([
  ["title rows", "Study\nExported,today,by,me\n\nt,e\n-1.5,2\n3,4\n"],
  ["blank columns and rows", ";t;e;\n;-1,5;2;\n;;;\n;3;4;\n"],
  ["UTF-16 and tabs", Buffer.from("\ufefft\te\r\n\u22121.5\t2\u00a0\r\n3\t4", "utf16le")],
])("values are read with %s", (_, content) => {
  expect(read(content).rows).toEqual([
    { t: "-1.5", e: "2" },
    { t: "3", e: "4" },
  ]);
});

test.each([
  ["1.234,5", "thousands separator"],
  ["1\u00a0234", "thousands separator"],
  ["01.05.2024", "is the date"],
  ["#DIV/0!", "must be a number"],
  ["*****", "overflowed"],
])("the value %s is refused", (value, cause) => {
  expect(() => read(`t;e\n1;2\n${value};2\n`)).toThrow(new RegExp(`v.csv:3: t .*${cause}`));
});

test("1,234 is judged by the other values", () => {
  expect(read("t;e\n1,234;5\n")).toMatchObject({ rows: [{ t: "1.234" }], warnings: [] });
  expect(() => read("t\n1,234\n")).toThrow('v.csv:2: "1,234" could mean');
  expect(() => read("t;e\n1,234;0.5\n")).toThrow('v.csv:2: "1,234" could mean 1.234 or 1234');
  expect(() => read("t;e\n1.234;0,5\n")).toThrow('v.csv:2: "1.234" could mean 1.234 or 1234');
  expect(read("t;e\n1,234;0,5\n")).toMatchObject({ rows: [{ t: "1.234" }], warnings: [] });
});
