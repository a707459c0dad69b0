import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../tests/support/folders.ts';
import { serveCommand } from '../cli/flags/serve.ts';
import { predictFile } from '../cli/predict.ts';
import { createTools } from '../engine/tools.ts';
import { startServer } from './server.ts';

const SHOP = 'https://shop.example';
const requestOf = (body_height) => ({ input_data: { subject: { gender: 'male' }, anchors: { body_height } } });
const post = (body, headers = {}) => ({
  method: 'POST',
  body: typeof body === 'string' ? body : JSON.stringify(body),
  headers,
});

async function serve(tools = createTools()) {
  const page = scratchFolder();
  writeFileSync(join(page, 'index.html'), 'the page');
  const server = await startServer({ engine: { connect() {}, stop: async () => {} }, page, origins: [SHOP], tools });
  onTestFinished(() => server.close());
  return (path, init?) => fetch(new URL(path, server.url), init);
}

test('the routes answer without a token, and as the command does', async () => {
  const call = await serve();
  expect(await (await call('/health')).json()).toEqual({ status: 'ok' });
  const info = await (await call('/v1/info')).json();
  expect([info.regions.length, Object.keys(info.endpoints)]).toEqual([7, expect.arrayContaining(['POST /v1/predict'])]);
  const requests = (await (await call('/v1/predict/examples')).json()).examples.map(({ request }) => request);
  expect(requests).toHaveLength(8);

  const [file, out] = ['people.json', 'out.json'].map((name) => join(scratchFolder(), name));
  writeFileSync(file, JSON.stringify(requests));
  await predictFile(file, { out });
  for (const [i, { header, body_dimensions }] of JSON.parse(readFileSync(out, 'utf8')).entries())
    expect(await (await call('/v1/predict', post(requests[i]))).json()).toMatchObject({ header, body_dimensions });
});

test('a bad request is told why', async () => {
  const call = await serve();
  const wrongUnit = await call('/v1/predict', post(requestOf(178), { Origin: SHOP }));
  expect([wrongUnit.status, wrongUnit.headers.get('access-control-allow-origin')]).toEqual([422, SHOP]);
  expect((await wrongUnit.json()).detail).toMatchObject([
    { loc: ['body', 'input_data', 'anchors', 'body_height'], msg: expect.stringContaining('centimetres') },
  ]);
  expect((await call('/v1/predict', post('{'))).status).toBe(422);
  expect((await call('/v1/predict')).status).toBe(405);
  expect((await call('/v1/predict', post(' '.repeat(2 ** 20 + 1)))).status).toBe(413);
});

test('only pages of the listed origins may call', async () => {
  const call = await serve();
  const asking = {
    'Access-Control-Request-Method': 'POST',
    'Access-Control-Request-Headers': 'x-rapidapi-key',
    'Access-Control-Request-Private-Network': 'true',
  };
  const { status, headers } = await call('/v1/predict', { method: 'OPTIONS', headers: { Origin: SHOP, ...asking } });
  expect([
    status,
    ...['origin', 'headers', 'private-network'].map((name) => headers.get(`access-control-allow-${name}`)),
  ]).toEqual([204, SHOP, 'x-rapidapi-key', 'true']);
  for (const Origin of ['https://other.example', `${SHOP}.other.example`, 'http://shop.example', 'null']) {
    const refused = await call('/v1/predict', post(requestOf(1780), { Origin }));
    expect([refused.status, refused.headers.get('access-control-allow-origin')]).toEqual([403, null]);
  }
  expect((await call('/', { headers: { Origin: SHOP } })).headers.get('access-control-allow-origin')).toBeNull();
});

test('origins are listed as browsers write them', () => {
  const command = serveCommand(new Command().exitOverride().configureOutput({ writeErr() {} }), () => {});
  command.parseOptions(['--allow-origin', 'HTTPS://Shop.example:443/, http://localhost:3000']);
  expect(command.opts().allowOrigin).toEqual([SHOP, 'http://localhost:3000']);
  for (const wrong of ['*', 'shop.example', `${SHOP}/cart`, 'https://*.example'])
    expect(() => command.parseOptions(['--allow-origin', wrong])).toThrow('a scheme and a host');
});

test('damaged tables make the server unhealthy', async () => {
  const models = scratchFolder();
  mkdirSync(join(models, 'body-dimensions'));
  writeFileSync(join(models, 'body-dimensions', 'tables.json'), '{');
  const answer = await (await serve(createTools(models)))('/health');
  expect([answer.status, (await answer.json()).message]).toEqual([
    503,
    expect.stringContaining('tables.json is damaged'),
  ]);
});
