import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { decodeTextFile } from '@dragline/encodings';
import { init, parse } from 'es-module-lexer';

await init();

const require = createRequire(import.meta.url);

/** The JavaScript of a user's ES module, or `undefined` for a file that Node is to read in its own way. */
export function compile(path: string): string | undefined {
  if (/\.m?ts$/.test(path)) return stripTypes(readSource(path), path);
  if (!/\.m?js$/.test(path) || isInstalled(path)) return undefined;
  // A spider is written as a module whatever the nearest package.json says, or if there is none.
  const source = readSource(path);
  return scan(source)?.hasModuleSyntax === false ? undefined : source;
}

/** The text of a user's script or JSON file that is not in UTF-8, which is all that Node reads. */
export function recode(path: string): string | undefined {
  if (!/\.([cm]?js|json)$/.test(path) || isInstalled(path)) return undefined;
  const bytes = readFileSync(path);
  // ASCII text in UTF-16 is valid UTF-8 too, but has a zero in its first two bytes.
  const isPlainUtf8 = isUtf8(bytes) && !bytes.subarray(0, 2).includes(0);
  return isPlainUtf8 ? undefined : decodeTextFile(path, bytes);
}

const isInstalled = (path: string) => /[\\/]node_modules[\\/]/.test(path);
const readSource = (path: string) => decodeTextFile(path, readFileSync(path));

/** What a module imports, or `undefined` if it is too broken to tell. Node then says what is wrong with it. */
export function scan(source: string) {
  try {
    const [imports, , , hasModuleSyntax] = parse(source);
    return { imports, hasModuleSyntax };
  } catch {
    return undefined;
  }
}

/** Sucrase keeps every line where it was, so stack traces are right with no source map. */
function stripTypes(source: string, path: string): string {
  const { transform } = require('sucrase') as typeof import('sucrase');
  try {
    return transform(source, { transforms: ['typescript'], disableESTransforms: true }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    if (!loc) throw error;
    const line = source.split('\n')[loc.line - 1].trimEnd();
    const pointer = `${line.slice(0, loc.column - 1).replace(/[^\t]/g, ' ')}^`;
    const text = `${message.replace(/ \(\d+:\d+\)$/, '')}\n${path}:${loc.line}\n${line}\n${pointer}`;
    throw Object.assign(new SyntaxError(text), { code: 'INVALID_SYNTAX' });
  }
}
