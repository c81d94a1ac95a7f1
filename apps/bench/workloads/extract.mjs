// Takes the main content of saved pages with one library, and writes each result with the CPU time that it took.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const [name, workFile, resultFile] = process.argv.slice(2);
const { library, peers, pages } = JSON.parse(readFileSync(workFile, 'utf8'));
const requirePeer = createRequire(`${peers}/`);

// The pages link outward, and nothing that they name may be fetched.
globalThis.fetch = () => Promise.reject(new Error('This benchmark makes no requests.'));

/** Each loads its library and gives a function from a page to `{ text }` or `{ html }`. */
const CONTESTANTS = {
  async Dragline() {
    const { mainContent, Response } = await import(library);
    return (body, url) => ({ text: mainContent(new Response(url, { body, encoding: 'utf-8' })).text });
  },
  Readability() {
    const { parseHTML } = requirePeer('linkedom');
    const { Readability } = requirePeer('@mozilla/readability');
    return (body) => ({ html: new Readability(parseHTML(body.toString()).document).parse()?.content ?? '' });
  },
  Defuddle() {
    const { parseHTML } = requirePeer('linkedom');
    const Defuddle = requirePeer('defuddle');
    // Unless `useAsync` is off, Defuddle asks outside services for the content of some sites.
    return (body, url) => ({
      html: new Defuddle(parseHTML(body.toString()).document, { url, useAsync: false }).parse().content,
    });
  },
};

const extract = await CONTESTANTS[name]();
const results = pages.map(({ path, url }) => {
  const body = readFileSync(path);
  const before = process.cpuUsage();
  let result;
  try {
    result = extract(body, url);
  } catch (error) {
    result = { text: '', error: String(error) };
  }
  const { user, system } = process.cpuUsage(before);
  return { ...result, milliseconds: (user + system) / 1000 };
});
writeFileSync(resultFile, JSON.stringify(results));
