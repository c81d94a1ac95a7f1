// Jest starts the longest suites first, so that no worker is left alone at the end. It goes by the last run's times,
// and in a new clone by the files' sizes. Ours that take longest are short files that start other programs.
const { readFileSync } = require('node:fs');
const { default: Sequencer } = require('@jest/test-sequencer');

/** Each matches code that starts a program, and has a rough cost in milliseconds for each match. */
const COSTS = [
  [/kill-proof|changes-proof|DataSet\(|'chromium'|'python3-scrapy'|'redis-server'|'postgresql'/g, 10_000],
  [/\b(runCli|startCli|start|describeWith)\(/g, 1000],
];

function estimateTime(path) {
  const source = readFileSync(path, 'utf8');
  let time = source.length / 10;
  for (const [pattern, cost] of COSTS) time += cost * (source.match(pattern)?.length ?? 0);
  return time;
}

module.exports = class extends Sequencer {
  time(test) {
    return super.time(test) ?? estimateTime(test.path);
  }
};
