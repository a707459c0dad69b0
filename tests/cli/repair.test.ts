import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { scratchFolder } from '../support/folders.ts';

const shape = (size: string, xyz: string) =>
  ['visual', 'collision']
    .map((tag) => `<${tag}><origin xyz="${xyz}"/><geometry><box size="${size}"/></geometry></${tag}>`)
    .join('');

/** An arm that swings for ever, with an inertia that no body has. */
const PENDULUM = `<robot name="pendulum">
  <link name="post">${shape('0.05 0.05 1', '0 0 0.5')}</link>
  <link name="arm">${shape('0.4 0.02 0.02', '0.2 0.036 0')}
    <inertial><origin xyz="0.2 0.036 0"/><mass value="1"/><inertia ixx="0.01" iyy="0.01" izz="0.09" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>
  <joint name="swing" type="continuous"><parent link="post"/><child link="arm"/><origin xyz="0 0 0.9"/><axis xyz="0 1 0"/></joint>
</robot>`;

function folderWith(urdf: string): string {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in.urdf'), urdf);
  return cwd;
}

test('check reports what export would mend in silence, and passes the repaired file', async () => {
  const cwd = folderWith(PENDULUM);
  const before = await runCli(['check', 'in.urdf', '--json'], { cwd });
  expect(before.code).toBe(1);
  expect(JSON.parse(before.stdout)).toMatchObject({
    ready: false,
    faults: [
      { check: 'inertia', parts: ['arm'] },
      { check: 'settles', parts: ['arm'] },
    ],
  });

  const repaired = await runCli(['convert', 'in.urdf', '--repair', '--format', 'urdf', '--out', 'out'], { cwd });
  expect(repaired.code).toBe(0);
  expect(repaired.stderr).toMatch(
    /repaired: Worked out the inertia of arm.*\nrepaired: swing stated no friction or damping/,
  );
  const after = await runCli(['check', repaired.stdout.trim()], { cwd });
  expect([after.code, after.stdout]).toEqual([0, 'pendulum is ready for a simulator.\n']);
});

test('a repair that leaves faults still writes its result, and exits 1', async () => {
  const cwd = folderWith(PENDULUM.replace('continuous', 'fixed'));
  const { code, stdout, stderr } = await runCli(
    ['convert', 'in.urdf', '--repair', '--format', 'mjcf', '--out', 'out'],
    { cwd },
  );
  expect(stderr).toContain('still wrong: moves: nothing moves');
  expect([code, existsSync(stdout.trim())]).toEqual([1, true]);
});
