import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

// Compiles the vector kernels into a module of bytes, so that Node and every bundler load them in the same way.

const { error, stderr } = await asc.main(
  "solver/kernels/assembly/steel.ts --outFile kernels.wasm -O3 --enable simd --runtime stub --noAssert".split(" "),
  {
    writeFile: (_, binary) =>
      writeFileSync(
        "solver/kernels/compiled.ts",
        `// Written by scripts/kernels.ts.\nexport const BINARY: readonly number[] = [${(binary as Uint8Array).join(",")}];\n`,
      ),
  },
);
if (error) throw new Error(String(stderr));
