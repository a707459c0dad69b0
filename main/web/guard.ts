// The engine reads and writes the user's files, and any page in the user's browser can reach loopback.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Any other name is someone else's, pointed at this machine (DNS rebinding). */
export function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  const match = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(headers.host ?? '');
  return match !== null && Number(match[1] ?? 80) === socket.localPort;
}

export function mayUseEngine(request: IncomingMessage, token: string): boolean {
  const [path, query] = (request.url ?? '').split('?');
  const offered = new URLSearchParams(query).get('token') ?? '';
  return (
    path === '/engine' &&
    isOwnHost(request) &&
    request.headers.origin === `http://${request.headers.host}` &&
    timingSafeEqual(digest(offered), digest(token))
  );
}
