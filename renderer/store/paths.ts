// Paths on the engine's machine, which may be Windows.

export const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/, '');
export const folderOf = (path: string): string => path.replace(/[^\\/]*$/, '');

/** A name that is already a whole path is left as it is. */
export function joinPath(folder: string, name: string): string {
  if (/^([\\/]|[a-z]:[\\/])/i.test(name)) return name;
  if (/[\\/]$/.test(folder)) return folder + name;
  return folder + (folder.startsWith('/') ? '/' : '\\') + name;
}
