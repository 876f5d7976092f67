import type { CSSProperties, VNode } from "preact";
import { useId } from "preact/hooks";
import type { ShapePart } from "../../../src/protocol/charts/shape";
import type { FontStyle } from "../../../src/protocol/style";
import { arrowHeads, outlineOf } from "../../charts/outlines";
import { dashesOf, PIXELS_PER_POINT } from "../../charts/paths";
import { type DrawingProps, inkOf, theme, useQuery } from "../../grid";

const PLACES = { top: "start", middle: "center", bottom: "end" };

interface PartProps {
  part: ShapePart;
  width: number;
  height: number;
  /** CSS pixels per point. */
  scale: number;
}

function fontStyle(
  { font, size = 11, bold, italic, underline = "none", strike, color }: FontStyle,
  { part, scale }: PartProps,
): CSSProperties {
  const own = color === "auto" ? undefined : color;
  return {
    fontFamily: `${JSON.stringify(font ?? "Calibri")}, Carlito, sans-serif`,
    fontSize: `${size * scale}px`,
    fontWeight: bold ? "bold" : undefined,
    fontStyle: italic ? "italic" : undefined,
    textDecoration: [underline !== "none" && "underline", strike && "line-through"].filter(Boolean).join(" "),
    color: part.fill && part.fill !== "none" ? (own ?? "#000000") : inkOf(own),
  };
}

function Outline({ part, width, height, scale }: PartProps): VNode {
  const { fill = "none", gradient, hatch, line, opacity } = part;
  const id = useId();
  const thickness = Math.max(1, (line?.width ?? 0.75) * scale);
  const stroke = !line?.color || line.color === "none" ? "none" : fill === "none" ? inkOf(line.color) : line.color;
  const flip = `translate(${part.flipX ? width : 0} ${part.flipY ? height : 0}) scale(${part.flipX ? -1 : 1} ${part.flipY ? -1 : 1})`;
  const path = outlineOf(part, width, height);
  return (
    <svg width={Math.max(1, width)} height={Math.max(1, height)} aria-hidden="true">
      {gradient && (
        <linearGradient id={id} gradientTransform={`rotate(${gradient.angle} 0.5 0.5)`}>
          {gradient.stops.map(({ at, color }, index) => (
            <stop key={index} offset={at} stop-color={color} />
          ))}
        </linearGradient>
      )}
      {hatch && (
        <pattern
          id={id}
          patternUnits="userSpaceOnUse"
          patternTransform={`rotate(${-hatch.angle}) scale(${scale})`}
          width={hatch.spacing}
          height={hatch.spacing}
        >
          <rect width={hatch.spacing} height={hatch.spacing} fill={fill} />
          <rect width={hatch.spacing} height={hatch.width ?? 0.75} fill={hatch.color} />
          {hatch.crossed && <rect width={hatch.width ?? 0.75} height={hatch.spacing} fill={hatch.color} />}
        </pattern>
      )}
      <g
        transform={flip}
        stroke={stroke}
        stroke-opacity={line?.opacity}
        stroke-width={thickness}
        stroke-linejoin="round"
      >
        <path
          d={path}
          fill={!/Z/.test(path) ? "none" : gradient || hatch ? `url(#${id})` : fill}
          fill-opacity={opacity}
          stroke-dasharray={dashesOf(line?.dash, thickness)?.join(" ")}
        />
        <path d={arrowHeads(part, path, Math.max(6 * scale, 3 * thickness))} fill={stroke} />
      </g>
    </svg>
  );
}

function Part(props: PartProps): VNode {
  const { part, scale } = props;
  const { x = 0, y = 0, width = 1, height = 1 } = part.box ?? {};
  const size = { width: width * props.width, height: height * props.height };
  const text = {
    placeContent: `${PLACES[part.verticalAlign ?? "top"]} stretch`,
    padding: `${3.6 * scale}px ${7.2 * scale}px`,
    whiteSpace: part.noWrap ? "pre" : "pre-wrap",
  };
  const place = {
    left: `${x * 100}%`,
    top: `${y * 100}%`,
    width: `${size.width}px`,
    height: `${size.height}px`,
    rotate: `${part.rotation ?? 0}deg`,
  };
  return (
    <div class="q-shape" style={place}>
      <Outline {...props} {...size} />
      <div class="q-shape-text" style={text}>
        {part.paragraphs?.map(({ runs, align }, line) => (
          <p
            key={line}
            style={{ textAlign: align, ...fontStyle({ size: runs[0]?.font?.size, font: runs[0]?.font?.font }, props) }}
          >
            {runs.map((run, index) => (
              <span key={index} style={fontStyle(run.font ?? {}, props)}>
                {run.text}
              </span>
            ))}
          </p>
        ))}
      </div>
    </div>
  );
}

export function SheetShape({ sheet, drawing, width, height, zoom }: DrawingProps): VNode {
  const { result } = useQuery("shapeView", { sheet: sheet.name, drawing: drawing.id });
  // The colours of lines and text on no fill follow the theme.
  const key = JSON.stringify(theme.value);
  return (
    <div key={key}>
      {result?.parts.map((part, index) => (
        <Part key={index} part={part} width={width} height={height} scale={PIXELS_PER_POINT * zoom} />
      ))}
    </div>
  );
}
