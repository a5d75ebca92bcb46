// Preloaded into a timed process: as it ends, it writes its peak resident memory, in bytes, to descriptor 3.
const { readFileSync, writeSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

/** On Linux `maxRSS` starts from the size of the parent process, so the process's own mark is read instead. */
function peakKibibytes() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

if (isMainThread) process.on('exit', () => writeSync(3, String(1024 * peakKibibytes())));
