// DrawingML's colours, with the changes that are applied to them.
import type { Theme } from "../../../model/workbook";
import { mapChannels, shadeInLight } from "../../../protocol/charts/colors";
import type { Color } from "../../../protocol/style";
import type { XmlElement } from "../../xml";
import { fromHex, THEME_SLOTS } from "../styles/palette";

export const WHOLE = 100_000;

const SLOT_ALIASES = new Map(Object.entries({ bg1: "lt1", tx1: "dk1", bg2: "lt2", tx2: "dk2" }));
const NAMED_COLORS = new Map(
  Object.entries({
    white: "#FFFFFF",
    window: "#FFFFFF",
    red: "#FF0000",
    green: "#008000",
    blue: "#0000FF",
    yellow: "#FFFF00",
    gray: "#808080",
    orange: "#FFA500",
    purple: "#800080",
  }),
);

/** Strict files write "50%" where others write 50000. */
export function readShare(element: XmlElement | undefined, attribute = "val"): number | undefined {
  const text = element?.attribute(attribute) ?? "";
  const value = Number.parseFloat(text) / (text.endsWith("%") ? 100 : WHOLE);
  return Number.isFinite(value) ? value : undefined;
}

export function withinWhole(share: number): number {
  return Math.min(1, Math.max(0, share));
}

/** Changes the HSL lightness and scales the saturation, keeping the hue. */
function inHsl(color: Color, lightnessOf: (old: number) => number, saturationScale = 1): Color {
  return mapChannels(color, (channels) => {
    const [least, most] = [Math.min(...channels), Math.max(...channels)];
    const old = (least + most) / 2;
    const lightness = withinWhole(lightnessOf(old));
    const reach = (level: number): number => 1 - Math.abs(2 * level - 1);
    const saturation = most === least ? 0 : withinWhole(((most - least) / reach(old)) * saturationScale);
    return channels.map(
      (channel) => lightness + ((channel - old) * saturation * reach(lightness)) / (most - least || 1),
    );
  });
}

function changed(color: Color, change: XmlElement): Color {
  const share = readShare(change);
  if (share === undefined) return color;
  if (change.name === "tint") return shadeInLight(color, 1 - withinWhole(share));
  if (change.name === "shade") return shadeInLight(color, withinWhole(share) - 1);
  return change.name === "satMod" ? inHsl(color, (old) => old, share) : color;
}

/** The colour inside `holder`, such as an `a:solidFill`. */
export function readColor(holder: XmlElement | undefined, theme: Theme): Color | undefined {
  const element = holder?.elements().find(({ name }) => name.endsWith("Clr"));
  if (!element) return undefined;
  const name = element.attribute("val") ?? "";
  const ofTheme =
    element.name === "schemeClr" ? theme.colors[THEME_SLOTS.indexOf(SLOT_ALIASES.get(name) ?? name)] : undefined;
  const base = ofTheme ?? fromHex(element.attribute("lastClr") ?? name) ?? NAMED_COLORS.get(name) ?? "#000000";
  // These two come as a pair, and rounding between them would shift the hue.
  const [scale = 1, offset = 0] = ["lumMod", "lumOff"].map((one) => readShare(element.child(one)));
  return element.elements().reduce(
    changed,
    inHsl(base, (old) => old * scale + offset),
  );
}
