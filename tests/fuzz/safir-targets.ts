import { converted } from "./harness.ts";

export const SAFIR_TARGETS = {
  function: {
    samples: () => [{ name: "f.fct", text: "! a fire\n0 20\n60 349.2\n600.5 678.4\n3600 945\n" }],
    use: (file) => converted(file, "function"),
  },
};
