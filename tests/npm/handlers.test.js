// The middleware and the Playwright handler, against the server.

import assert from 'node:assert/strict';
import { json } from 'node:stream/consumers';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from '../browser/support/browser.js';
import { importInstalled } from '../browser/support/package.js';
import { fetchBytes } from '../browser/support/playground.js';
import { startSite, startStaticSite } from '../browser/support/servers.js';
import { samplesOf } from './support/images.js';

const { default: middleware } = await importInstalled('celltex/middleware');
const { handler, isTexture } = await importInstalled('celltex/playwright');

const form = new FormData();
form.set('size', '9');
const REQUESTS = [
  ['texture?preset=lava&size=30'],
  ['texture.webp?size=30&quality=100&amp;seed=100%'],
  ['texture.svg?preset=pebbles&size=90&color=rgb(9,91,255)'],
  ['texture/lava/30x20.png?seed=a/b?c'],
  ['texture/seed=a%2Fb%25&size=9'],
  ['texture?seed=7', { method: 'POST', body: '{"size": [9, 5]}' }],
  ['texture', { method: 'POST', body: form }],
  ['texture?size=9', { method: 'HEAD' }],
  ['texture?mode=prodcut'],
  ['texture.webp?format=png'],
  ['texture?%3Cb%3E%22=1'],
  ['texture', { method: 'POST', body: '{"seed":' }],
];
const HEADERS = [
  'content-type',
  'content-security-policy',
  'cache-control',
  'access-control-allow-origin',
];

async function summaryOf(response) {
  const bytes = Buffer.from(await response.arrayBuffer());
  const isRaster = response.ok && bytes.length > 0 && !response.url.includes('.svg');
  return {
    status: response.status,
    headers: HEADERS.map((name) => response.headers.get(name)),
    content: isRaster ? await samplesOf(bytes) : String(bytes),
  };
}

describe('the handlers', () => {
  const suite = useBrowser();

  async function serve(t, listener) {
    const site = await startSite(listener);
    t.after(site.stop);
    return (target, init) => fetch(site.url + target, init);
  }

  it('answer as the server does', async (t) => {
    const ask = await serve(t, middleware());
    for (const [target, init] of REQUESTS) {
      const expected = await summaryOf(await fetch(suite.celltex.url + target, init));
      assert.deepEqual(await summaryOf(await ask(target, init)), expected, target);
    }
  });

  it('revalidate, and refuse other methods and large bodies', async (t) => {
    const ask = await serve(t, middleware());
    const headers = { 'If-None-Match': (await ask('texture?size=9')).headers.get('etag') };
    assert.equal((await ask('texture?w=9&v=2', { headers })).status, 304);
    assert.equal((await ask('texture?w=10', { headers })).status, 200);
    assert.equal((await ask('texture', { method: 'OPTIONS' })).status, 204);
    assert.equal((await ask('texture', { method: 'PUT' })).status, 405);
    assert.equal((await ask('texture', { method: 'POST', body: ' '.repeat(5e6) })).status, 413);
    assert.equal((await ask('other')).status, 404);
  });

  it('pass other requests on, honour base, and follow a body parser', async (t) => {
    const textures = middleware({ base: '/app' });
    const ask = await serve(t, async (request, response) => {
      if (request.method === 'POST') request.body = await json(request);
      await textures(request, response, () => response.writeHead(418).end());
    });
    for (const other of ['', 'textures/wood.png', 'texture.js?t=1', 'elsewhere/texture']) {
      assert.equal((await ask(other)).status, 418, other);
    }
    const posted = await ask('app/texture', { method: 'POST', body: '{"size": 9}' });
    assert.deepEqual(await summaryOf(posted), await summaryOf(await ask('texture?size=9')));
  });

  it("stand in for the server in Playwright's page.route", async (t) => {
    const site = await startStaticSite({ '/': '<!doctype html>' });
    const absent = await startSite();
    t.after(site.stop);
    absent.stop();
    const page = await suite.newPage(t);
    await page.route(isTexture, handler);
    await page.goto(site.url);
    const target = 'texture?preset=lava&size=16';
    const expected = await pixelsOf(page, await fetchBytes(suite.celltex.url + target));
    assert.deepEqual(await pixelsOf(page, `/${target}`), expected);
    assert.deepEqual(await pixelsOf(page, absent.url + target), expected);
    const problem = await page.evaluate(async () =>
      (await fetch('/texture', { method: 'POST', body: '{"points": 0}' })).json(),
    );
    assert.equal(problem.parameter, 'points');
  });

  it("leave a site's own pages and files under /texture to it, in Playwright", async (t) => {
    const own = ['/texture', '/texture/', '/texture?tab=2', '/texture/about', '/texture/wood.jpg'];
    const site = await startStaticSite(Object.fromEntries(own.map((path) => [path, 'ours'])));
    t.after(site.stop);
    const page = await suite.newPage(t);
    await page.route(isTexture, handler);
    for (const path of own) {
      assert.equal(await (await page.goto(new URL(path, site.url).href)).text(), 'ours', path);
    }
    const paths = ['/texture/wood.jpg', '/texture/lava.jpg', '/texture/seed/abc/600/400'];
    assert.deepEqual(paths.map((path) => isTexture(new URL(path, site.url))), [false, true, true]);
  });
});
