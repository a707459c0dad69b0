export const EXIT = { success: 0, failed: 1, wrongCall: 2, interrupted: 130 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** A wrong call that shows only once the command has started. */
export class UsageError extends Error {}
