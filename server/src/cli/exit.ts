/** `refused` is any sound answer other than the one hoped for: not optimal, not convex, or not expressible. */
export const EXIT = { success: 0, refused: 1, invalid: 2, fault: 3 };

/** A mistake in the command, or a file that cannot be written. The message is for the user. */
export class UsageError extends Error {}
