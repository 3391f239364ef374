// The playground behind a proxy that adds a path prefix, holds answers back or fails.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { useBrowser } from './support/browser.js';
import { openPlayground } from './support/playground.js';
import { startCelltex, startProxy } from './support/servers.js';

/** Holds back requests whose URL has `mark`, until the function it returns is called. */
function hold(proxy, mark) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  proxy.intercept = (url) => url.includes(mark) && released;
  return release;
}

describe('the playground behind a proxy', () => {
  const suite = useBrowser();

  async function open(t, prefix) {
    const proxy = await startProxy(suite.celltex.url, prefix);
    t.after(proxy.stop);
    return { proxy, ui: await openPlayground(t, suite, '?size=64', { root: proxy.url }) };
  }

  it('asks for nothing outside its path prefix', async (t) => {
    const { proxy, ui } = await open(t, '/tools/textures/');
    const requested = [];
    ui.page.on('request', (request) => requested.push(request.url()));
    await ui.page.reload();
    await ui.pick('Giraffe');
    await ui.shows('preset=giraffe&size=64');
    assert.equal(ui.page.url(), `${proxy.url}?preset=giraffe&size=64`);
    assert.equal(await ui.snippet('URL'), `${proxy.url}texture.webp?preset=giraffe&size=64`);
    const links = await ui.page.$$eval('[href]', (nodes) => nodes.map(({ href }) => href));
    assert.ok(requested.includes(`${proxy.url}openapi.json`));
    const outside = (url) => !url.startsWith(proxy.url) && !url.startsWith('blob:');
    assert.deepEqual([...requested, ...links].filter(outside), []);
  });

  it('escapes a prefix that would end url() or a shell quote', async (t) => {
    const { ui } = await open(t, "/it's(new)/");
    assert.match(await ui.snippet('URL'), /\/it%27s%28new%29\/texture\.webp\?size=64$/);
  });

  it('keeps the last image while the next one loads', async (t) => {
    const { proxy, ui } = await open(t);
    const before = await ui.shown();
    const release = hold(proxy, 'seed=slow');
    await Promise.all([ui.page.waitForRequest(/seed=slow/), ui.type('seed', 'slow')]);
    assert.equal(await ui.page.locator('#preview').getAttribute('aria-busy'), 'true');
    assert.ok(await ui.page.locator('#stage .picture').isVisible());
    assert.equal(await ui.shown(), before);
    release();
    await ui.shows('size=64&seed=slow');
  });

  it('cancels a request that a newer one overtakes', async (t) => {
    const { proxy, ui } = await open(t);
    const release = hold(proxy, 'seed=stale');
    await Promise.all([ui.page.waitForRequest(/stale/), ui.type('seed', 'stale')]);
    const isStale = (request) => request.url().includes('seed=stale');
    const cancelled = ui.page.waitForEvent('requestfailed', isStale);
    await ui.type('seed', 'fresh');
    await cancelled;
    release();
    await ui.shows('size=64&seed=fresh');
    assert.ok(await ui.page.locator('#notice').isHidden());
  });

  const failures = {
    'status 502': (response) => response.writeHead(502).end('<h1>Bad Gateway</h1>'),
    'cannot be reached': (response) => response.destroy(),
    'did not arrive whole': (response) => response.writeHead(200).end('not an image'),
  };
  for (const [message, fail] of Object.entries(failures)) {
    it(`says "${message}" and tries again on request`, async (t) => {
      const { proxy, ui } = await open(t);
      proxy.intercept = (url, response) => url.includes('texture.webp?seed=1') && fail(response);
      await ui.type('seed', '1');
      await ui.shows('size=64');
      assert.match(await ui.page.locator('#notice').innerText(), new RegExp(message));
      proxy.intercept = undefined;
      await ui.button('Try again').click();
      await ui.shows('size=64&seed=1');
    });
  }

  it('says so when its server wants signatures, and asks for no picture', async (t) => {
    const signed = await startCelltex('--sign-key', '0123456789abcdef');
    t.after(signed.stop);
    const page = await suite.newPage(t);
    const requested = [];
    page.on('request', (request) => requested.push(request.url()));
    await page.goto(signed.url);
    await page.getByRole('heading', { name: 'only signed URLs' }).waitFor();
    assert.match(await page.locator('main').innerText(), /npx celltex serve[^]*celltex sign\.$/);
    assert.doesNotMatch(requested.join(), /texture/);
  });

  it('says so when it cannot start', async (t) => {
    const { proxy, ui } = await open(t);
    proxy.intercept = (url, response) => url === '/presets' && response.writeHead(503).end();
    await ui.page.reload();
    assert.match(await ui.page.getByRole('alert').innerText(), /could not start.*503/);
  });
});
