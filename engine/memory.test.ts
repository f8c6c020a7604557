import { expect, test } from "vitest";
import { heapLimit } from "./memory.ts";

test.each([
  [4288, "", 4288],
  [304, "--max-old-space-size=256", 304],
  [448, "--max-old-space-size=256", 304],
  [448, "--max-old-space-size=4096 --max_old_space_size=256", 304],
  [4288, "--max-old-space-size=0", 4288],
])("a heap of %i MB under the options %j counts as %i MB", (reported, options, usable) => {
  expect(heapLimit(reported * 2 ** 20, options) / 2 ** 20).toBe(usable);
});
