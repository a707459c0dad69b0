// Runs in the utility process. Each message from the main process brings a port to a page.
import { serveEngine } from '../engine/rpc.ts';
import { studioTools } from '../engine/studio-tools.ts';

const tools = studioTools();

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
