import type { Benchmark } from "./runner/benchmark";
import { editedOnce } from "./runner/loaders";
import { SHAPES } from "./runner/shapes";
import { workbook } from "./runner/workbooks";

/** With one string for each distinct text, which is what a map finds fastest. */
function rowObjects() {
  const texts = new Map<unknown, string>();
  return Array.from({ length: SHAPES.million.rows - 1 }, (_, index) => {
    const [order, , region, product, , quantity, price] = SHAPES.million.values(index + 2, index + 2);
    for (const text of [region, product]) if (!texts.has(text)) texts.set(text, String(text));
    return {
      order,
      region: texts.get(region) ?? "",
      product: texts.get(product) ?? "",
      quantity: Number(quantity),
      price,
    };
  });
}

export const benchmarks: Benchmark[] = [
  {
    name: "pivot a million rows by product and region",
    extended: true,
    input: () => workbook("million", "exceljs.xlsx"),
    targets: { slowdown: 1 },
    contenders: {
      async quire(path, stopwatch) {
        const session = await editedOnce(path);
        const fields = { source: "Data!A1:J1000000", rows: ["Product"], columns: ["Region"], data: ["Quantity"] };
        await stopwatch.time(() => session.apply([{ op: "addPivot", ...fields }]));
        const sheet = session.workbook.sheet("Pivot1");
        return sheet.value(sheet.pivots[0].area.bottom, sheet.pivots[0].area.right);
      },
      async Map(_, stopwatch) {
        const rows = rowObjects();
        const sums = await stopwatch.time(() => {
          const byProduct = new Map<string, Map<string, number>>();
          for (const { product, region, quantity } of rows) {
            let byRegion = byProduct.get(product);
            if (!byRegion) {
              byRegion = new Map();
              byProduct.set(product, byRegion);
            }
            byRegion.set(region, (byRegion.get(region) ?? 0) + quantity);
          }
          return byProduct;
        });
        return [...sums.values()].flatMap((byRegion) => [...byRegion.values()]).reduce((a, b) => a + b);
      },
    },
  },
];
