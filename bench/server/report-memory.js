import { existsSync, readFileSync } from 'node:fs';

// Loaded into each server under measurement, to tell the benchmark its peak memory in KiB. On Linux, maxRSS would
// include what the parent had when it started this process.
const STATUS = '/proc/self/status';

function peak() {
  return existsSync(STATUS)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1])
    : process.resourceUsage().maxRSS;
}

process.on('message', () => process.send(peak()));
process.channel.unref();
