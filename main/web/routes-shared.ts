// What each subject's routes are written against. routes.ts guards and mounts them.
import type { Context } from 'hono';
import { RequestError } from '../../app/bodies/predicting/request.ts';
import { messageOf } from '../../app/errors.ts';
import { decodeText } from '../../app/formats/text.ts';
import type { Tools } from '../engine/tools.ts';

export interface RouteContext {
  tools: Tools;
  /** The purpose of every route, by its method and path. */
  endpoints: Record<string, string>;
}

export interface OpenRoute {
  method: 'GET' | 'POST';
  /** One method for each path. */
  path: string;
  purpose: string;
  /** A RequestError is answered with 422, and any other error with 500. */
  answer(context: Context): Response | Promise<Response>;
}

/** Whatever its content type says. */
export async function jsonBody({ req }: Context): Promise<unknown> {
  const { text } = decodeText(new Uint8Array(await req.arrayBuffer()));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new RequestError({ path: [], complaint: `is not JSON: ${messageOf(error)}.` });
  }
}
