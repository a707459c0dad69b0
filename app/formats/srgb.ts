// The document's colours are sRGB; glTF's and USD's are linear.
import { clamp } from '../geometry/vector.ts';

export function toLinear(srgb: number): number {
  const value = clamp(srgb, 0, 1);
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function toSrgb(linear: number): number {
  if (linear >= 1) return 1;
  return linear <= 0.0031308 ? Math.max(12.92 * linear, 0) : 1.055 * linear ** (1 / 2.4) - 0.055;
}
