import type { LdlOptions } from '../linalg/types';
import type { ConvexityCache } from './cache';

export interface ConvexityOptions extends LdlOptions {
  /** How far below zero a scaled eigenvalue may lie and still count as rounding. Default 1e-4. */
  nearlyConvexTolerance?: number;
  /** Keep one between checks, and an unchanged Q is not examined again. */
  cache?: ConvexityCache;
}

/** A scaled eigenvalue down to minus this is convex without remark: data in full precision is no nearer. */
export const CONVEX_TOLERANCE = 1e-10;

/** Covers a matrix whose entries were rounded to five or six digits. */
export const DEFAULT_NEARLY_CONVEX_TOLERANCE = 1e-4;
