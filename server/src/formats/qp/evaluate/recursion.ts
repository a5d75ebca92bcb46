import type { Span } from '../../diagnostic';
import { MAX_NESTING, STEPS_TO_STORE } from '../limits';
import type { Declaration, Value } from '../syntax/tree';
import { type Budget, Fault } from './fault';
import { memberName, quoteMember } from './values';

/** The work that gives one member of a declaration its value, and stores it. */
export interface Task {
  declaration: Declaration;
  key: Value[];
  /** Where the member is needed. */
  span: Span;
  run(): void;
}

/** The stack that a task takes besides its expressions, in levels of nesting. */
const TASK_DEPTH = 2;

class Postponed {
  constructor(readonly task: Task) {}
}

/**
 * Runs tasks that need each other, to any depth, on a bounded call stack. A task that would go too deep is
 * run from the top instead, and those that waited for it are begun again.
 */
export class Recursion {
  private depth = 0;

  constructor(private readonly budget: Budget) {}

  perform(task: Task): void {
    if (this.depth > MAX_NESTING) throw new Postponed(task);
    if (this.depth > 0) return this.enter(task);
    const pending = [task];
    let met: Set<string> | undefined;
    while (pending.length > 0) {
      try {
        this.enter(pending[pending.length - 1]);
        pending.pop();
      } catch (thrown) {
        if (!(thrown instanceof Postponed)) throw thrown;
        // A finished task has stored its value and is not asked for again, so one that comes twice needs itself.
        const { declaration, key, span } = thrown.task;
        const name = memberName(declaration.name, key);
        if (met?.has(name))
          throw new Fault('bad-value', `${quoteMember(declaration.name, key)} is defined in terms of itself.`, span);
        (met ??= new Set()).add(name);
        pending.push(thrown.task);
      }
    }
  }

  /** The declaration's dummies may be in use further up the stack, so they get their values back. */
  private enter(task: Task): void {
    const { dummies, depth, body } = task.declaration;
    // The length of the statement's text bounds the operations in it that are outside loops.
    this.budget.spend(STEPS_TO_STORE.member + ((body.end - body.start) >> 3), task.span);
    const saved = dummies.map(({ value }) => value);
    this.depth += depth + TASK_DEPTH;
    try {
      task.run();
    } finally {
      this.depth -= depth + TASK_DEPTH;
      for (let k = 0; k < saved.length; k++) dummies[k].value = saved[k];
    }
  }
}
