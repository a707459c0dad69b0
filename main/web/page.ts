// Serves the built page, to the desktop window's scheme and to the loopback server alike.
import { readFile } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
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

/** MuJoCo's bindings make functions from text. A worker goes by its own policy, so the page itself may not. */
const SIMULATION_WORKER = /^simulation-worker-[\w-]+\.js$/;
const SIMULATION_POLICY = ["default-src 'none'", "script-src 'self' 'unsafe-eval'", "connect-src 'self'"];

function policyOf(file: string, socket: string): string[] {
  if (SIMULATION_WORKER.test(basename(file))) return SIMULATION_POLICY;
  return [...CONTENT_POLICY, `connect-src 'self' ${socket}`.trim()];
}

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
      'Content-Security-Policy': policyOf(file, socket).join('; '),
      'Cache-Control': 'no-store',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Referrer-Policy': 'no-referrer',
      'X-Content-Type-Options': 'nosniff',
    },
  });
}
