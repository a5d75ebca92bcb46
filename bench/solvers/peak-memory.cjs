// Preloaded into a timed process: as it ends, it writes its peak resident memory, in bytes, to descriptor 3.
const { writeSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread) process.on('exit', () => writeSync(3, String(1024 * process.resourceUsage().maxRSS)));
