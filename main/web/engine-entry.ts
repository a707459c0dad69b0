// Runs in the loopback host's child process, and serves every page that the host relays.
import { EventEmitter } from 'node:events';
import { serveEngine } from '../engine/rpc.ts';
import { studioTools } from '../engine/studio-tools.ts';
import type { Relayed } from './engine-process.ts';

const tools = studioTools();
const pages = new Map<number, EventEmitter>();

function serve(page: number): EventEmitter {
  const events = new EventEmitter();
  pages.set(page, events);
  serveEngine(
    {
      send: (text) => process.send?.({ page, text } satisfies Relayed, () => {}),
      onMessage: (listener) => events.on('message', listener),
      onClose: (listener) => events.on('close', listener),
    },
    tools,
  );
  return events;
}

process.on('message', ({ page, text }: Relayed) => {
  if (text !== undefined) return void (pages.get(page) ?? serve(page)).emit('message', text);
  pages.get(page)?.emit('close');
  pages.delete(page);
});

// The host was killed. Closing the pages lets go of their autosaves, so that the next launch offers them at once.
process.on('disconnect', () => {
  for (const events of pages.values()) events.emit('close');
  setImmediate(() => process.exit());
});
