import { join } from 'node:path';
import {
  DEBIAN_PACKAGES,
  describeWith,
  PYTHON,
  readJsonLines,
  runCli,
  start,
  startNginx,
  tempDir,
} from '@dragline/testing';
import { SPEED_UP_SCRAPY } from '@dragline/testing/scrapy';

const OURS = `
  import { Spider, type Response } from 'dragline';

  export default class Docs extends Spider {
    allowedDomains = ['127.0.0.1'];

    async *parse(response: Response) {
      yield { url: response.url, title: response.xpath('//title/text()').get() };
      yield* response.followAll(response.css('a[href$=".html"]'));
    }
  }`;

const THEIRS = `
import scrapy

class Docs(scrapy.Spider):
    name = "docs"
    allowed_domains = ["127.0.0.1"]
    custom_settings = {"TELNETCONSOLE_ENABLED": False, "REFERER_ENABLED": False, "COOKIES_ENABLED": False}

    def start_requests(self):
        yield scrapy.Request(self.url, dont_filter=True)

    def parse(self, response):
        yield {"url": response.url, "title": response.xpath("//title/text()").get()}
        yield from response.follow_all(css='a[href$=".html"]')
`;

const SCRAPY = `${SPEED_UP_SCRAPY}
import scrapy.cmdline
scrapy.cmdline.execute()
`;

describeWith(['nginx-light', 'postgresql-doc-15', 'python3-scrapy'], "PostgreSQL's manual", () => {
  test('gives the same URLs and titles as in Scrapy', async () => {
    const { url } = await startNginx(`root ${DEBIAN_PACKAGES['postgresql-doc-15']}; gzip on;`);
    const cwd = tempDir({ 'docs.ts': OURS, 'docs.py': THEIRS });
    const [ours] = await Promise.all([
      runCli(['runspider', 'docs.ts', '-a', `startUrls=${url}/index.html`, '-O', 'ours.jsonl'], { cwd }),
      start(
        PYTHON,
        ['-c', SCRAPY, 'runspider', 'docs.py', '-a', `url=${url}/index.html`, '-O', 'theirs.jsonl', '--nolog'],
        { cwd },
      ).exited,
    ]);

    const pages = (file) =>
      readJsonLines(join(cwd, file))
        .map((page) => `${page.url} ${page.title}`)
        .sort();
    expect(ours.code).toBe(0);
    expect(pages('ours.jsonl').length).toBeGreaterThan(1000);
    expect(pages('ours.jsonl')).toEqual(pages('theirs.jsonl'));
  }, 600_000);
});
