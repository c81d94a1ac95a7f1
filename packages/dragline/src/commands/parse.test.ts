import { runCli, serve, tempDir } from '@dragline/testing';

const SPIDER = `
import { Spider } from 'dragline';
export default class Books extends Spider {
  parse(response) { return { title: response.css('title::text').get() }; }
}`;

test("parse takes a spider's file, with no project", async () => {
  const { url } = await serve(() => '<title>one</title>');
  const cwd = tempDir({ 'books.ts': SPIDER });
  const parse = (...args) => runCli(['parse', ...args], { cwd });

  const runs = await Promise.all([parse(url, 'books.ts'), parse('books.ts', url), parse(url, '--spider', 'books.ts')]);
  for (const run of runs) expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining("title: 'one'") });
  expect(await parse(url)).toMatchObject({ code: 2, stderr: expect.stringContaining('dragline parse URL spider.ts') });
});
