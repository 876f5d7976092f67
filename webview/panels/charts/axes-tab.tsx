import { format, parseDate } from "numfmt";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { AXIS_LINE } from "../../../src/protocol/charts/automatic";
import {
  AXIS_NAMES,
  type AxisName,
  type ChartAxis,
  type ChartDefinition,
  isXy,
  TICKS,
} from "../../../src/protocol/charts/chart";
import { GRID_LINE } from "../../../src/protocol/charts/variants";
import type { ChartView } from "../../../src/protocol/charts/view";
import { Field, Message, Section, TextField } from "../../controls";
import { Amount, choicesOf, type Editing, Flag, Select, setterOf, Words } from "./fields";
import { FontFields, LineFields } from "./look-fields";
import { TitleFields } from "./titles-tab";

const AXIS_LABELS = { x: "X axis", y: "Y axis", x2: "Secondary X axis", y2: "Secondary Y axis", z: "Z axis" };
const CROSSINGS = [
  { value: undefined, label: "Automatic" },
  { value: "min", label: "At the minimum" },
  { value: "max", label: "At the maximum" },
  { value: "value", label: "At a value" },
] as const;

/** A date is typed and shown as a date, and kept as a serial number. */
function DateField({
  label,
  view,
  value,
  onChange,
}: Editing<number | undefined> & { label: string; view: ChartView }): VNode {
  const { epoch, locale } = view;
  const [draft, setDraft] = useState<string | undefined>(undefined);
  const read = (text: string): number | undefined => {
    const serial = parseDate(text.trim(), { locale })?.value;
    return typeof serial === "number" ? serial - epoch : undefined;
  };
  return (
    <Field label={label} inline>
      <TextField
        placeholder="Auto"
        value={draft ?? (value === undefined ? "" : format("yyyy-mm-dd", value + epoch, { throws: false }))}
        invalid={Boolean(draft) && read(draft ?? "") === undefined}
        onChange={(text) => {
          setDraft(text);
          if (!text || read(text) !== undefined) onChange(read(text));
        }}
        onBlur={() => setDraft(undefined)}
      />
    </Field>
  );
}

function ScaleFields(props: Editing<ChartAxis> & { view: ChartView; hasValues: boolean; isDepth: boolean }): VNode {
  const { value: axis, view, hasValues, isDepth } = props;
  const set = setterOf(props);
  const { crossesAt } = axis;
  const hasDates = !hasValues && !isDepth && view.categories.dates !== undefined;
  return (
    <Section title="Scale">
      {!hasValues && !isDepth && (
        <Flag value={axis.dates} onChange={(dates) => set({ dates })}>
          Date axis, if the categories are dates
        </Flag>
      )}
      {hasDates && (
        <>
          <DateField label="Minimum" view={view} value={axis.min} onChange={(min) => set({ min })} />
          <DateField label="Maximum" view={view} value={axis.max} onChange={(max) => set({ max })} />
        </>
      )}
      {hasValues && (
        <>
          <Amount label="Minimum" value={axis.min} onChange={(min) => set({ min })} />
          <Amount label="Maximum" value={axis.max} onChange={(max) => set({ max })} />
        </>
      )}
      <Amount label="Step" min={Number.MIN_VALUE} value={axis.step} onChange={(step) => set({ step })} />
      {hasValues && (
        <Amount
          label="Minor step"
          min={Number.MIN_VALUE}
          value={axis.minorStep}
          onChange={(minorStep) => set({ minorStep })}
        />
      )}
      {hasDates && axis.step && (
        <Select
          label="Step in"
          value={axis.stepUnit ?? "days"}
          options={choicesOf(["days", "months", "years"] as const)}
          onChange={(stepUnit) => set({ stepUnit })}
        />
      )}
      {hasValues && (
        <Flag value={axis.logBase !== undefined} onChange={(on) => set({ logBase: on ? 10 : undefined })}>
          Logarithmic
        </Flag>
      )}
      <Flag value={axis.reversed} onChange={(reversed) => set({ reversed })}>
        Reversed
      </Flag>
      {!isDepth && (
        <Select<(typeof CROSSINGS)[number]["value"]>
          label="Crosses"
          value={typeof crossesAt === "number" ? "value" : crossesAt}
          options={CROSSINGS}
          onChange={(chosen) => set({ crossesAt: chosen === "value" ? 0 : chosen })}
        />
      )}
      {typeof crossesAt === "number" && (
        <Amount label="Crosses at" value={crossesAt} onChange={(at) => set({ crossesAt: at ?? 0 })} />
      )}
    </Section>
  );
}

interface AxesTabProps extends Editing<ChartDefinition> {
  view: ChartView;
  picked: AxisName;
  onPick(name: AxisName): void;
}

export function AxesTab({ value: chart, onChange, view, picked, onPick }: AxesTabProps): VNode {
  const names = AXIS_NAMES.filter((name) => chart.axes[name]);
  const name = names.includes(picked) ? picked : names[0];
  const axis = chart.axes[name];
  if (!axis) return <Message>Pies and donuts have no axes.</Message>;
  const editing = {
    value: axis,
    onChange: (changed: ChartAxis) => onChange({ ...chart, axes: { ...chart.axes, [name]: changed } }),
  };
  const set = setterOf(editing);
  return (
    <>
      <Select
        label="Axis"
        value={name}
        options={names.map((value) => ({ value, label: AXIS_LABELS[value] }))}
        onChange={onPick}
      />
      <Flag value={!axis.hidden} onChange={(shown) => set({ hidden: shown ? undefined : true })}>
        Show the axis
      </Flag>
      <TitleFields label="Axis title" size={10} value={axis.title} onChange={(title) => set({ title })} />
      <ScaleFields
        key={name}
        view={view}
        {...editing}
        hasValues={name[0] === "y" || (name[0] === "x" && chart.series.every(isXy))}
        isDepth={name === "z"}
      />
      <Section title="Labels">
        <Select
          label="Labels"
          value={axis.labels}
          options={choicesOf(["low", "high", "none"] as const, "Beside the axis")}
          onChange={(labels) => set({ labels })}
        />
        <Words
          label="Number format"
          placeholder="As the cells"
          value={axis.numberFormat}
          onChange={(numberFormat) => set({ numberFormat })}
        />
        <FontFields turns value={axis.font} onChange={(font) => set({ font })} />
      </Section>
      <Section title="Lines">
        <LineFields
          label="Axis line"
          automatic={AXIS_LINE.color}
          value={axis.line}
          onChange={(line) => set({ line })}
        />
        <LineFields
          optional
          label="Major grid"
          automatic={GRID_LINE.color}
          value={axis.grid}
          onChange={(grid) => set({ grid })}
        />
        <LineFields
          optional
          label="Minor grid"
          automatic="#F2F2F2"
          value={axis.minorGrid}
          onChange={(minorGrid) => set({ minorGrid })}
        />
        <Select
          label="Major ticks"
          value={axis.ticks ?? "outside"}
          options={choicesOf(TICKS)}
          onChange={(ticks) => set({ ticks })}
        />
        <Select
          label="Minor ticks"
          value={axis.minorTicks ?? "none"}
          options={choicesOf(TICKS)}
          onChange={(minorTicks) => set({ minorTicks })}
        />
      </Section>
    </>
  );
}
