// A sum that is squared becomes a helper variable h = aᵀx + b, so that Q holds h² rather than all of aaᵀ.
// A function that is convex in the helpers is convex in x, but not the other way round. So a function keeps its
// helpers only where it passes the convexity test with them, and is otherwise multiplied out in another pass.
import { ConvexityChecker } from '../../../../../solver/src/convexity/check';
import type { Curvature } from '../../../../../solver/src/convexity/types';
import { FactorTooLargeError } from '../../../../../solver/src/linalg/types';
import { INFINITE_BOUND, isQuadraticRow, OBJECTIVE, type Problem } from '../../../../../solver/src/problem/problem';
import { type Span, UNSUPPORTED } from '../../diagnostic';
import type { ModelBuilder } from '../../model-builder';
import { type Budget, Fault, formatCount } from '../evaluate/fault';
import { MAX_MULTIPLIED_TERMS, STEPS_TO_STORE } from '../limits';
import { type Need, verdictSurvivesLifting } from './certainty';
import { Form, type Product, termsOf } from './form';

/** Which sums of a function get helpers. */
type Policy = 'all' | 'long' | 'none';

/** The policy of each objective or row for which `all` has failed. It is kept from pass to pass. */
export type Plan = Map<number, Policy>;

/** Under the policy `long`, shorter sums are multiplied out: each gives at most 16 terms for each of its own. */
const LONG_SUM = 32;

/** A function that has helpers, and is not plainly convex. */
interface Doubt {
  owner: number;
  span: Span;
  /** The terms that it has when multiplied out. */
  terms: number;
  /** What to try if it fails the test, or else whether that failure is true of the function as written. */
  fallback: Policy | 'certain' | 'uncertain';
}

export class Lifter {
  private readonly doubts: Doubt[] = [];

  constructor(
    private readonly builder: ModelBuilder,
    private readonly budget: Budget,
    private readonly plan: Plan,
  ) {}

  /** Turns the products of a function into monomials, in helpers or in the variables themselves. */
  resolve(form: Form, owner: number, need: Need, span: Span): void {
    const { products } = form;
    if (!products) return;
    form.products = undefined;
    if (!isPlainlyConvex(form, products, need))
      return this.resolveDoubtful(form, withSharedSums(products), owner, need, span);
    for (const { left, weight, site } of products) {
      const helper = this.helperFor(left, site);
      form.addMonomial(helper, helper, weight, site);
    }
  }

  /** Tests the doubtful functions. It returns whether the plan has changed, so that another pass is needed. */
  review(problem: Problem, refuse: (fault: Fault) => void): boolean {
    const checker = new ConvexityChecker(problem);
    let changed = false;
    for (const { owner, span, terms, fallback } of this.doubts) {
      const verdict = verdictOn(checker, problem, owner);
      if (verdict === 'convex' || verdict === 'cone') continue;
      if (fallback === 'none' || fallback === 'long') {
        this.plan.set(owner, fallback);
        changed = true;
      } else if (fallback === 'uncertain' && verdict === 'nonconvex') {
        refuse(tooLongToJudge(terms, span));
      }
    }
    return changed;
  }

  private resolveDoubtful(form: Form, products: Product[], owner: number, need: Need, span: Span): void {
    const structured = products.filter(isStructured);
    const sums = new Set(structured.flatMap(({ left, right }) => [left, right]));
    const terms = structured.reduce((count, product) => count + termsOf(product), 0);
    const affordable = terms <= MAX_MULTIPLIED_TERMS;
    const policy = this.plan.get(owner) ?? (need === 'both' && affordable ? 'none' : 'all');
    const long = [...sums].filter(({ columns }) => columns.length > LONG_SUM);
    const lifted = policy === 'all' ? sums : new Set(policy === 'long' ? long : []);
    const fallback = (): Doubt['fallback'] => {
      if (affordable) return 'none';
      if (long.length < lifted.size) return 'long';
      return verdictSurvivesLifting(form, products, lifted, need, owner) ? 'certain' : 'uncertain';
    };
    if (lifted.size > 0) this.doubts.push({ owner, span, terms, fallback: fallback() });

    for (const { left, right, weight, site } of products) {
      const side = (sum: Form): Form => (lifted.has(sum) ? formOf(this.helperFor(sum, site)) : sum);
      const product = { left: side(left), right: side(right), weight, site };
      this.budget.spend(2 * STEPS_TO_STORE.term * termsOf(product), site);
      form.multiplyOut(product);
    }
  }

  private helperFor(sum: Form, site: Span): number {
    if (sum.helper !== undefined) return sum.helper;
    if (!(Math.abs(sum.constant) < INFINITE_BOUND && sum.coefficients.every(Number.isFinite))) {
      throw new Fault('bad-number', 'A number in this term is infinite, or too large to compute with.', site);
    }
    this.budget.spend(STEPS_TO_STORE.item, site);
    const helper = this.builder.addHelper(sum.constant, site.start, site.end);
    sum.columns.forEach((j, p) => this.builder.addLinear(helper, j, sum.coefficients[p]));
    return (sum.helper = helper);
  }
}

function formOf(column: number): Form {
  const form = new Form();
  form.addLinear(column, 1);
  return form;
}

function verdictOn(checker: ConvexityChecker, problem: Problem, owner: number): Curvature['verdict'] {
  try {
    if (owner === OBJECTIVE) return checker.oneSide(owner, problem.sense === 'minimize' ? 1 : -1).verdict;
    return (isQuadraticRow(problem, owner) && checker.row(owner)?.verdict) || 'convex';
  } catch (error) {
    // Multiplied out it would be larger still. It stays as it is, for the convexity check proper to refuse.
    if (error instanceof FactorTooLargeError) return 'convex';
    throw error;
  }
}

/** A square, or a product of two sums. One variable times a sum is no longer when multiplied out. */
const isStructured = ({ left, right }: Product): boolean =>
  left === right || (left.columns.length > 1 && right.columns.length > 1);

/** A sum of squares with the right sign. */
function isPlainlyConvex({ monomials }: Form, products: Product[], need: Need): boolean {
  if (need === 'none' || need === 'both') return false;
  const sign = need === 'convex' ? 1 : -1;
  if (products.some(({ left, right, weight }) => left !== right || sign * weight < 0)) return false;
  return !monomials?.some((i, j, value) => i !== j || sign * value < 0);
}

/** The products, with equal sums made one object, so that `sum {k, l} F[k,l] * f(k) * f(l)` is a form in the f(k). */
function withSharedSums(products: Product[]): Product[] {
  const byContent = new Map<string, Form>();
  const byIdentity = new Map<Form, Form>();
  const shared = (sum: Form): Form => {
    let known = byIdentity.get(sum);
    if (known) return known;
    const content = Buffer.from(Float64Array.from([sum.constant, ...sum.columns, ...sum.coefficients]).buffer).toString(
      'latin1',
    );
    known = byContent.get(content) ?? sum;
    byContent.set(content, known);
    byIdentity.set(sum, known);
    return known;
  };
  return products.map((product) => ({ ...product, left: shared(product.left), right: shared(product.right) }));
}

function tooLongToJudge(terms: number, span: Span): Fault {
  const message =
    `Whether this is convex can be told only by multiplying it out, into ${formatCount(terms)} terms. ` +
    `The limit is ${formatCount(MAX_MULTIPLIED_TERMS)}. Write it as a sum of squares, with none subtracted.`;
  return new Fault(UNSUPPORTED, message, span);
}
