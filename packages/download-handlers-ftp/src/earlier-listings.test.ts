import { jobs } from '@dragline/jobs';
import { runSpider, tempDir } from '@dragline/testing';
import { serveFtp } from '@dragline/testing/ftp-scripted';
import { FtpSpider, ftpHandlers } from './index.js';

test.each([
  ['226 Done', []],
  ['226 Output truncated to 3 matches', ['LISTING_INCOMPLETE']],
])('a job that is resumed after a listing that ended in "%s" has the failures %j', async (reply, codes) => {
  const LIST = (session) => session.send('type=file; a\r\ntype=file; b\r\ntype=file; c\r\n', reply);
  const { url, commands } = await serveFtp({ '/a': '', '/b': '', '/c': '' }, { LIST });
  let stops = true;
  class Files extends FtpSpider {
    startUrls = [`${url}/`];
    parseFile() {
      if (stops) this.crawler.engine.stop();
    }
  }
  const options = { plugins: [ftpHandlers(), jobs()], settings: { JOBDIR: tempDir(), CONCURRENT_REQUESTS: 1 } };
  await runSpider(Files, options);
  stops = false;
  const { reason, failures } = await runSpider(Files, options);
  expect([reason, failures.map(({ code }) => code)]).toEqual(['finished', codes]);
  expect(commands.filter((line) => line.startsWith('LIST'))).toHaveLength(1);
});
