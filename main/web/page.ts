// Serves the built page, to the desktop window's scheme and to the loopback server alike.
import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { getMimeType } from 'hono/utils/mime';

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // Radix and the resizable panels add style elements as they run.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

function fileOf(url: string, folder: string): string | undefined {
  try {
    const path = decodeURIComponent(new URL(url).pathname);
    const file = join(folder, path === '/' ? 'index.html' : path);
    return file.startsWith(join(folder, sep)) ? file : undefined;
  } catch {
    return undefined;
  }
}

/** `socket` is the origin of the one WebSocket that the page may open. */
export async function servePage(url: string, folder: string, socket = ''): Promise<Response> {
  const file = fileOf(url, folder);
  const bytes = file && (await readFile(file).catch(() => undefined));
  if (!bytes) return new Response('Not found', { status: 404 });
  return new Response(bytes, {
    headers: {
      'Content-Type': getMimeType(file) ?? 'application/octet-stream',
      'Content-Security-Policy': [...CONTENT_POLICY, `connect-src 'self' ${socket}`.trim()].join('; '),
      'Cache-Control': 'no-store',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Referrer-Policy': 'no-referrer',
      'X-Content-Type-Options': 'nosniff',
    },
  });
}
