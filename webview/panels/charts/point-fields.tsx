// What a series and a single point have in common: fill, line, symbol and captions.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import {
  CAPTION_POSITIONS,
  type Captions,
  type ChartSymbol,
  isLined,
  isRound,
  type PointLook,
  type Series,
  SYMBOL_SHAPES,
} from "../../../src/protocol/charts/chart";
import { unlessEmpty } from "../../../src/protocol/charts/look";
import { defined } from "../../../src/protocol/objects";
import { Button, ColorPicker, Field, Message, Row, Section } from "../../controls";
import { Amount, choicesOf, type Editing, Flag, Select, Words } from "./fields";
import { FontFields, LineFields, LookFields } from "./look-fields";

const LARGEST_PICTURE = 192;

/** A symbol is small, so the picture is scaled down before it goes into the file. */
async function symbolPicture(file: File): Promise<string> {
  const image = await createImageBitmap(file);
  const scale = Math.min(1, LARGEST_PICTURE / Math.max(image.width, image.height));
  const side = Math.ceil(Math.max(image.width, image.height) * scale);
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const [width, height] = [image.width * scale, image.height * scale];
  canvas.getContext("2d")?.drawImage(image, (side - width) / 2, (side - height) / 2, width, height);
  return canvas.toDataURL("image/png");
}

function SymbolFields({ value: symbol, onChange, color }: Editing<ChartSymbol> & { color: string | undefined }): VNode {
  const set = (change: Partial<ChartSymbol>): void => onChange(defined({ ...symbol, ...change }));
  const input = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string | undefined>(undefined);
  const choose = async (): Promise<void> => {
    const file = input.current?.files?.[0];
    if (!file) return;
    const picture = await symbolPicture(file).catch(() => undefined);
    setProblem(picture ? undefined : `${file.name} is not a picture that can be read.`);
    if (picture) set({ shape: "square", picture, size: Math.max(symbol.size ?? 0, 16) });
  };
  return (
    <Section title="Symbol">
      <Select
        label="Shape"
        value={symbol.shape}
        options={choicesOf(["none", ...SYMBOL_SHAPES] as const)}
        onChange={(shape) => set({ shape, picture: undefined })}
      />
      {symbol.shape !== "none" && (
        <Amount label="Size" min={2} max={72} integer value={symbol.size} onChange={(size) => set({ size })} />
      )}
      {symbol.shape !== "none" && !symbol.picture && (
        <Field label="Color" inline>
          <ColorPicker
            noneLabel="Automatic"
            value={symbol.fill ?? color}
            onChange={(fill) => set({ fill, line: undefined })}
          />
        </Field>
      )}
      <Row>
        <Button icon="file-media" onClick={() => input.current?.click()}>
          Picture...
        </Button>
        {symbol.picture && <Button onClick={() => set({ picture: undefined })}>Remove Picture</Button>}
      </Row>
      <input
        ref={input}
        hidden
        type="file"
        accept="image/png,image/jpeg,image/gif,image/webp,image/bmp"
        onChange={choose}
      />
      {problem && <Message kind="error">{problem}</Message>}
    </Section>
  );
}

function CaptionFields({ value: captions, onChange, series }: Editing<Captions> & { series: Series }): VNode {
  const isFirst = series.type === "pie" && Object.keys(captions).length === 0;
  const set = (change: Captions): void =>
    onChange(defined({ ...(isFirst && { position: "outside" }), ...captions, ...change }));
  const positions =
    isLined(series) || series.type === "bubble"
      ? ["center" as const, ...CAPTION_POSITIONS.slice(4)]
      : CAPTION_POSITIONS.slice(0, isRound(series) ? 3 : 4);
  return (
    <Section title="Captions">
      <div class="q-chart-flags">
        <Flag value={captions.value} onChange={(value) => set({ value })}>
          Value
        </Flag>
        <Flag value={captions.percent} onChange={(percent) => set({ percent })}>
          Percent
        </Flag>
      </div>
      <div class="q-chart-flags">
        <Flag value={captions.category} onChange={(category) => set({ category })}>
          Category
        </Flag>
        <Flag value={captions.series} onChange={(shown) => set({ series: shown })}>
          Series name
        </Flag>
      </div>
      {(captions.value || captions.percent || captions.category || captions.series) && (
        <>
          <Select
            label="Position"
            value={captions.position}
            options={choicesOf(positions, "Automatic")}
            onChange={(position) => set({ position })}
          />
          <Words
            label="Number format"
            placeholder="As the cells"
            value={captions.numberFormat}
            onChange={(numberFormat) => set({ numberFormat })}
          />
          <FontFields turns value={captions.font} onChange={(font) => set({ font })} />
        </>
      )}
    </Section>
  );
}

interface PointFieldsProps<T> extends Editing<T> {
  series: Series;
  /** How it looks where `value` says nothing. */
  inherited: PointLook;
}

export function PointFields<T extends PointLook>({ value, onChange, series, inherited }: PointFieldsProps<T>): VNode {
  const set = (change: PointLook): void => onChange(defined({ ...value, ...change }));
  const isPoint = "index" in value;
  return (
    <>
      {isLined(series) ? (
        <LineFields
          label="Line"
          value={value.line}
          automatic={inherited.line?.color}
          onChange={(line) => set({ line })}
        />
      ) : (
        <LookFields value={value} automatic={inherited} onChange={onChange} />
      )}
      {isRound(series) && (
        <Amount
          label="Pull out (%)"
          min={0}
          max={400}
          placeholder="0"
          value={value.explode}
          onChange={(explode) => set({ explode })}
        />
      )}
      {isLined(series) && (
        <SymbolFields
          value={value.symbol ?? series.symbol ?? { shape: "none" }}
          color={inherited.symbol?.fill ?? inherited.fill}
          onChange={(symbol) => set({ symbol })}
        />
      )}
      <CaptionFields
        series={series}
        value={value.captions ?? series.captions ?? {}}
        onChange={(captions) => set({ captions: isPoint ? captions : unlessEmpty(captions) })}
      />
    </>
  );
}
