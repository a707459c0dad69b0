// The lint rule that keeps imports running one way. It judges where a path leads, not how it is spelt.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import type { Rule } from 'eslint';

interface Layer {
  folder: string;
  /** Folders that it may import, beside its own. */
  folders: string[];
  /** Files from which it may import types only. */
  types?: string[];
  /** Packages that it may not import. "node" stands for all of Node's own modules. */
  banned: RegExp;
}

/** The first that holds a file is its layer. Tests, and scripts under build/, belong to none. */
const LAYERS: Layer[] = [
  {
    folder: 'app/',
    folders: [],
    banned: /^(node|electron|onnxruntime-.*|react|react-.*|@react-three|@xyflow|radix-ui|lucide-react|zustand|ws)$/,
  },
  {
    folder: 'renderer/',
    folders: ['app/'],
    types: ['main/engine/api.ts', 'main/desktop/bridge.ts'],
    banned: /^(node|electron|onnxruntime-.*|ws)$/,
  },
  { folder: 'main/desktop/', folders: ['app/', 'main/', 'package.json'], banned: /^react/ },
  { folder: 'main/', folders: ['app/', 'package.json'], banned: /^(electron$|react)/ },
  { folder: 'native-models/datasets/', folders: ['app/'], banned: /^(electron$|react)/ },
];

function faultOf(layer: Layer, target: { file: string } | { name: string }, typesOnly: boolean): string | undefined {
  if ('name' in target) {
    const name = isBuiltin(target.name) ? 'node' : target.name.split('/')[0];
    return layer.banned.test(name) ? `${layer.folder} may not import "${target.name}".` : undefined;
  }
  const allowed = [layer.folder, ...layer.folders];
  if (allowed.some((folder) => target.file.startsWith(folder))) return undefined;
  if (layer.types?.includes(target.file))
    return typesOnly ? undefined : `${layer.folder} may use only \`import type\` on ${target.file}.`;
  return `${layer.folder} may not import ${target.file}, only ${allowed.join(', ')}.`;
}

interface Import {
  source?: { type: string; value?: unknown } | null;
  importKind?: string;
  exportKind?: string;
}

export const layerRule: Rule.RuleModule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const inProject = (path: string): string => relative(context.cwd, path).replaceAll(sep, '/');
    const layer = LAYERS.find(({ folder }) => inProject(context.filename).startsWith(folder));
    if (!layer) return {};
    const check = (node: Rule.Node & Import): void => {
      const name = node.source?.value;
      if (typeof name !== 'string') return;
      const target = /^[./]/.test(name) ? { file: inProject(resolve(dirname(context.filename), name)) } : { name };
      const isType = [node.importKind, node.exportKind].includes('type') || String(node.type) === 'TSImportType';
      const message = faultOf(layer, target, isType);
      if (message) context.report({ node, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType': check };
  },
};
