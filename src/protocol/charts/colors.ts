import type { Color } from "../style";

/** Red, green and blue run from 0 to 1. */
export function mapChannels(color: Color, change: (channels: number[]) => number[]): Color {
  const channels = change([1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16) / 255));
  const bytes = channels.map((channel) => Math.round(255 * Math.min(1, Math.max(0, channel))));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`.toUpperCase();
}

function toward(level: number, amount: number): number {
  return amount < 0 ? level * (1 + amount) : level + (1 - level) * amount;
}

/** Darker for a negative amount, lighter for a positive one; 1 is white. */
export function shade(color: Color, amount: number): Color {
  return mapChannels(color, (channels) => channels.map((channel) => toward(channel, amount)));
}

/** Like `shade`, but by amounts of light, as DrawingML has its tints and shades. */
export function shadeInLight(color: Color, amount: number): Color {
  const toLight = (level: number): number => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  const toLevel = (light: number): number => (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);
  return mapChannels(color, (channels) => channels.map((channel) => toLevel(toward(toLight(channel), amount))));
}
