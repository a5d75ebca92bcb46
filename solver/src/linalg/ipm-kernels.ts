type Address = number;

/** The exports of solver/kernels/ipm, where they are described. */
export interface IpmKernels {
  dot(a: Address, b: Address, length: number): number;
  weightedDot(weight: Address, a: Address, b: Address, length: number): number;
  setWeights(weight: Address, b: Address, floor: number, share: number, length: number): void;
  largest(a: Address, length: number): number;
  resistance(u: Address, du: Address, length: number): number;
  combine(into: Address, p: number, a: Address, q: number, b: Address, length: number): void;

  createForm(n: number, m: number, count: number, ...arrays: Address[]): Address;
  addCurvature(form: Address, into: Address, x: Address): void;
  multiplyBothWays(form: Address, x: Address, y: Address, v: Address, pull: Address): void;
  measureRows(form: Address, factor: Address, cost: number, sizes: Address): void;
  averageRows(form: Address, factor: Address, sizes: Address, counts: Address): number;
  typicalCurvature(form: Address, factor: Address): number;
  shrinkFactors(form: Address, factor: Address, sizes: Address): number;
  applyFactors(form: Address, factor: Address, cost: number, q: Address, lower: Address, upper: Address): void;

  createSides(n: number, end: number, lower: Address, upper: Address): Address;
  sideCount(sides: Address): number;
  sidePlaces(sides: Address): Address;
  sideSigns(sides: Address): Address;
  gatherMultipliers(sides: Address, y: Address, z: Address): void;
  measureSlacks(sides: Address, v: Address, s: Address, linear: Address, slack: Address): void;
  weighSides(sides: Address, s: Address, z: Address, diagonal: Address): void;
  placeDiagonal(sides: Address, diagonal: Address, curvature: Address, start: Address, values: Address): void;
  centring(product: number, least: number, most: number): number;
  aimSides(sides: Address, target: Address, ...numbersAndVectors: number[]): void;
  centreSides(sides: Address, target: Address, ...numbersAndVectors: number[]): void;
  addSidesToRhs(sides: Address, rhs: Address, ...numbersAndVectors: number[]): number;
  recoverSides(sides: Address, rhs: Address, ...numbersAndVectors: number[]): void;
}
