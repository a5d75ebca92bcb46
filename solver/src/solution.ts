import type { Convexity } from './convexity/types';

export type SolveStatus =
  'optimal' | 'infeasible' | 'unbounded' | 'inaccurate' | 'limit' | 'cancelled' | 'nonconvex' | 'unsupported';

/** Each residual is relative: its size on the model as written, over one plus its scale. */
export interface Residuals {
  primal: number;
  dual: number;
  gap: number;
}

/** One line of the iteration log. */
export interface Iteration extends Residuals {
  iteration: number;
  /** In the model's own sense, constant included. */
  objective: number;
  /** The length of the step that led here, from 0 to 1. */
  step: number;
  seconds: number;
}

export interface SolveOptions {
  /** A residual passes when it is at most `absoluteTolerance + tolerance × scale`. Default 1e-8. */
  tolerance?: number;
  /** Default 1e-8. */
  absoluteTolerance?: number;
  /** In seconds. Default: none. */
  timeLimit?: number;
  /** Default 500. */
  maxIterations?: number;
  /** The most threads that a large factorisation may use. Default: the machine's cores, up to 8. */
  threads?: number;
  /** The most bytes that the factor may take. Default: all that WebAssembly can address. */
  memoryLimit?: number;
  /** How far below zero a scaled eigenvalue may lie and still count as rounding. Default 1e-4. */
  nearlyConvexTolerance?: number;
  /** The result of `checkConvexity` on this very problem, to save repeating it. */
  convexity?: Convexity;
  /** Whether to sharpen the answer on its active set. Default true. */
  polish?: boolean;
  /** Called after each iteration. `point` gives a copy of the current x. Return `false` to cancel. */
  onIteration?: (iteration: Iteration, point: () => Float64Array) => boolean | void;
  /** Read before each iteration: an `AbortSignal`, or any object with such a getter. */
  signal?: { readonly aborted: boolean };
}

/** A positive multiplier goes with the lower bound and a negative one with the upper. */
export interface InfeasibilityCertificate {
  /** One multiplier a row. */
  y: Float64Array;
  /** One multiplier a variable. */
  z: Float64Array;
  /** A row or variable whose lower bound exceeds its upper. One multiplier cannot show that, so y and z are 0. */
  crossed?: { kind: 'row' | 'variable'; index: number };
}

export interface Statistics {
  /** Seconds by phase: convexity, presolve, setup, ordering, factor, substitution, polish, other. */
  phases: Record<string, number>;
  factorNonzeros: number;
  /** Floating-point operations in one factorisation. */
  factorFlops: number;
  factorisations: number;
}

/** What does not apply to the status is left out. */
export interface Solution {
  status: SolveStatus;
  /** Progress stopped within 100 times the tolerances. */
  reducedAccuracy?: boolean;
  /** Why the status is `unsupported`, `limit` or `inaccurate`. */
  message?: string;
  objective?: number;
  /** The optimum or the best point; for an unbounded model, a feasible point. */
  x?: Float64Array;
  /** The rows' duals: the change of the objective per unit increase of the bound that binds. */
  y?: Float64Array;
  /** The variables' duals, likewise. */
  z?: Float64Array;
  /** The rows' values at x. */
  activity?: Float64Array;
  residuals?: Residuals;
  certificate?: InfeasibilityCertificate;
  /** A direction along which the model stays feasible and the objective improves without end. */
  ray?: Float64Array;
  convexity: Convexity;
  iterations: number;
  seconds: number;
  statistics: Statistics;
}
