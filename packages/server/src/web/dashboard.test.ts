import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describeWith, serve, startCli, tempDir, until } from '@dragline/testing';
import { CHROMIUM } from '@dragline/testing/chromium';

const MARKUP = '<img src=/loaded onerror=alert(1)><b>bold</b>';
const SPIDER = `
import { Spider } from 'dragline';
export default class Shop extends Spider {
  name = 'shop';
  *parse(response) {
    yield { '<i>name</i>': response.text };
    yield* response.followAll([1, 2, 3].map((n) => '/page/' + Math.random()));
    if (response.meta.depth === 0) throw new Error(response.text);
  }
}`;

describeWith(['chromium'], 'the dashboard in Chromium', () => {
  let browser;
  beforeAll(async () => {
    const { chromium } = createRequire(import.meta.url)('playwright-core');
    const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
    browser = await chromium.launch({ executablePath: CHROMIUM, args });
  });
  afterAll(() => browser?.close());

  test('shows a crawl as text, steers it, and is closed to other sites', async () => {
    const site = await serve(MARKUP);
    const flags = ['--dashboard', '-s', 'WEBSERVICE_PORT=0', '-s', 'DOWNLOAD_DELAY=0.1', '-a', `startUrls=${site.url}`];
    const { output, exited } = startCli(['runspider', 'shop.js', ...flags], { cwd: tempDir({ 'shop.js': SPIDER }) });
    await until(() => output.stderr.includes('Spider opened'));
    const link = readFileSync(/Dashboard: see (.+)/.exec(output.stderr)[1], 'utf8').trim();
    const [home, token] = link.split('#token=');

    const page = await browser.newPage();
    const [requested, errors] = [[], []];
    page.on('request', (request) => requested.push(request.url())).on('pageerror', (error) => errors.push(error));
    const untilState = (state) => until(async () => (await page.textContent('#state')) === state);

    await page.goto(home);
    await page.fill('#token', 'wrong');
    await page.click('text=Connect');
    await page.waitForSelector('text=That is not the token');
    await page.goto(link);
    await page.waitForSelector('#hosts li span');
    await until(async () => (await page.getAttribute('#items-chart polyline', 'points'))?.includes(' '));
    expect(page.url()).toBe(home);
    expect(await page.textContent('#recent-items li')).toBe(`<i>name</i>${MARKUP}`);
    expect(await page.textContent('#recent-errors li')).toContain(MARKUP);
    expect(await page.locator('main img, main i').count()).toBe(0);
    expect(await page.textContent('#statuses')).toMatch(/^200\d+100%$/);
    expect(await page.textContent('#fields')).toBe('<i>name</i>100%');
    expect(await page.textContent('#hosts')).toContain('127.0.0.1');

    // Even one that has come by the token.
    const foreign = await browser.newPage();
    await foreign.goto((await serve('<p>Another site')).url);
    const attempts = `Promise.allSettled([
      fetch('${home}stats', { headers: { Authorization: 'Bearer ${token}' } }),
      fetch('${home}engine/stop', { method: 'POST', headers: { Authorization: 'Bearer ${token}' } }),
      fetch('${home}engine/stop', { method: 'POST', mode: 'no-cors' }),
    ]).then((results) => results.map(({ status }) => status).join())`;
    expect(await foreign.evaluate(attempts)).toBe('rejected,rejected,rejected');

    await page.click('#pause');
    await untilState('paused');
    await page.click('#unpause');
    await untilState('running');
    page.once('dialog', (dialog) => dialog.accept());
    await page.click('#stop');
    await untilState('closed: shutdown');

    expect((await exited).code).toBe(0);
    expect(output.stderr).not.toContain(token);
    expect(requested.filter((url) => !url.startsWith(home) || url.endsWith('/loaded'))).toEqual([]);
    expect(errors).toEqual([]);
  });
});
