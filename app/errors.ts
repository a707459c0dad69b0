/** A failure that the user can act on. Its message names the file or request and the cause, and is shown as it is. */
export class UserError extends Error {
  override name = 'UserError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
