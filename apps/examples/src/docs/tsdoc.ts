import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Block, blocksOf, isCode, ROOT } from './pages.js';
import { PACKAGES } from './runnable.js';

const COMMENT_WITH_EXAMPLE = /^ *\/\*\*(?:(?!\*\/).)*@example.*?\*\//gms;

/** The blocks in the `@example`s of a source file, each with its line in that file. */
export function examplesOf(path: string, source = readFileSync(join(ROOT, path), 'utf8')): Block[] {
  return [...source.matchAll(COMMENT_WITH_EXAMPLE)].flatMap(({ 0: comment, index }) => {
    const linesBefore = source.slice(0, index).split('\n').length - 1;
    const markdown = comment.replace(/^ *(\/\*\*|\*\/|\*) ?/gm, '');
    const blocks = blocksOf(path, markdown).filter(isCode);
    if (blocks.length === 0) throw new Error(`${path}:${linesBefore + 1} has an @example with no fenced ts block.`);
    return blocks.map((block) => ({ ...block, line: linesBefore + block.line }));
  });
}

/** The examples in the TSDoc of every published package. */
export function allExamples(): Block[] {
  return PACKAGES.flatMap(({ folder }) => {
    const dir = `packages/${folder}/src`;
    return readdirSync(join(ROOT, dir), { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .flatMap((file) => examplesOf(`${dir}/${file}`));
  });
}
