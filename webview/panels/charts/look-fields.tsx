// The controls for fonts, lines and fills.
import type { VNode } from "preact";
import {
  type ChartFont,
  DASHES,
  type Hatch,
  type Line,
  type Look,
  unlessEmpty,
} from "../../../src/protocol/charts/look";
import { defined } from "../../../src/protocol/objects";
import { Checkbox, ColorPicker, Dropdown, IconButton, NumberField, TextField } from "../../controls";
import { Amount, choicesOf, type Editing } from "./fields";

export function FontFields({
  value = {},
  onChange,
  turns,
}: Editing<ChartFont | undefined> & { turns?: boolean }): VNode {
  const set = (change: ChartFont): void => onChange(unlessEmpty({ ...value, ...change }));
  return (
    <>
      <div class="q-chart-fields">
        <TextField
          class="q-chart-wide"
          label="Font"
          placeholder="Font"
          value={value.font ?? ""}
          onChange={(font) => set({ font: font || undefined })}
        />
        <NumberField
          class="q-chart-number"
          label="Font size"
          placeholder="Size"
          min={1}
          max={400}
          value={value.size}
          onChange={(size) => set({ size })}
        />
        <IconButton icon="bold" label="Bold" pressed={value.bold === true} onClick={() => set({ bold: !value.bold })} />
        <IconButton
          icon="italic"
          label="Italic"
          pressed={value.italic === true}
          onClick={() => set({ italic: !value.italic || undefined })}
        />
        <ColorPicker
          icon="text-size"
          label="Text color"
          noneLabel="Automatic"
          value={value.color}
          onChange={(color) => set({ color })}
        />
      </div>
      {turns && (
        <Amount
          label="Rotation (°)"
          min={-90}
          max={90}
          value={value.rotation}
          onChange={(rotation) => set({ rotation })}
        />
      )}
    </>
  );
}

type LineProps = Editing<Line | undefined> & {
  label: string;
  /** The line is there only if `value` is, as with grid lines. */
  optional?: boolean;
  /** Its colour when it has none of its own: "none" if it is then not drawn. */
  automatic?: string;
};

export function LineFields({ label, value, onChange, optional, automatic }: LineProps): VNode {
  const color = value?.color ?? automatic;
  const isDrawn = optional ? value !== undefined : color !== "none";
  const set = (change: Line): void => onChange(defined({ ...value, ...change }));
  const toggle = (checked: boolean): void => {
    if (optional) onChange(checked ? { color: automatic } : undefined);
    else set({ color: !checked ? "none" : automatic === "none" ? "#595959" : automatic });
  };
  return (
    <div class="q-chart-fields">
      <span class="q-grow">
        <Checkbox checked={isDrawn} onChange={toggle}>
          {label}
        </Checkbox>
      </span>
      {isDrawn && (
        <>
          <Dropdown
            label={`${label} style`}
            value={value?.dash ?? "solid"}
            options={choicesOf(DASHES)}
            onChange={(dash) => set({ dash })}
          />
          <NumberField
            class="q-chart-number"
            label={`${label} width`}
            placeholder="pt"
            min={0.25}
            max={50}
            step={0.25}
            value={value?.width}
            onChange={(width) => set({ width })}
          />
          <ColorPicker
            icon="edit"
            label={`${label} color`}
            value={color === "none" ? undefined : color}
            onChange={(chosen) => set({ color: chosen, opacity: undefined })}
          />
        </>
      )}
    </div>
  );
}

const HATCHES: readonly { label: string; value: string; lines: Omit<Hatch, "color"> }[] = [
  { label: "Rising lines", lines: { angle: 45, spacing: 4.2 } },
  { label: "Falling lines", lines: { angle: 135, spacing: 4.2 } },
  { label: "Horizontal lines", lines: { angle: 0, spacing: 3 } },
  { label: "Vertical lines", lines: { angle: 90, spacing: 3 } },
  { label: "Grid", lines: { angle: 0, spacing: 6, crossed: true } },
  { label: "Diamonds", lines: { angle: 45, spacing: 4.2, crossed: true } },
].map((each) => ({ ...each, value: each.label }));

function HatchFields({ value, onChange }: { value?: Hatch; onChange(hatch: Hatch | undefined): void }): VNode {
  const period = value?.crossed ? 90 : 180;
  const current = HATCHES.find(
    ({ lines }) => value && lines.crossed === value.crossed && Math.abs((value.angle - lines.angle) % period) < 1,
  );
  const choose = (label: string): void => {
    const { lines } = HATCHES.find((each) => each.label === label) ?? {};
    onChange(lines && { ...lines, color: value?.color ?? "#404040" });
  };
  const own = value && !current ? [{ label: "From the file", value: "own" }] : [];
  return (
    <div class="q-chart-fields">
      <span class="q-grow">Pattern</span>
      <Dropdown
        label="Pattern"
        value={current?.label ?? (value ? "own" : "none")}
        options={[{ label: "None", value: "none" }, ...own, ...HATCHES]}
        onChange={choose}
      />
      {value && (
        <ColorPicker
          icon="edit"
          label="Pattern color"
          noneLabel="Automatic"
          value={value.color}
          onChange={(color) => onChange({ ...value, color: color ?? "#404040" })}
        />
      )}
    </div>
  );
}

/** Fill and outline. `automatic` is how it looks where `value` says nothing. */
export function LookFields<T extends Look>({ value, onChange, automatic }: Editing<T> & { automatic: Look }): VNode {
  const set = (change: Look): void => onChange(defined({ ...value, ...change }));
  const fill = value.fill ?? automatic.fill;
  const fillWith = (color: string | undefined): void => set({ fill: color, gradient: undefined, texture: undefined });
  const transparency = value.opacity === undefined ? undefined : Math.round(100 - value.opacity * 100);
  return (
    <>
      <div class="q-chart-fields">
        <span class="q-grow">
          <Checkbox
            checked={fill !== "none"}
            onChange={(checked) => fillWith(!checked ? "none" : automatic.fill === "none" ? "#F2F2F2" : undefined)}
          >
            Fill
          </Checkbox>
        </span>
        {fill !== "none" && (
          <>
            <span class="q-muted" aria-hidden="true">
              Transparency
            </span>
            <NumberField
              class="q-chart-number"
              label="Transparency in percent"
              placeholder="%"
              min={0}
              max={100}
              step={10}
              value={transparency}
              onChange={(percent) => set({ opacity: percent ? 1 - percent / 100 : undefined })}
            />
            <ColorPicker icon="paintcan" label="Fill color" noneLabel="Automatic" value={fill} onChange={fillWith} />
          </>
        )}
      </div>
      {(fill !== "none" || value.hatch) && (
        <HatchFields
          value={value.hatch}
          onChange={(hatch) => set(hatch ? { hatch, fill, gradient: undefined, texture: undefined } : { hatch })}
        />
      )}
      <LineFields
        label="Outline"
        value={value.line}
        automatic={automatic.line?.color}
        onChange={(line) => set({ line })}
      />
    </>
  );
}
