// The pictures of textured materials. The browser decodes them off the page's thread, so they arrive a moment late.
import type { Asset, Material } from '../../app/asset/schema.ts';

type Picture = NonNullable<Material['texture']>;

const decodings = new WeakMap<Uint8Array, Promise<void>>();
const bitmaps = new WeakMap<Uint8Array, ImageBitmap>();

/** Undefined until it has been decoded, and for good if it is damaged: the material's plain colour then shows. */
export const bitmapOf = ({ bytes }: Picture): ImageBitmap | undefined => bitmaps.get(bytes);

function decode({ bytes, format }: Picture): Promise<void> {
  const decoding =
    decodings.get(bytes) ??
    createImageBitmap(new Blob([bytes.slice()], { type: `image/${format}` }), {
      premultiplyAlpha: 'none',
      colorSpaceConversion: 'none',
    }).then(
      (bitmap) => void bitmaps.set(bytes, bitmap),
      () => undefined,
    );
  decodings.set(bytes, decoding);
  return decoding;
}

/** Says whether there was any to wait for. */
export async function loadPictures({ materials }: Asset): Promise<boolean> {
  const awaited = materials.flatMap(({ texture }) => (texture && !bitmapOf(texture) ? [decode(texture)] : []));
  await Promise.all(awaited);
  return awaited.length > 0;
}
