export const EXIT = { ok: 0, found: 1, noAnswer: 2 } as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Its message is followed by a pointer to `--help`. */
export class UsageError extends Error {}
