import type { VNode } from "preact";
import { INVISIBLE } from "../../../src/protocol/charts/automatic";
import { type ChartDefinition, type ChartTitle, LEGEND_POSITIONS } from "../../../src/protocol/charts/chart";
import { defined } from "../../../src/protocol/objects";
import { Checkbox, Section, TextField } from "../../controls";
import { choicesOf, type Editing, Flag, Select, setterOf } from "./fields";
import { FontFields, LookFields } from "./look-fields";

/** A title's text, or after `=` the cell that it comes from. */
export function TitleFields({
  label,
  size,
  value,
  onChange,
}: Editing<ChartTitle | undefined> & { label: string; size: number }): VNode {
  const enter = (typed: string): void => {
    const source = /^=./.test(typed) ? typed.slice(1) : undefined;
    onChange(defined({ font: { size }, ...value, source, text: source || !typed ? undefined : typed }));
  };
  return (
    <>
      <div class="q-chart-fields">
        <Checkbox
          label={`Show ${label.toLowerCase()}`}
          checked={value !== undefined}
          onChange={(shown) => onChange(shown ? { font: { size } } : undefined)}
        />
        <TextField
          class="q-chart-wide"
          label={label}
          placeholder={value ? "Automatic" : label}
          value={value?.source ? `=${value.source}` : (value?.text ?? "")}
          onChange={enter}
        />
      </div>
      {value && <FontFields turns value={value.font} onChange={(font) => onChange(defined({ ...value, font }))} />}
    </>
  );
}

export function TitlesTab(props: Editing<ChartDefinition>): VNode {
  const { title, subtitle, legend, axes } = props.value;
  const set = setterOf(props);
  const setLegend = legend && setterOf({ value: legend, onChange: (changed) => set({ legend: changed }) });
  return (
    <>
      <TitleFields label="Title" size={14} value={title} onChange={(changed) => set({ title: changed })} />
      <TitleFields label="Subtitle" size={10} value={subtitle} onChange={(changed) => set({ subtitle: changed })} />
      {(["x", "y"] as const).map((name) => {
        const axis = axes[name];
        const retitle = (changed: ChartTitle | undefined): void =>
          set({ axes: { ...axes, [name]: defined({ ...axis, title: changed }) } });
        return (
          axis && (
            <TitleFields
              key={name}
              label={`${name.toUpperCase()} axis title`}
              size={10}
              value={axis.title}
              onChange={retitle}
            />
          )
        );
      })}
      <Section title="Legend">
        <Select
          label="Position"
          value={legend?.position}
          options={choicesOf(LEGEND_POSITIONS, "No legend")}
          onChange={(position) => set({ legend: position && defined({ ...legend, position, place: undefined }) })}
        />
        {legend && setLegend && (
          <>
            <Flag value={legend.overlay} onChange={(overlay) => setLegend({ overlay })}>
              Over the plot
            </Flag>
            <FontFields value={legend.font} onChange={(font) => setLegend({ font })} />
            <LookFields value={legend} automatic={INVISIBLE} onChange={(changed) => set({ legend: changed })} />
          </>
        )}
      </Section>
    </>
  );
}
