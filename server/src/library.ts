// The package's entry: what `import … from 'quadric'` gives. docs/library.md describes it.
export { checkConvexity, solve, type Options } from '../../solver/src/api';
export type { Convexity, Curvature, SparseVector } from '../../solver/src/convexity/types';
export { FactorTooLargeError } from '../../solver/src/linalg/types';
export type {
  Bounds,
  CompressedRows,
  DenseMatrix,
  ProblemInput,
  QuadraticMatrix,
  Triplets,
} from '../../solver/src/problem/input';
export { OBJECTIVE, type Problem, type Sense } from '../../solver/src/problem/problem';
export { InputError, type Vector } from '../../solver/src/problem/validate';
export type {
  InfeasibilityCertificate,
  Iteration,
  Residuals,
  Solution,
  SolveStatus,
  Statistics,
} from '../../solver/src/solution';
export * from '../../solver/src/task/enumerations';
export { TaskError } from '../../solver/src/task/errors';
export { Env, Task, type OutputArray, type StreamHandler } from '../../solver/src/task/task';
export type { FormatId } from './formats/format';
export {
  ModelError,
  readModel,
  solveModel,
  writeModel,
  type ReadModel,
  type ReadModelOptions as ReadOptions,
} from './solve/models';
export type { ReportDiagnostic as Diagnostic } from './solve/report';
