import type { VNode } from "preact";
import { BACKGROUND, DEFAULT_GAP, INVISIBLE } from "../../../src/protocol/charts/automatic";
import { BAR_SHAPES, type ChartDefinition, isRound, viewpointOf } from "../../../src/protocol/charts/chart";
import { unlessEmpty } from "../../../src/protocol/charts/look";
import {
  CHART_TYPES,
  TYPE_LABELS,
  TYPES_WITH_DEPTH,
  TYPES_WITH_STACKING,
  type Variant,
  variantOf,
} from "../../../src/protocol/charts/variants";
import { Section } from "../../controls";
import { Amount, choicesOf, type Editing, Flag, Select, setterOf } from "./fields";
import { FontFields, LookFields } from "./look-fields";

const USUAL_PERSPECTIVE = 15;
const TYPES = CHART_TYPES.map((value) => ({ value, label: TYPE_LABELS[value] }));
const STACKINGS = [
  { value: undefined, label: "None" },
  { value: "stacked", label: "Stacked" },
  { value: "percent", label: "100% stacked" },
] as const;
const DEPTHS = [
  { value: undefined, label: "2-D" },
  { value: "flat", label: "3-D" },
  { value: "deep", label: "3-D, deep" },
] as const;

export function TypeTab(props: Editing<ChartDefinition> & { onVariant(variant: Variant): void }): VNode {
  const { value: chart, onVariant } = props;
  const set = setterOf(props);
  const variant = variantOf(chart);
  const { type, depth } = variant;
  const vary = (change: Partial<Variant>): void => onVariant({ ...variant, ...change });
  const [round, bars] = [chart.series.some(isRound), chart.series.some((one) => one.type === "bar")];
  const lined = !depth && (type === "line" || type === "scatter" || (type === "net" && !variant.filled));
  const usualView = viewpointOf({ series: chart.series });
  return (
    <>
      <Select
        label="Type"
        value={type}
        options={TYPES}
        onChange={(chosen) => onVariant({ type: chosen, depth, stacking: variant.stacking })}
      />
      {TYPES_WITH_STACKING.includes(type) && (
        <Select
          label="Stacking"
          value={variant.stacking}
          options={STACKINGS}
          onChange={(stacking) => vary({ stacking })}
        />
      )}
      {TYPES_WITH_DEPTH.includes(type) && (
        <Select
          label="Depth"
          value={depth}
          options={DEPTHS}
          onChange={(chosen) => vary({ depth: chosen, stacking: chosen === "deep" ? undefined : variant.stacking })}
        />
      )}
      {depth && bars && (
        <Select
          label="Shape"
          value={chart.shape ?? "box"}
          options={choicesOf(BAR_SHAPES)}
          onChange={(shape) => set({ shape })}
        />
      )}
      {lined && (
        <>
          <Flag value={variant.lines} onChange={(lines) => vary({ lines: lines ?? false })}>
            Lines
          </Flag>
          <Flag value={variant.symbols} onChange={(symbols) => vary({ symbols: symbols ?? false })}>
            Symbols
          </Flag>
        </>
      )}
      {lined && type !== "net" && (
        <Select
          label="Curve"
          value={variant.curve}
          options={choicesOf(["smooth", "stepped"] as const, "Straight")}
          onChange={(curve) => vary({ curve })}
        />
      )}
      {type === "net" && (
        <Flag value={variant.filled} onChange={(filled) => vary({ filled })}>
          Filled
        </Flag>
      )}
      {type === "stock" && (
        <Flag value={variant.volume} onChange={(volume) => vary({ volume })}>
          The first series is the volume
        </Flag>
      )}
      {round && (
        <Flag value={variant.exploded} onChange={(exploded) => vary({ exploded })}>
          Exploded
        </Flag>
      )}
      {round && (
        <Amount
          label="Start angle (°)"
          min={0}
          max={360}
          placeholder="0"
          value={chart.startAngle}
          onChange={(startAngle) => set({ startAngle })}
        />
      )}
      {depth && (
        <Amount
          label="Tilt (°)"
          min={0}
          max={90}
          placeholder={String(usualView.tilt)}
          value={chart.tilt}
          onChange={(tilt) => set({ tilt })}
        />
      )}
      {depth && !round && (
        <Amount
          label="Turn (°)"
          min={0}
          max={90}
          placeholder={String(usualView.turn)}
          value={chart.turn}
          onChange={(turn) => set({ turn })}
        />
      )}
      {depth && !round && (
        <Flag
          value={chart.perspective === undefined}
          onChange={(upright) => set({ perspective: upright ? undefined : USUAL_PERSPECTIVE })}
        >
          Right-angled axes
        </Flag>
      )}
      {depth && chart.perspective !== undefined && (
        <Amount
          label="Perspective (°)"
          min={0}
          max={100}
          value={chart.perspective}
          onChange={(perspective = 0) => set({ perspective })}
        />
      )}
      {type === "donut" && (
        <Amount
          label="Hole size (%)"
          min={10}
          max={90}
          value={chart.holeSize}
          onChange={(holeSize) => set({ holeSize })}
        />
      )}
      {bars && (
        <Amount
          label="Gap (%)"
          min={0}
          max={500}
          placeholder={String(DEFAULT_GAP)}
          value={chart.gap}
          onChange={(gap) => set({ gap })}
        />
      )}
      {bars && !depth && !variant.stacking && (
        <Amount
          label="Overlap (%)"
          min={-100}
          max={100}
          placeholder="0"
          value={chart.overlap}
          onChange={(overlap) => set({ overlap })}
        />
      )}
      {(round || (bars && chart.series.length === 1)) && (
        <Flag value={chart.varyColors} onChange={(varyColors) => set({ varyColors })}>
          A color for each point
        </Flag>
      )}
      {!depth && (type === "line" || type === "area") && (
        <Flag value={chart.dropLines} onChange={(dropLines) => set({ dropLines })}>
          Drop lines
        </Flag>
      )}
      {!depth && ["column", "line", "area", "columnLine"].includes(type) && (
        <Flag value={chart.dataTable} onChange={(dataTable) => set({ dataTable })}>
          Data table
        </Flag>
      )}
      <Section title="Background">
        <LookFields
          value={chart.background ?? {}}
          automatic={BACKGROUND}
          onChange={(background) => set({ background: unlessEmpty(background) })}
        />
      </Section>
      {!round && (
        <Section title="Plot Area">
          <LookFields
            value={chart.wall ?? {}}
            automatic={INVISIBLE}
            onChange={(wall) => set({ wall: unlessEmpty(wall) })}
          />
        </Section>
      )}
      <Section title="All Text">
        <FontFields value={chart.font} onChange={(font) => set({ font })} />
      </Section>
    </>
  );
}
