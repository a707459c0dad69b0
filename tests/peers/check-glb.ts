// Runs the Khronos validator on every GLB under some folders: node --import tsx check-glb.ts DIR...
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { khronosFaults } from './khronos.ts';

const files = process.argv.slice(2).flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.glb'))
    .map((name) => join(folder, name)),
);
let failed = 0;
for (const file of files) {
  const faults = await khronosFaults(readFileSync(file), 'error');
  if (!faults.length) continue;
  failed++;
  console.log(`${file}: ${faults.slice(0, 5).join('; ')}`);
}
console.log(`Khronos validator: ${files.length - failed} passed, ${failed} failed`);
process.exitCode = files.length && !failed ? 0 : 1;
