// Apart from project.ts, so that the page and the desktop shell can name a project without loading its reader.

export const isProjectPath = (path: string): boolean => /\.arthron$/i.test(path);
export const withProjectExtension = (path: string): string => (isProjectPath(path) ? path : `${path}.arthron`);
