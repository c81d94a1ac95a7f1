/** Hands each line that the process prints to `onLine` instead, until the returned function is called. */
export function captureStdout(onLine: (line: string) => void): () => void {
  const original = process.stdout.write;
  let capturing = true;
  let unfinished = '';

  function write(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
    if (!capturing) return Reflect.apply(original, process.stdout, [chunk, ...rest]);
    const lines = (unfinished + Buffer.from(chunk).toString()).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) onLine(line);
    const callback = rest.at(-1);
    if (typeof callback === 'function') process.nextTick(callback);
    return true;
  }

  process.stdout.write = write;
  return () => {
    capturing = false;
    if (unfinished !== '') onLine(unfinished);
    // If another crawl has wrapped this function meanwhile, it cannot be removed. It then passes everything through.
    if (process.stdout.write === write) process.stdout.write = original;
  };
}
