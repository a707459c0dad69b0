// How calls between the page and the engine travel: as text, over a WebSocket or a MessagePort alike.
import { parse, stringify } from 'devalue';

/** One end of a connection. */
export interface Channel {
  send(message: string): void;
  onMessage(listener: (message: string) => void): void;
  onClose(listener: () => void): void;
}

/** Unlike JSON, this keeps typed arrays, `undefined`, -0 and errors. */
export const encode = (value: unknown): string =>
  stringify(value, { Error: (each: unknown) => each instanceof Error && [each.name, each.message] });

export const decode = (message: string): unknown =>
  parse(message, { Error: ([name, text]: [string, string]) => Object.assign(new Error(text), { name }) });

/** birpc's options for a channel. Calls have no time limit: a job takes as long as it takes. */
export function rpcOptions(channel: Channel): {
  post: Channel['send'];
  on: Channel['onMessage'];
  serialize: typeof encode;
  deserialize: typeof decode;
  timeout: number;
} {
  return {
    post: (message) => channel.send(message),
    on: (listener) => channel.onMessage(listener),
    serialize: encode,
    deserialize: decode,
    timeout: -1,
  };
}
