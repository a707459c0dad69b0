// Gives every Vitest test, and each process that it starts, a settings folder of its own.
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach } from 'vitest';

const moveHome = (): string => (process.env.ARTHRON_HOME = join(tmpdir(), `arthron-home-${randomUUID()}`));

moveHome();
beforeEach(() => {
  const home = moveHome();
  return () => rmSync(home, { recursive: true, force: true });
});
