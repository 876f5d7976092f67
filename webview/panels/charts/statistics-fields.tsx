import type { VNode } from "preact";
import { STATISTICS_LINE } from "../../../src/protocol/charts/automatic";
import {
  ERROR_KINDS,
  type ErrorBars,
  isXy,
  type Series,
  TREND_KINDS,
  type Trendline,
} from "../../../src/protocol/charts/chart";
import { defined } from "../../../src/protocol/objects";
import { Button, IconButton, Row, Section } from "../../controls";
import { Amount, choicesOf, type Editing, Flag, Select, SourceField, setterOf, Words } from "./fields";
import { LineFields } from "./look-fields";

const AMOUNTS: Partial<Record<ErrorBars["kind"], [label: string, usual: number]>> = {
  constant: ["Amount", 1],
  percent: ["Percent", 5],
  standardDeviation: ["Deviations", 1],
};

function ErrorBarFields({ label, value: bars, onChange }: Editing<ErrorBars | undefined> & { label: string }): VNode {
  const set = (change: Partial<ErrorBars>): void => onChange(bars && defined({ ...bars, ...change }));
  const amount = bars && AMOUNTS[bars.kind];
  return (
    <>
      <Select
        label={label}
        value={bars?.kind}
        options={choicesOf(ERROR_KINDS, "None")}
        onChange={(kind) =>
          onChange(kind && defined({ kind, amount: AMOUNTS[kind]?.[1], side: bars?.side, line: bars?.line }))
        }
      />
      {amount && (
        <Amount
          label={amount[0]}
          min={0}
          placeholder="1"
          value={bars.amount}
          onChange={(changed) => set({ amount: changed })}
        />
      )}
      {bars?.kind === "range" && (
        <>
          <SourceField label="Plus" value={bars.plus} onChange={(plus) => set({ plus })} />
          <SourceField label="Minus" value={bars.minus} onChange={(minus) => set({ minus })} />
        </>
      )}
      {bars && (
        <>
          <Select
            label="Direction"
            value={bars.side}
            options={choicesOf(["plus", "minus"] as const, "Both")}
            onChange={(side) => set({ side })}
          />
          <LineFields
            label="Bar line"
            automatic={STATISTICS_LINE.color}
            value={bars.line}
            onChange={(line) => set({ line })}
          />
        </>
      )}
    </>
  );
}

function TrendlineFields(props: Editing<Trendline>): VNode {
  const { value: trend } = props;
  const { kind } = trend;
  const set = setterOf(props);
  return (
    <>
      <Select
        label="Curve"
        value={kind}
        options={choicesOf(TREND_KINDS)}
        onChange={(chosen) => set({ kind: chosen })}
      />
      {kind === "polynomial" && (
        <Amount
          label="Degree"
          integer
          min={2}
          max={6}
          placeholder="2"
          value={trend.degree}
          onChange={(degree) => set({ degree })}
        />
      )}
      {kind === "movingAverage" ? (
        <Amount
          label="Period"
          integer
          min={2}
          max={255}
          placeholder="2"
          value={trend.period}
          onChange={(period) => set({ period })}
        />
      ) : (
        <>
          <div class="q-chart-flags">
            <Flag value={trend.equation} onChange={(equation) => set({ equation })}>
              Equation
            </Flag>
            <Flag value={trend.rSquared} onChange={(rSquared) => set({ rSquared })}>
              R²
            </Flag>
          </div>
          <Amount
            label="Forward"
            min={0}
            placeholder="0"
            value={trend.forward}
            onChange={(forward) => set({ forward })}
          />
          <Amount
            label="Backward"
            min={0}
            placeholder="0"
            value={trend.backward}
            onChange={(backward) => set({ backward })}
          />
        </>
      )}
      {["linear", "exponential", "polynomial"].includes(kind) && (
        <Amount label="Intercept" value={trend.intercept} onChange={(intercept) => set({ intercept })} />
      )}
      <Words label="Name" placeholder="Automatic" value={trend.name} onChange={(name) => set({ name })} />
      <LineFields
        label="Curve line"
        automatic={STATISTICS_LINE.color}
        value={trend.line}
        onChange={(line) => set({ line })}
      />
    </>
  );
}

/** `color` is the series' own, which new lines take. */
export function StatisticsFields(props: Editing<Series> & { color: string | undefined }): VNode {
  const { value: series, color } = props;
  const set = setterOf(props);
  const trends = series.trendlines ?? [];
  const setTrends = (trendlines: Trendline[]): void =>
    set({ trendlines: trendlines.length > 0 ? trendlines : undefined });
  return (
    <>
      <Section title="Statistics">
        <LineFields
          optional
          label="Mean line"
          automatic={color}
          value={series.meanLine}
          onChange={(meanLine) => set({ meanLine })}
        />
        <ErrorBarFields label="Error bars" value={series.errorBars} onChange={(errorBars) => set({ errorBars })} />
        {isXy(series) && (
          <ErrorBarFields
            label="X error bars"
            value={series.xErrorBars}
            onChange={(xErrorBars) => set({ xErrorBars })}
          />
        )}
      </Section>
      {trends.map((trend, at) => (
        <Section
          key={at}
          title={`Trendline ${at + 1}`}
          actions={
            <IconButton icon="trash" label="Remove trendline" onClick={() => setTrends(trends.toSpliced(at, 1))} />
          }
        >
          <TrendlineFields value={trend} onChange={(changed) => setTrends(trends.with(at, changed))} />
        </Section>
      ))}
      {!series.stacking && (
        <Row>
          <Button
            icon="add"
            onClick={() =>
              setTrends([...trends, { kind: "linear", line: defined({ color, width: 1.5, dash: "dotted" }) }])
            }
          >
            Add Trendline
          </Button>
        </Row>
      )}
    </>
  );
}
