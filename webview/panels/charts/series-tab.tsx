import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { resolvedLook } from "../../../src/protocol/charts/automatic";
import {
  type ChartDefinition,
  type ChartPoint,
  isLined,
  isNet,
  isRound,
  isXy,
  type Series,
} from "../../../src/protocol/charts/chart";
import { withAxes, withSeriesType } from "../../../src/protocol/charts/variants";
import type { ChartView } from "../../../src/protocol/charts/view";
import { quoteText } from "../../../src/protocol/values";
import { Button, Dropdown, IconButton, Message, Row, Section } from "../../controls";
import { choicesOf, type Editing, Flag, Select, SourceField, setterOf, Words } from "./fields";
import { PointFields } from "./point-fields";
import { StatisticsFields } from "./statistics-fields";

const MOST_LISTED_POINTS = 500;
const MIXABLE = ["bar", "line", "area"] as const;

function SeriesData(props: Editing<Series>): VNode {
  const { name, x, values, sizes, type } = props.value;
  const set = setterOf(props);
  const typedName = name?.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name && `=${name}`;
  const rename = (typed: string | undefined): void =>
    set({ name: typed && (/^=./.test(typed) ? typed.slice(1) : quoteText(typed)) });
  return (
    <Section title="Cells" collapsed={values !== undefined}>
      <Words label="Name" placeholder="Text, or =cell" value={typedName} onChange={rename} />
      {isXy(props.value) && <SourceField label="X values" value={x} onChange={(source) => set({ x: source })} />}
      <SourceField label="Values" value={values} onChange={(source) => set({ values: source })} />
      {type === "bubble" && <SourceField label="Sizes" value={sizes} onChange={(source) => set({ sizes: source })} />}
    </Section>
  );
}

interface SeriesTabProps extends Editing<ChartDefinition> {
  view: ChartView;
  /** The series being formatted. */
  id: number;
  onPick(id: number): void;
}

export function SeriesTab({ value: chart, onChange, view, id, onPick }: SeriesTabProps): VNode {
  const [index, setIndex] = useState<number | undefined>(undefined);
  useEffect(() => setIndex(undefined), [id]);
  const position = Math.max(
    0,
    chart.series.findIndex((one) => one.id === id),
  );
  const series: Series | undefined = chart.series[position];
  if (!series) return <Message>This chart has no series. Choose its cells under Data.</Message>;
  const dataOf = (one: Series): ChartView["series"][number] | undefined =>
    view.series[view.chart.series.findIndex((shown) => shown.id === one.id)];
  const setAll = (all: Series[]): void => onChange(withAxes({ ...chart, series: all }));
  const editing = { value: series, onChange: (changed: Series) => setAll(chart.series.with(position, changed)) };
  const set = setterOf(editing);
  const move = (step: number): void =>
    setAll(chart.series.toSpliced(position, 1).toSpliced(position + step, 0, series));
  const add = (): void => {
    const next = Math.max(...chart.series.map((one) => one.id)) + 1;
    const { type, stacking, secondary, x, curve, symbol } = series;
    const line = series.line?.color === "none" ? series.line : undefined;
    setAll([
      ...chart.series,
      {
        id: next,
        type,
        stacking,
        secondary,
        x,
        curve,
        line,
        symbol: symbol && { shape: symbol.shape, size: symbol.size },
      },
    ]);
    onPick(next);
  };
  const points = (dataOf(series)?.indexes ?? []).slice(0, MOST_LISTED_POINTS).map((value, at) => ({
    value,
    label: isXy(series) ? `Point ${value + 1}` : `${value + 1}: ${view.categories.labels[at]}`,
  }));
  const others = (series.points ?? []).filter((point) => point.index !== index);
  const point: ChartPoint | undefined =
    index === undefined ? undefined : (series.points?.find((one) => one.index === index) ?? { index });
  const inherited = resolvedLook(
    chart,
    point ? { ...series, points: others } : { id: series.id, type: series.type, symbol: series.symbol },
    view.palette,
    index,
  );
  const isFlat = !chart.depth && !isRound(series) && !isNet(series);
  const own = resolvedLook(chart, series, view.palette);
  return (
    <>
      <div class="q-chart-fields">
        <Dropdown
          class="q-grow"
          label="Series"
          value={series.id}
          options={chart.series.map((one, at) => ({ value: one.id, label: dataOf(one)?.name ?? `Series${at + 1}` }))}
          onChange={onPick}
        />
        <IconButton icon="arrow-up" label="Move series up" disabled={position === 0} onClick={() => move(-1)} />
        <IconButton
          icon="arrow-down"
          label="Move series down"
          disabled={position === chart.series.length - 1}
          onClick={() => move(1)}
        />
        <IconButton icon="add" label="Add series" onClick={add} />
        <IconButton
          icon="trash"
          label="Remove series"
          disabled={chart.series.length === 1}
          onClick={() => setAll(chart.series.toSpliced(position, 1))}
        />
      </div>
      {isFlat && !chart.horizontal && MIXABLE.some((type) => type === series.type) && (
        <Select
          label="Drawn as"
          value={series.type}
          options={choicesOf(MIXABLE).with(0, { value: "bar", label: "Column" })}
          onChange={(type) => editing.onChange(withSeriesType(series, type))}
        />
      )}
      {isFlat && chart.series.length > 1 && series.type !== "stock" && (
        <Flag value={series.secondary} onChange={(secondary) => set({ secondary })}>
          On the secondary axis
        </Flag>
      )}
      <SeriesData key={series.id} {...editing} />
      <Select
        label="Format"
        value={index}
        options={[{ value: undefined, label: "The whole series" }, ...points]}
        onChange={setIndex}
      />
      {point ? (
        <>
          <PointFields
            value={point}
            series={series}
            inherited={inherited}
            onChange={(changed) => set({ points: [...others, changed] })}
          />
          <Row>
            <Button
              disabled={others.length === (series.points?.length ?? 0)}
              onClick={() => set({ points: others.length > 0 ? others : undefined })}
            >
              Reset Point
            </Button>
          </Row>
        </>
      ) : (
        <PointFields {...editing} series={series} inherited={inherited} />
      )}
      {!point && isFlat && (
        <StatisticsFields
          {...editing}
          color={[isLined(series) ? own.line?.color : own.fill, inherited.fill].find((color) => color !== "none")}
        />
      )}
    </>
  );
}
