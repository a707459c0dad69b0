// Runs in the utility process. Each message from the main process brings a port to a page.
import { serveEngine } from '../engine/rpc.ts';
import { createTools } from '../engine/tools.ts';

const tools = createTools();

process.parentPort.on('message', ({ ports: [port] }) => {
  serveEngine(
    {
      send: (message) => port.postMessage(message),
      onMessage: (listener) => port.on('message', ({ data }) => listener(String(data))),
      onClose: (listener) => port.on('close', listener),
    },
    tools,
  );
  port.start();
});
