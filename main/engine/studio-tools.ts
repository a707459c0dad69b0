import { readSettings } from './settings-file.ts';
import { createTools, type Tools } from './tools.ts';

/** Tools that follow the user's settings, as they are at each use. The variables outrank them. */
export function studioTools(): Tools {
  const tools = createTools();
  let current: { key: string; tools: Tools } | undefined;
  async function chosen(): Promise<Tools> {
    const { models, provider } = (await readSettings()).settings;
    const folder = process.env.ARTHRON_MODELS || models || undefined;
    const key = JSON.stringify([folder, provider]);
    if (current?.key !== key) current = { key, tools: createTools(folder, provider) };
    return current.tools;
  }
  return {
    ...tools,
    objects: async () => (await chosen()).objects(),
    origin: async () => (await chosen()).origin(),
    folderOf: async (name) => (await chosen()).folderOf(name),
    model: async (name) => (await chosen()).model(name),
    drawingModel: async () => (await chosen()).drawingModel(),
  };
}
