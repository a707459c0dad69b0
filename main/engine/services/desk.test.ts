// Settings, autosaves, uploads and samples. Each test has a home folder of its own: see tests/support/scratch-home.ts.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../app/settings.ts';
import { crate } from '../../../tests/support/crate.ts';
import { contentsOf, scratchFolder } from '../../../tests/support/folders.ts';
import { BUNDLED_MODELS, homeFolder, ROOT } from '../../paths.ts';
import { createEngine } from '../engine.ts';
import { studioTools } from '../studio-tools.ts';

afterEach(() => vi.unstubAllEnvs());

const stored = (name: string) => join(ROOT, 'tests', 'stored', name);
const inHome = (...names: string[]) => join(homeFolder(), ...names);

function connect() {
  const { api, cancelAll } = createEngine(studioTools(), { progress() {}, candidate() {} });
  onTestFinished(cancelAll);
  return { ...api, id: randomUUID(), disconnect: cancelAll };
}

describe('settings', () => {
  const text = readFileSync(stored('settings-1.json'), 'utf8');
  const { format, version, ...values } = JSON.parse(text);
  const onDisk = () => JSON.parse(readFileSync(inHome('settings.json'), 'utf8'));
  function write(bytes: string | Buffer) {
    mkdirSync(homeFolder(), { recursive: true });
    writeFileSync(inHome('settings.json'), bytes);
  }

  test('the home folder is where each system keeps configuration', () => {
    expect(homeFolder({ XDG_CONFIG_HOME: ROOT }, 'linux')).toBe(join(ROOT, 'Arthron'));
    expect(homeFolder({ XDG_CONFIG_HOME: 'relative' }, 'linux')).toContain(join('.config', 'Arthron'));
    expect(homeFolder({ APPDATA: 'roaming' }, 'win32')).toBe(join('roaming', 'Arthron'));
    expect(homeFolder({}, 'darwin')).toContain(join('Application Support', 'Arthron'));
    expect(homeFolder({ ARTHRON_HOME: ROOT, APPDATA: 'roaming' }, 'win32')).toBe(ROOT);
  });

  test.each([
    ['as it was written', Buffer.from(text)],
    ['in UTF-16 with CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['in Latin-1', Buffer.from(text, 'latin1')],
    ['with a word in capitals', Buffer.from(text.replace('"dark"', '" Dark"'))],
  ])('version 1 is read %s', async (_, bytes) => {
    write(bytes);
    expect(await connect().settings()).toEqual({ settings: values, warnings: [] });
  });

  test("two windows keep each other's changes, and all that a later release stored", async () => {
    const later = { format, version: version + 1, theme: 'sepia', plugins: { a: [1] }, layout: { left: 1 } };
    write(JSON.stringify(later));
    const [a, b, file] = [connect(), connect(), join(ROOT, 'a.arthron')];
    expect((await a.settings()).warnings).toEqual([expect.stringMatching(/"theme" in .*settings\.json is ignored/)]);
    await Promise.all([a.changeSettings({ units: 'cm', opened: file }), b.changeSettings({ layout: { right: 2 } })]);
    expect(onDisk()).toEqual({ ...later, units: 'cm', recent: [file], layout: { left: 1, right: 2 } });
  });

  test.each(['', text.slice(0, 90), '[]', '\0'.repeat(64)])('damage is reported, and kept: %j', async (damage) => {
    write(damage);
    const engine = connect();
    expect(await engine.settings()).toEqual({
      settings: DEFAULT_SETTINGS,
      warnings: [expect.stringContaining('settings.json is damaged')],
    });
    await engine.changeSettings({ units: 'm' });
    expect(onDisk()).toEqual({ format, version, units: 'm' });
    expect(readFileSync(inHome('settings.damaged.json'), 'utf8')).toBe(damage);
  });

  test('the ten latest files are listed, each once', async () => {
    const engine = connect();
    for (const name of 'abcdefghijkld') await engine.changeSettings({ opened: join(ROOT, name) });
    expect((await engine.settings()).settings.recent.map((path) => path.at(-1)).join('')).toBe('dlkjihgfec');
  });

  test('models and provider take effect at once, a bad folder changes nothing, and variables outrank both', async () => {
    vi.stubEnv('ARTHRON_MODELS', '');
    vi.stubEnv('ARTHRON_PROVIDER', '');
    const [engine, mine] = [connect(), scratchFolder()];
    await expect(engine.changeSettings({ models: join(mine, 'gone') })).rejects.toThrow(/gone as the models.*no such/);
    await expect(engine.changeSettings({ models: mine, units: 'm' })).rejects.toThrow(/models folder.*manifest\.json/);
    expect((await engine.settings()).settings).toEqual(DEFAULT_SETTINGS);

    const { categories } = await engine.info();
    for (const file of readdirSync(BUNDLED_MODELS, { recursive: true, encoding: 'utf8' })) {
      if (!/^[\w-]+[\\/](manifest\.json|\w+\.onnx)$/.test(file)) continue;
      const bytes = readFileSync(join(BUNDLED_MODELS, file));
      mkdirSync(join(mine, file, '..'), { recursive: true });
      writeFileSync(join(mine, file), file.endsWith('.json') ? String(bytes).replaceAll('"laptop"', '"mine"') : bytes);
    }
    await engine.changeSettings({ models: mine, provider: 'cpu' });
    expect(await engine.info()).toMatchObject({
      categories: expect.arrayContaining(['mine']),
      provider: { name: 'CPU', reason: 'Settings asks for the CPU' },
    });

    vi.stubEnv('ARTHRON_MODELS', BUNDLED_MODELS);
    vi.stubEnv('ARTHRON_PROVIDER', 'cpu');
    expect(await engine.info()).toMatchObject({
      categories,
      provider: { reason: 'ARTHRON_PROVIDER asks for the CPU' },
    });
    expect((await engine.settingsContext()).fixed).toEqual({ models: BUNDLED_MODELS, provider: 'cpu' });
  });
});

describe('autosaves', () => {
  const work = (name: string, path: string | null = null) => ({ asset: crate(name), path, sources: [] });
  const names = async (window: ReturnType<typeof connect>) => (await window.recoverable()).map(({ name }) => name);

  function leftBehind() {
    const id = randomUUID();
    const stem = inHome('recovery', id);
    mkdirSync(inHome('recovery'), { recursive: true });
    copyFileSync(join(ROOT, 'tests/formats/fixtures/version-1.arthron'), `${stem}.arthron`);
    copyFileSync(stored('recovery-1.json'), `${stem}.json`);
    return { id, stem };
  }

  test("an open window's work is its own, and a closed one's goes to exactly one other", async () => {
    const [a, b, c] = [connect(), connect(), connect()];
    await a.autosave(a.id, work('first'));
    await a.autosave(a.id, work('second', join(ROOT, 'none.arthron')));
    expect(await names(b)).toEqual([]);
    await expect(b.recover(a.id, b.id)).rejects.toThrow('Another window');
    await expect(b.discardRecoverable(a.id)).rejects.toThrow('Another window');

    a.disconnect();
    expect(await names(b)).toEqual(['second']);
    const tries = await Promise.allSettled([b, c].map((window) => window.recover(a.id, window.id)));
    expect(tries.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []))).toStrictEqual([
      work('second', join(ROOT, 'none.arthron')),
    ]);
    expect(await names(connect())).toEqual([]);

    // Recovered work is no less safe than before.
    for (const window of [b, c]) window.disconnect();
    expect(await names(connect())).toEqual(['second']);
  });

  test('a dropped or discarded autosave leaves no file', async () => {
    const window = connect();
    await window.autosave(window.id, work('saved'));
    await window.dropAutosave(window.id);
    await window.discardRecoverable(leftBehind().id);
    expect(readdirSync(inHome('recovery'))).toEqual([]);
    await expect(window.dropAutosave('../settings')).rejects.toThrow('The id is not valid');
  });

  test.each([
    ['a running process', hostname(), () => process.ppid, 0, []],
    ['a process that has ended', hostname(), () => spawnSync(process.execPath, ['-v']).pid, 0, ['hall']],
    ['a number that another program has by now', hostname(), () => process.ppid, 600, ['hall']],
    ['another machine', 'elsewhere', () => process.pid, 0, []],
  ])('the lock of %s', async (_, host, pid, age, offered) => {
    const lock = `${leftBehind().stem}.lock`;
    writeFileSync(lock, JSON.stringify({ host, pid: pid() }));
    utimesSync(lock, 0, Date.now() / 1000 - age);
    expect(await names(connect())).toEqual(offered);
  });

  test.runIf(process.platform === 'linux')('the lock of a dead process that no parent has collected', async () => {
    const parent = spawn('sh', ['-c', 'sleep 600 & echo $!; exec sleep 600']);
    onTestFinished(() => void parent.kill());
    const pid = Number(await once(parent.stdout, 'data'));
    writeFileSync(`${leftBehind().stem}.lock`, JSON.stringify({ host: hostname(), pid }));
    const window = connect();
    expect(await names(window)).toEqual([]);
    process.kill(pid, 'SIGKILL');
    await expect.poll(() => names(window), { timeout: 30_000 }).toEqual(['hall']);
  });

  test('version 1 is recovered, with its note or without, and a damaged project stays where it is', async () => {
    const [window, whole, noteless, damaged] = [connect(), leftBehind(), leftBehind(), leftBehind()];
    writeFileSync(`${noteless.stem}.json`, '{');
    writeFileSync(`${damaged.stem}.arthron`, 'PK');
    const { asset, ...about } = await window.recover(whole.id, window.id);
    expect(about).toEqual({ path: '/data/hall.arthron', sources: ['/data/hall.urdf'] });
    expect(await window.recover(noteless.id, window.id)).toEqual({ asset, path: null, sources: [] });
    await expect(window.recover(damaged.id, window.id)).rejects.toThrow(`${damaged.stem}.arthron is damaged`);
    expect(existsSync(`${damaged.stem}.arthron`)).toBe(true);
  });

  test('recovered work is not saved over a project that has changed since', async () => {
    const [a, b, path] = [connect(), connect(), join(scratchFolder(), 'hall.arthron')];
    await a.autosave(a.id, work('older', path));
    a.disconnect();
    await b.save(crate('newer'), path);
    utimesSync(path, 0, Date.now() / 1000 + 5);
    expect((await b.recover(a.id, b.id)).path).toBeNull();
  });
});

