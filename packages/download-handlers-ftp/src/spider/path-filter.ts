import { SettingsError } from '@dragline/core';

/** Decides by paths relative to the start URL. */
export interface PathFilter {
  isIncluded(path: string): boolean;
  isExcluded(path: string): boolean;
}

/** Throws a `SettingsError` unless a spider's field is a list of globs. */
export function checkGlobs(field: string, globs: unknown): void {
  if (Array.isArray(globs) && globs.every((glob) => typeof glob === 'string' && /[^/]/.test(glob))) return;
  throw new SettingsError(`The spider's ${field} must be a list of globs, such as ['*.csv'].`);
}

/** As in .gitignore, a glob with no slash before its end matches a name at any depth, and any other the whole path. */
export async function createPathFilter(include: readonly string[], exclude: readonly string[]): Promise<PathFilter> {
  const compile = async (globs: readonly string[], ifNone: boolean) => {
    if (globs.length === 0) return () => ifNone;
    const { default: picomatch } = await import('picomatch');
    const anchored = globs.map((glob) => (/\/./.test(glob) ? glob.replace(/^\.?\//, '') : `**/${glob}`));
    // `folder/` is the folder and all that it holds.
    const matches = picomatch(
      anchored.map((glob) => glob.replace(/\/$/, '/**')),
      { dot: true, nonegate: true, windows: false },
    );
    return (path: string) => matches(path);
  };
  return { isIncluded: await compile(include, true), isExcluded: await compile(exclude, false) };
}
