// Fits the weights of the main content's signals to labelled pages, and rewrites src/content/weights.ts.
// Build first. Usage: node packages/extract/scripts/fit-weights.js FOLDER, where FOLDER is content-pages, unpacked.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Selector } from '@dragline/selectors';
import { analyzePage, DRAFT_SIGNALS, draftOf, MARKUP_SIGNALS, scopesOf } from '../dist/content/fitting.js';

const PAGES_PER_STEP = 8;
const WEIGHT_DECAY = 1e-4;

/** The benchmark reports on these pages apart, so they must never be fitted to. */
const isHeldOut = (id) => Number(id) % 4 === 0;

const wordsOf = (text) => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];
const triplesOf = (words) => words.slice(2).map((word, at) => `${words[at]} ${words[at + 1]} ${word}`);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** A page's blocks, each with its words and a target: how much of it is in the label. */
function readExample(path, { url, main_content: label }) {
  const page = analyzePage(
    scopesOf(new Selector(readFileSync(path), { type: 'html' }), { baseUrl: url || undefined })[0],
  );
  const labelWords = wordsOf(label);
  // Words are numbered by their first place in the label, from 1. Any other word is 0.
  const numbers = new Map(labelWords.map((word, at) => [word, at + 1]).reverse());
  const wanted = new Float64Array(labelWords.length + 1);
  for (const word of labelWords) wanted[numbers.get(word)]++;

  const triples = new Set(triplesOf(labelWords));
  const lines = new Set(label.split('\n').map((line) => wordsOf(line).join(' ')));
  const blocks = page.blocks.map(({ text }) => {
    const words = wordsOf(text);
    const found = triplesOf(words).filter((triple) => triples.has(triple));
    const target = words.length > 2 ? found.length / (words.length - 2) : Number(lines.has(words.join(' ')));
    return { words: words.map((word) => numbers.get(word) ?? 0), target };
  });
  return { page, blocks, wanted, length: labelWords.length };
}

function measure(example, signals, page) {
  const all = Object.values(signals);
  example.signals = page.blocks.map((block) => Float32Array.from(all.map((signal) => Number(signal(block, page)))));
}

function probabilitiesOf({ signals }, weights) {
  return signals.map((values) => {
    let score = 0;
    for (let at = 0; at < values.length; at++) score += values[at] * weights[at];
    return 1 / (1 + Math.exp(-score));
  });
}

/** For each block, which way its score should move to fit its target. Each page counts about the same. */
function towardsTargets({ blocks, length }, probabilities) {
  return blocks.map(({ words, target }, at) => ((target - probabilities[at]) * words.length) / (2 * length + 400));
}

/** For each block, which way its score should move to raise the page's expected F1, with a little of the above. */
function towardsF1(example, probabilities) {
  const { blocks, wanted, length } = example;
  const taken = new Float64Array(wanted.length);
  for (const [at, { words }] of blocks.entries()) for (const word of words) taken[word] += probabilities[at];
  const size = sum(taken) + length;
  const f1 = (2 * sum(taken.map((count, word) => Math.min(count, wanted[word])))) / size;
  return towardsTargets(example, probabilities).map((pull, at) => {
    const { words, target } = blocks[at];
    let useful = 0;
    for (const word of words) useful += Math.min(1, wanted[word] / (taken[word] + 1e-9)) ** 2;
    return (
      (probabilities[at] * (1 - probabilities[at]) * (useful * (1 + target) - f1 * words.length)) / size + pull / 10
    );
  });
}

/** Gradient ascent with Adam's step sizes, at a rate that falls to nothing. */
function ascend(examples, weights, direction, rounds, rate) {
  const [gradient, mean, variance] = [0, 0, 0].map(() => new Float64Array(weights.length));
  const visits = examples.length * rounds;
  for (let visit = 1; visit <= visits; visit++) {
    // A prime stride mixes the kinds of page, which the labels list in runs.
    const example = examples[(visit * 7919) % examples.length];
    for (const [block, pull] of direction(example, probabilitiesOf(example, weights)).entries()) {
      const values = example.signals[block];
      for (let at = 0; at < values.length; at++) gradient[at] += (pull * values[at]) / PAGES_PER_STEP;
    }
    if (visit % PAGES_PER_STEP !== 0) continue;

    const step = visit / PAGES_PER_STEP;
    for (const at of weights.keys()) {
      const slope = gradient[at] - WEIGHT_DECAY * weights[at];
      mean[at] += (slope - mean[at]) / Math.min(step, 10);
      variance[at] += (slope ** 2 - variance[at]) / Math.min(step, 200);
      weights[at] += (rate * (1 - visit / visits) * mean[at]) / (Math.sqrt(variance[at]) + 1e-8);
    }
    gradient.fill(0);
  }
  return weights.map((weight) => Math.round(weight * 10) / 10);
}

const [folder] = process.argv.slice(2);
const examples = Object.entries(JSON.parse(readFileSync(join(folder, 'labels.json'), 'utf8')))
  .filter(([id, label]) => !isHeldOut(id) && label.main_content)
  .map(([id, label]) => readExample(join(folder, `${id}.html`), label));
const zeros = (signals) => Object.keys(signals).map(() => 0);

for (const example of examples) measure(example, MARKUP_SIGNALS, example.page);
const draft = ascend(examples, zeros(MARKUP_SIGNALS), towardsTargets, 6, 0.08);

const ALL_SIGNALS = { ...MARKUP_SIGNALS, ...DRAFT_SIGNALS };
for (const example of examples) measure(example, ALL_SIGNALS, draftOf(example.page, probabilitiesOf(example, draft)));
const final = ascend(examples, ascend(examples, zeros(ALL_SIGNALS), towardsTargets, 4, 0.08), towardsF1, 8, 0.04);

const table = (signals, weights) => Object.keys(signals).map((name, at) => `  ${name}: ${weights[at]},\n`);
writeFileSync(
  new URL('../src/content/weights.ts', import.meta.url),
  `// Written by scripts/fit-weights.js, from three quarters of the dev split of WCXB by Murrough Foley (CC BY 4.0).

/** For the first guess, from the markup alone. */
export const DRAFT_WEIGHTS = {\n${table(MARKUP_SIGNALS, draft).join('')}};

/** For the choice, which also considers the first guess at the other blocks. */
export const FINAL_WEIGHTS = {\n${table(ALL_SIGNALS, final).join('')}};
`,
);