describe('uploads', () => {
  const file = (path: string, bytes = Uint8Array.of(65)) => ({ path, bytes });

  test('keep their folders, and last until the next or until the page goes', async () => {
    const window = connect();
    const first = await window.upload([file('bras é/a.urdf'), file('bras é/meshes/b.stl')]);
    expect(contentsOf(first)).toMatchObject({ 'bras é/a.urdf': 'A', 'bras é/meshes/b.stl': 'A' });
    const second = await window.upload([file('c.obj')]);
    expect([first, second].map((folder) => existsSync(folder))).toEqual([false, true]);
    window.disconnect();
    await vi.waitUntil(() => !existsSync(second), 60_000);
  });

  test('are refused for a name that is no plain name, and for their size', async () => {
    const window = connect();
    for (const path of ['', '../a', 'a/../../b', '/a', 'a//b', '..\\a', 'a\0', '.'])
      await expect(window.upload([file(path)]), path).rejects.toThrow('no safe name');
    const large = Array.from({ length: 201 }, (_, i) => `${i}.stl`);
    const megabyte = new Uint8Array(2 ** 20);
    await expect(window.upload(large.map((path) => file(path, megabyte)))).rejects.toThrow('at most 200 MB');
  });
});

test('every sample has a thumbnail, opens, and passes the checks', async () => {
  const engine = connect();
  const samples = await engine.samples();
  expect(samples.length).toBeGreaterThanOrEqual(4);
  for (const { name, subject, path, thumbnail } of samples) {
    expect(thumbnail, name).toMatch(/^data:image\/webp;base64,UklGR/);
    const faults = await engine.check((await engine.open(path)).asset);
    // An artery has no joints.
    expect(faults, name).toMatchObject(subject === 'vessel' ? [{ check: 'moves' }] : []);
  }
});
