import type { Channel } from '../../app/wire.ts';
import type { DesktopBridge, EnginePortMessage } from '../../main/desktop/bridge.ts';

const ENGINE_PORT: EnginePortMessage = 'arthron:engine-port';
const TOKEN_KEY = 'arthron-token';

export type OpenChannel = () => Promise<Channel>;

export function portOpener(bridge: DesktopBridge): OpenChannel {
  let onExit = (): void => {};
  bridge.onEngineExit(() => onExit());
  return () =>
    new Promise((resolve, reject) => {
      const receive = ({ source, data, ports: [port] }: MessageEvent<unknown>): void => {
        if (source !== window || data !== ENGINE_PORT) return;
        window.removeEventListener('message', receive);
        resolve({
          send: (message) => port.postMessage(message),
          onMessage: (listener) => (port.onmessage = (event: MessageEvent<string>) => listener(event.data)),
          onClose: (listener) => (onExit = listener),
        });
      };
      onExit = () => {
        window.removeEventListener('message', receive);
        reject(new Error('The engine stopped as it started.'));
      };
      window.addEventListener('message', receive);
      bridge.requestEngine();
    });
}

/** Moves the token out of the address bar, into storage that outlives a reload. Cookies would reach other ports. */
function takeToken(): string {
  const address = new URL(location.href);
  const token = address.searchParams.get('token');
  if (token !== null) {
    localStorage.setItem(TOKEN_KEY, token);
    address.searchParams.delete('token');
    history.replaceState(null, '', address);
  }
  return localStorage.getItem(TOKEN_KEY) ?? '';
}

export function socketOpener(): OpenChannel {
  return () =>
    new Promise((resolve, reject) => {
      const socket = new WebSocket(`ws://${location.host}/engine?token=${encodeURIComponent(takeToken())}`);
      socket.onerror = () =>
        reject(new Error('The engine cannot be reached. Start Arthron and open the address that it prints.'));
      socket.onopen = () =>
        resolve({
          send: (message) => socket.send(message),
          onMessage: (listener) => (socket.onmessage = (event: MessageEvent<string>) => listener(event.data)),
          onClose: (listener) => (socket.onclose = listener),
        });
    });
}
