// `celltex/fetch`: its callers, its limits and its cache. handlers.test.js compares its answers
// with the server's.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { importInstalled } from '../browser/support/package.js';

const routes = await importInstalled('celltex/fetch');
const { render } = await importInstalled('celltex');

const requestFor = (target, init) => new Request(`http://localhost${target}`, init);
const bytesOf = async (response) => new Uint8Array(await response.arrayBuffer());

describe('celltex/fetch', () => {
  it('exports only what a route file may re-export', () => {
    assert.deepEqual(Object.keys(routes), ['GET', 'HEAD', 'OPTIONS', 'POST', 'default']);
  });

  it('takes a Request or a context, at any path', async () => {
    const expected = await render('preset=lava&size=9');
    const request = requestFor('/api/picture?preset=lava&size=9');
    for (const given of [request, { request }, { req: { raw: request } }]) {
      assert.deepEqual(await bytesOf(await routes.GET(given)), expected);
    }
    const posted = requestFor('/api/texture/lava', { method: 'POST', body: '{"size": 9}' });
    assert.deepEqual(await bytesOf(await routes.POST(posted)), expected);
    const head = await routes.HEAD(requestFor('/texture/lava/9', { method: 'HEAD' }));
    assert.deepEqual([head.body, head.headers.get('Content-Length')], [null, `${expected.length}`]);
  });

  it('refuses costly requests by default, and allows a share image', async () => {
    for (const [query, flag] of [
      ['size=4097x1', 'max-side'],
      ['size=2049', 'max-pixels'],
      ['size=512&frames=17', 'max-pixels'],
      ['size=64&points=100001', 'max-points'],
      ['size=2048&compress=small&colors=red,transparent&map=normal', 'max-cost-ms'],
    ]) {
      const response = await routes.GET(requestFor(`/texture?${query}`));
      assert.equal(response.status, 400, query);
      assert.match((await response.json()).detail, new RegExp(flag), query);
    }
    const share = await routes.GET(requestFor('/texture.webp?preset=wash&size=1200x630&dpr=2'));
    assert.equal(share.status, 200);
  });

  it('takes other limits, and refuses a misspelt one', async () => {
    const { GET, POST } = routes.default({ maxSide: 5000, maxPoints: 9, maxBodyKb: 1 });
    assert.equal((await GET(requestFor('/texture?size=4097x1&points=9'))).status, 200);
    assert.equal((await GET(requestFor('/texture?size=9&points=10'))).status, 400);
    const post = (size) => {
      const body = '{"size": 9, "points": 9}'.padEnd(size);
      return POST(requestFor('/texture', { method: 'POST', body }));
    };
    assert.deepEqual([(await post(1024)).status, (await post(1025)).status], [200, 413]);
    assert.throws(() => routes.default({ maxSize: 9 }), /no option maxSize.*maxSide/);
    assert.throws(() => routes.default({ maxSide: '9' }), /maxSide must be a number/);
  });

  it('stops reading a body that never ends', async () => {
    const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(4096)) });
    const request = requestFor('/texture', { method: 'POST', body, duplex: 'half' });
    assert.equal((await routes.POST(request)).status, 413);
  });

  it('keeps the latest files within its room, and no failure', async () => {
    const { FileCache } = await importInstalled('./node_modules/celltex/lib/serve/cache.js');
    const cache = new FileCache(25_000);
    const made = [];
    const get = (key) => cache.get(key, async () => (made.push(key), new Uint8Array(10_000)));
    await Promise.all([get('a'), get('a')]);
    for (const key of 'bacab') await get(key);
    assert.equal(made.join(''), 'abcb');
    await assert.rejects(cache.get('d', () => Promise.reject(new Error('no'))));
    assert.equal((await get('d')).length, 10_000);
  });
});
