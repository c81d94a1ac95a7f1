import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readJsonLines, runCli, serve, tempDir } from '@dragline/testing';
import { startChangingShop } from '@dragline/testing/changes-proof';
import { Random } from '@dragline/testing/random';

test('the command line, killed at each step of a night, exports each change once', async () => {
  const night = await startChangingShop(30, new Random());
  expect((await night([])).faults).toEqual([]);
  const { faults, kills, changeCount } = await night(['crawl', 'gone', 'delivery', 'settled']);
  expect([faults, changeCount > 30, kills[0]]).toEqual([[], true, 'crawl']);
}, 180_000);

test('a look at one page leaves the state alone, even if a flag names it', async () => {
  const { url } = await serve('page');
  const cwd = tempDir({
    'shop.mjs': `import { Spider } from 'dragline';
      export default class extends Spider {
        name = 'shop';
        startUrls = ['${url}'];
        parse({ url }) { return { url }; }
      }`,
  });
  const flags = ['-s', 'CHANGES_DIR=state', '-s', 'CHANGES_KEY=url'];
  const { code, stdout } = await runCli(['parse', url, 'shop.mjs', ...flags], { cwd });
  expect([code, stdout.includes('_change'), readdirSync(cwd)]).toEqual([0, false, ['shop.mjs']]);
  await runCli(['runspider', 'shop.mjs', '-O', 'out.jsonl', ...flags], { cwd });
  expect(readJsonLines(join(cwd, 'out.jsonl'))).toEqual([{ url: `${url}/`, _change: 'new' }]);
});
