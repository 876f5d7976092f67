import { expect, test } from "vitest";
import { Slabs } from "../../../src/model/slabs";

test("arrays that are cut from slabs start empty and never overlap", () => {
  const slabs = new Slabs();
  const arrays = Array.from({ length: 300 }, (_, index) =>
    index % 2 ? slabs.allocate(Float64Array, 40_000 + index) : slabs.allocate(Uint8Array, 1001 + index),
  );
  expect(arrays.every((array) => array[0] === 0 && array.at(-1) === 0)).toBe(true);
  for (const [index, array] of arrays.entries()) array.fill(index % 256);
  expect(arrays.map((array) => [array[0], array.at(-1)])).toEqual(arrays.map((_, index) => [index % 256, index % 256]));
  const buffers = new Set(arrays.slice(50).map(({ buffer }) => buffer));
  expect(buffers.size).toBe(2);
});
