// The panels' factorisation on several threads.
//
// Threads take tasks in turn from one list, and wait for each source panel just before they need it. A panel's updates
// are applied by one thread in a fixed order, so the result is the same to the bit for any number of threads.

import { Factor, Panel } from '../factor';
import { applyUpdate, eliminatePanel, openPanel } from './panel';
import { Workspace } from './workspace';

/** How often a thread looks at a panel before it sleeps: for about as long as waking it would take. */
const SPINS = 50000;

/** Lets threads take the tasks of a new round. All else must be ready, as a thread may be looking already. */
export function openTasks(factor: Factor): void {
  factor.round++;
  atomic.store<i32>(nextTaskAddress(factor), 0);
}

/** Runs tasks until none is left to take. */
export function runTasks(space: Workspace): void {
  const factor = space.factor;
  for (let t = takeTask(factor); t < factor.taskCount; t = takeTask(factor)) {
    for (let s = factor.tasks[t].from, to = factor.tasks[t].to; s < to; s++) runPanel(space, factor.panels[s]);
  }
}

export function awaitTasks(factor: Factor): void {
  for (let t = 0; t < factor.taskCount; t++) awaitPanel(factor, factor.panels[factor.tasks[t].to - 1]);
}

function takeTask(factor: Factor): i32 {
  return atomic.add<i32>(nextTaskAddress(factor), 1);
}

function runPanel(space: Workspace, panel: Panel): void {
  const factor = space.factor;
  openPanel(space, panel);
  for (let u = 0; u < panel.updateCount; u++) {
    awaitPanel(factor, panel.updates[u].source);
    applyUpdate(space, panel, panel.updates[u]);
  }
  eliminatePanel(space, panel);
  atomic.store<i32>(finishedAddress(panel), factor.round);
  if (atomic.load<i32>(sleepersAddress(factor)) > 0) atomic.notify(finishedAddress(panel), -1);
}

function awaitPanel(factor: Factor, panel: Panel): void {
  const address = finishedAddress(panel);
  const round = factor.round;
  for (let spins = 0; atomic.load<i32>(address) != round; spins++) {
    if (spins < SPINS) continue;
    atomic.add<i32>(sleepersAddress(factor), 1);
    atomic.wait<i32>(address, round - 1, -1);
    atomic.sub<i32>(sleepersAddress(factor), 1);
  }
}

function finishedAddress(panel: Panel): usize {
  return changetype<usize>(panel) + offsetof<Panel>('finished');
}

function nextTaskAddress(factor: Factor): usize {
  return changetype<usize>(factor) + offsetof<Factor>('nextTask');
}

function sleepersAddress(factor: Factor): usize {
  return changetype<usize>(factor) + offsetof<Factor>('sleepers');
}
