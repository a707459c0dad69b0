// What is on the sketch pad, and how it is painted.
import { UserError } from '../../../app/errors.ts';
import type { Point } from '../../../app/geometry/convex-outline.ts';
import { flattened, heightOf, lightOf, paperShadeOf, widthOf, type Area } from '../../../app/objects/picture/grey.ts';

export type Tool = 'pen' | 'rectangle' | 'eraser';

export interface Stroke {
  tool: Tool;
  /** In the sheet's pixels. A rectangle spans its first and last. */
  points: Point[];
}

export interface Sheet {
  width: number;
  height: number;
  /** From 0, black, to 255. */
  paper: number;
  picture?: ImageData;
  strokes: Stroke[];
}

export const BLANK_SHEET: Sheet = { width: 1200, height: 840, paper: 255, strokes: [] };
/** As shares of the sheet's longer side. */
const WIDTHS: Record<Tool, number> = { pen: 0.005, rectangle: 0.005, eraser: 0.04 };
const THUMBNAIL_SIDE = 160;

export const isBlank = ({ picture, strokes }: Sheet): boolean => !picture && !strokes.length;

function canvasOf(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('There is no memory left to draw in.');
  context.imageSmoothingQuality = 'high';
  return context;
}

export function paint(context: CanvasRenderingContext2D, { width, height, paper, picture, strokes }: Sheet): void {
  const grey = (shade: number): string => `rgb(${shade} ${shade} ${shade})`;
  context.fillStyle = grey(paper);
  context.fillRect(0, 0, width, height);
  if (picture) context.putImageData(picture, 0, 0);
  context.lineCap = context.lineJoin = 'round';
  for (const { tool, points } of strokes) {
    context.strokeStyle = grey(tool === 'eraser' ? paper : paper > 110 ? 30 : 240);
    context.lineWidth = WIDTHS[tool] * Math.max(width, height);
    const [[x, y], [lastX, lastY]] = [points[0], points[points.length - 1]];
    context.beginPath();
    if (tool === 'rectangle') context.rect(x, y, lastX - x, lastY - y);
    else for (const point of points) context.lineTo(...point);
    context.stroke();
    // A tap makes a dot, and a pen's is large enough for a knob.
    if (tool === 'rectangle' || points.some(([u, v]) => Math.hypot(u - x, v - y) > context.lineWidth)) continue;
    context.fillStyle = context.strokeStyle;
    context.beginPath();
    context.arc(x, y, context.lineWidth * (tool === 'pen' ? 1.4 : 0.5), 0, 2 * Math.PI);
    context.fill();
  }
}

function painted(sheet: Sheet): HTMLCanvasElement {
  const context = canvasOf(sheet.width, sheet.height);
  paint(context, sheet);
  return context.canvas;
}

export function pngOf(sheet: Sheet): Uint8Array {
  // Not `toBlob`, which waits for a moment when the page is idle.
  const text = atob(painted(sheet).toDataURL().split(',')[1]);
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** A data URL of the part of the sheet within `crop`, which is in shares of its size. */
export function thumbnailOf(sheet: Sheet, crop: Area): string {
  const [width, height] = [widthOf(crop) * sheet.width, heightOf(crop) * sheet.height];
  const scale = (0.88 * THUMBNAIL_SIDE) / Math.max(width, height);
  const context = canvasOf(THUMBNAIL_SIDE, THUMBNAIL_SIDE);
  paint(context, { ...BLANK_SHEET, paper: sheet.paper });
  context.translate(THUMBNAIL_SIDE / 2, THUMBNAIL_SIDE / 2);
  context.scale(scale, scale);
  context.drawImage(painted(sheet), -crop.left * sheet.width - width / 2, -crop.top * sheet.height - height / 2);
  return context.canvas.toDataURL();
}

/** The sheet takes the picture's own shape, since a margin around a photograph would be read as an outline. */
export async function sheetOf(file: File): Promise<Sheet> {
  const bitmap = await createImageBitmap(file).catch((cause: unknown) => {
    throw new UserError(`${file.name} is damaged, or is not a PNG or JPEG picture.`, { cause });
  });
  const scale = Math.min(BLANK_SHEET.width / bitmap.width, BLANK_SHEET.height / bitmap.height);
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.round(side * scale)));
  const context = canvasOf(width, height);
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  const picture = context.getImageData(0, 0, width, height);
  const { data } = picture;
  const grey = flattened(width, height, {
    light: (pixel) => lightOf(data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2]),
    opacity: (pixel) => data[4 * pixel + 3],
  });
  grey.data.forEach((shade, pixel) => (data.fill(shade, 4 * pixel, 4 * pixel + 3)[4 * pixel + 3] = 255));
  return { width, height, paper: paperShadeOf(grey), picture, strokes: [] };
}
