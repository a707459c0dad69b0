import { createRequire } from 'node:module';

interface Validator {
  validateBytes(
    bytes: Uint8Array,
  ): Promise<{ issues: { messages: { severity: number; code: string; pointer?: string }[] } }>;
}

const validator = createRequire(import.meta.url)('gltf-validator') as Validator;
const SEVERITIES = { error: 0, warning: 1 };

/** What the Khronos validator reports of a GLB, at this severity or worse. */
export async function khronosFaults(glb: Uint8Array, least: keyof typeof SEVERITIES = 'warning'): Promise<string[]> {
  const { issues } = await validator.validateBytes(glb);
  const faults = issues.messages.filter(({ severity }) => severity <= SEVERITIES[least]);
  return faults.map(({ code, pointer = '' }) => `${code} ${pointer}`);
}
