import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ChartSetup, ChartTarget, DataChoice } from "../../../src/protocol/charts";
import { type AxisName, type ChartDefinition, isXy } from "../../../src/protocol/charts/chart";
import { formatLimits } from "../../../src/protocol/charts/format-limits";
import { patchBetween } from "../../../src/protocol/charts/patch";
import { type Variant, variantOf, withVariant } from "../../../src/protocol/charts/variants";
import { messageOf } from "../../../src/protocol/errors";
import { Message, Panel, Tabs } from "../../controls";
import { ask, closePanel, tryApply, usePreview, useQuery, workbook } from "../../grid";
import { AxesTab } from "./axes-tab";
import { DataFields } from "./data-fields";
import { choicesOf, Flag, Select, SourceField, setterOf } from "./fields";
import { SeriesTab } from "./series-tab";
import { editedChart, pickedPart } from "./state";
import { TitlesTab } from "./titles-tab";
import { TypeTab } from "./type-tab";

const TABS = choicesOf(["type", "data", "titles", "axes", "series"] as const);
const BLANKS = [
  { value: undefined, label: "Leave a gap" },
  { value: "zero", label: "Count as zero" },
  { value: "connect", label: "Connect the line" },
] as const;

function Editor({ target, original }: { target: ChartTarget; original: ChartSetup }): VNode {
  const [chart, setChart] = useState(original.definition);
  const [layout, setLayout] = useState(original.layout);
  const [data, setData] = useState(layout?.data ?? "");
  const [tab, setTab] = useState(TABS[0].value);
  const [axis, setAxis] = useState<AxisName>("y");
  const [seriesId, setSeriesId] = useState(chart.series[0]?.id);
  const picked = pickedPart.value;
  useLayoutEffect(() => {
    if (picked?.drawing !== target.drawing) return;
    const { part } = picked;
    setTab(part.kind);
    if (part.kind === "axes") setAxis(part.axis);
    if (part.kind === "series") setSeriesId(part.id);
  }, [picked]);
  useEffect(() => {
    editedChart.value = target.drawing;
    return () => {
      editedChart.value = undefined;
      if (pickedPart.peek()?.drawing === target.drawing) pickedPart.value = undefined;
    };
  }, []);
  const [dataError, setDataError] = useState<string | undefined>(undefined);
  const requests = useRef(0);
  const properties = patchBetween(original.definition, chart);
  const operation =
    Object.keys(properties).length > 0
      ? ({ op: "setChart", sheet: target.sheet, chart: target.drawing, properties } as const)
      : undefined;
  const preview = usePreview(operation);
  const { result: view } = useQuery("chartView", { sheet: target.sheet, drawing: target.drawing });
  const editing = { value: chart, onChange: setChart };
  const set = setterOf<ChartDefinition>(editing);

  const takeData = async (choice: DataChoice, variant?: Variant): Promise<void> => {
    const request = ++requests.current;
    const answer = await ask("chartWithData", { definition: chart, type: variant?.type, ...choice }).catch(messageOf);
    if (request !== requests.current) return;
    setDataError(typeof answer === "string" ? answer : undefined);
    if (typeof answer === "string") return;
    setChart(variant ? withVariant(answer.definition, variant) : answer.definition);
    setLayout(answer.layout);
  };
  const changeData = (change: Partial<DataChoice & { data: string }>): void => {
    setData(change.data ?? data);
    void takeData(
      change.data === undefined ? { ...layout, data, ...change } : { data: change.data, seriesIn: layout?.seriesIn },
    );
  };
  const changeVariant = (variant: Variant): void => {
    const regroups =
      variant.type !== variantOf(chart).type &&
      (["scatter", "bubble"].includes(variant.type) || chart.series.some(isXy));
    setDataError(undefined);
    if (regroups && layout) void takeData(layout, variant);
    else setChart(withVariant(chart, variant));
  };
  const confirm = async (): Promise<void> => {
    if (!operation || (await tryApply(operation, "Edit Chart"))) closePanel();
  };
  const { family } = workbook.value;
  const limits = formatLimits(chart, family);
  return (
    <Panel title="Chart" error={dataError ?? preview.error} onClose={closePanel} onOk={confirm}>
      <Tabs label="Part of the chart" value={tab} options={TABS} onChange={setTab} />
      {limits.length > 0 && <Message kind="warning">{`An .${family} file lacks: ${limits.join("; ")}.`}</Message>}
      {tab === "type" && <TypeTab {...editing} onVariant={changeVariant} />}
      {tab === "data" && (
        <>
          {!layout && (
            <Message>
              The series aren't one block of cells. Change each under Series, or choose a new block here.
            </Message>
          )}
          <DataFields data={data} layout={layout} onChange={changeData} />
          {!chart.series.every(isXy) && (
            <SourceField label="Categories" value={chart.categories} onChange={(categories) => set({ categories })} />
          )}
          <Select label="Empty cells" value={chart.blanks} options={BLANKS} onChange={(blanks) => set({ blanks })} />
          <Flag value={chart.plotHidden} onChange={(plotHidden) => set({ plotHidden })}>
            Include hidden and filtered cells
          </Flag>
        </>
      )}
      {tab === "titles" && <TitlesTab {...editing} />}
      {tab === "axes" && view && <AxesTab {...editing} view={view} picked={axis} onPick={setAxis} />}
      {tab === "series" && view && <SeriesTab {...editing} view={view} id={seriesId} onPick={setSeriesId} />}
    </Panel>
  );
}

export function ChartPanel({ sheet, drawing }: ChartTarget): VNode {
  const [original, setOriginal] = useState<ChartSetup | string | undefined>(undefined);
  useEffect(() => void ask("chartDefinition", { sheet, chart: drawing }).catch(messageOf).then(setOriginal), []);
  if (typeof original === "object") return <Editor target={{ sheet, drawing }} original={original} />;
  return (
    <Panel title="Chart" error={original} onClose={closePanel}>
      {null}
    </Panel>
  );
}
