/** npm runs a script in the project's root, but the user's paths are relative to where they typed it. */
export function returnToUserFolder(script: string): void {
  const { INIT_CWD, npm_lifecycle_event } = process.env;
  if (INIT_CWD && npm_lifecycle_event === script) process.chdir(INIT_CWD);
}
