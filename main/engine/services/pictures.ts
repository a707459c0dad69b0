import { z } from 'zod';
import { UserError } from '../../../app/errors.ts';
import type { Area, GreyPicture } from '../../../app/objects/picture/grey.ts';
import { inkOf } from '../../../app/objects/picture/ink.ts';
import { readDrawing } from '../../../app/objects/picture/read-drawing.ts';
import { readSilhouette, type SilhouetteReading } from '../../../app/objects/picture/read-silhouette.ts';
import type { Drawing } from '../../../app/objects/request.ts';
import { validate } from '../../../app/validate.ts';
import { readBytes } from '../read-files.ts';
import type { Service } from './service.ts';

export type { SilhouetteReading };

export interface DrawingReading {
  /** It has no fronts if none were found. */
  drawing: Drawing;
  /** Where the drawing lies, in shares of the picture's width and height. */
  crop: Area;
}

/** Both take a PNG or JPEG file's bytes, and a name for it in messages. */
export interface PicturesApi {
  /** Loads the drawing model on first use. */
  readDrawing(bytes: Uint8Array, name?: string): Promise<DrawingReading>;
  readSilhouette(bytes: Uint8Array, name?: string): Promise<SilhouetteReading>;
}

const UNNAMED = 'The picture';

async function decoded(bytes: Uint8Array, name: string): Promise<GreyPicture> {
  validate(z.instanceof(Uint8Array), bytes, 'The picture is not valid');
  validate(z.string(), name, "The picture's name is not valid");
  const { decodePicture } = await import('../../../app/objects/picture/decode.ts');
  return decodePicture(bytes, name);
}

const blank = (name: string): UserError =>
  new UserError(`${name} is blank, or what it shows is too faint or too small.`);

export const picturesService: Service<PicturesApi> = ({ tools }) => ({
  async readDrawing(bytes, name = UNNAMED) {
    const ink = inkOf(await decoded(bytes, name));
    if (!ink) throw blank(name);
    return { drawing: await readDrawing(ink, await tools.drawingModel()), crop: ink.crop };
  },

  async readSilhouette(bytes, name = UNNAMED) {
    const reading = readSilhouette(await decoded(bytes, name));
    if (!reading) throw blank(name);
    return reading;
  },
});

/** A drawing that is fit for `ObjectRequest.drawing`. */
export async function readDrawingFile(engine: Pick<PicturesApi, 'readDrawing'>, path: string): Promise<Drawing> {
  const { drawing } = await engine.readDrawing(await readBytes(path), path);
  if (!drawing.fronts.length)
    throw new UserError(`No door or drawer was found in ${path}. Draw the object from the front, with its handles.`);
  return drawing;
}
