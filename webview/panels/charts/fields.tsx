// The plain controls that several parts of the Chart panel share.
import type { ComponentChildren, VNode } from "preact";
import { defined } from "../../../src/protocol/objects";
import { Checkbox, type Choice, Dropdown, Field, NumberField, RangeField, TextField } from "../../controls";

export interface Editing<T> {
  value: T;
  onChange(value: T): void;
}

/** A function that reports `value` with some of its properties changed. */
export function setterOf<T extends object>({ value, onChange }: Editing<T>): (change: Partial<T>) => void {
  return (change) => onChange(defined({ ...value, ...change }));
}

/** `["dashDot"]` as `[{ value: "dashDot", label: "Dash dot" }]`, after a choice for undefined if that has a label. */
export function choicesOf<T extends string>(values: readonly T[]): Choice<T>[];
export function choicesOf<T extends string>(values: readonly T[], absent: string): Choice<T | undefined>[];
export function choicesOf<T extends string>(values: readonly T[], absent?: string): Choice<T | undefined>[] {
  const label = (value: string): string =>
    value[0].toUpperCase() + value.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return [
    ...(absent ? [{ value: undefined, label: absent }] : []),
    ...values.map((value) => ({ value, label: label(value) })),
  ];
}

export function Flag({
  value,
  onChange,
  children,
}: Editing<boolean | undefined> & { children: ComponentChildren }): VNode {
  return (
    <Checkbox checked={value === true} onChange={(checked) => onChange(checked || undefined)}>
      {children}
    </Checkbox>
  );
}

export function Select<T>({ label, ...choice }: Editing<T> & { label: string; options: readonly Choice<T>[] }): VNode {
  return (
    <Field label={label} inline>
      <Dropdown {...choice} />
    </Field>
  );
}

type AmountProps = Editing<number | undefined> & {
  label: string;
  min?: number;
  max?: number;
  integer?: boolean;
  placeholder?: string;
};

export function Amount({ label, placeholder = "Auto", ...field }: AmountProps): VNode {
  return (
    <Field label={label} inline>
      <NumberField {...field} placeholder={placeholder} />
    </Field>
  );
}

export function Words({
  label,
  value,
  onChange,
  placeholder,
}: Editing<string | undefined> & { label: string; placeholder?: string }): VNode {
  return (
    <Field label={label} inline>
      <TextField value={value ?? ""} placeholder={placeholder} onChange={(text) => onChange(text || undefined)} />
    </Field>
  );
}

export function SourceField({ label, value, onChange }: Editing<string | undefined> & { label: string }): VNode {
  return (
    <Field label={label} inline>
      <RangeField absolute multiple value={value ?? ""} onChange={(source) => onChange(source || undefined)} />
    </Field>
  );
}
