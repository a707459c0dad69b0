// Paths on the engine's machine, which may be Windows.

export const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/, '');
export const folderOf = (path: string): string => path.replace(/[^\\/]*$/, '');

/** A name that is already a whole path is left as it is. */
export function joinPath(folder: string, name: string): string {
  if (/^([\\/]|[a-z]:[\\/])/i.test(name)) return name;
  if (/[\\/]$/.test(folder)) return folder + name;
  return folder + (folder.startsWith('/') ? '/' : '\\') + name;
}

/** The last two folders above a file, which is enough to tell it from its namesakes. */
export function shortFolderOf(path: string): string {
  const folder = folderOf(path).replace(/(?<=.)[\\/]$/, '');
  return folder.replace(/^.+[\\/].*((?:[\\/][^\\/]+){2})$/, '…$1');
}

/** Without stray spaces, or the quotes that Windows puts around a copied path. */
export const typedPath = (text: string): string => text.trim().replace(/^"(.*)"$/, '$1');
