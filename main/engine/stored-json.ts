import { messageOf, UserError } from '../../app/errors.ts';
import { decodeText } from '../../app/formats/text.ts';
import { readBytes } from './read-files.ts';

/** A JSON file in a model's folder. `kind` names it in messages, as "template" does. */
export async function readStoredJson(path: string, kind?: string): Promise<unknown> {
  const { text } = decodeText(await readBytes(path, kind && `the ${kind} ${path}`));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`${kind ? `The ${kind} ${path}` : path} is damaged: it is not JSON (${messageOf(error)}).`);
  }
}
