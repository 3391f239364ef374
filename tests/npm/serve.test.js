// `npx celltex serve` without a native celltex, against the native server. `make test-browser`
// runs the playground's tests against both.

import assert from 'node:assert/strict';
import { readdir } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { gunzipSync } from 'node:zlib';

import { importInstalled } from '../browser/support/package.js';
import { REPOSITORY, startNative, startPackaged } from '../browser/support/servers.js';
import { samplesOf } from './support/images.js';

const { sign } = await importInstalled('celltex');

const KEY = 'sixteen-byte-key';
/** No test waits for it to end. */
const ENDLESS = '/texture?size=4096&mode=edge&smooth=1&warp=1&octaves=5&points=3000&tile=1';
const PATIENT = ['--max-cost-ms', '3600000', '--deadline-ms', '3600000'];
const GZIP = { headers: { 'Accept-Encoding': 'gzip, br' } };
/** Of the connection, or of the moment. */
const VARYING = ['date', 'connection', 'keep-alive', 'content-length', 'server-timing'];

/** Sends the path as it is, and undoes gzip. */
function ask({ url }, path, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { path, agent: false, ...options }, async (response) => {
      const sent = await buffer(response);
      const isPacked = response.headers['content-encoding'] && sent.length > 0;
      const headers = Object.entries(response.headers).filter(([name]) => !VARYING.includes(name));
      const bytes = isPacked ? gunzipSync(sent) : sent;
      resolve({ status: response.statusCode, headers: Object.fromEntries(headers), bytes });
    });
    outgoing.on('error', reject).end(body);
  });
}

async function start(t, ...flags) {
  const server = await startPackaged(...flags);
  t.after(server.stop);
  return server;
}

/** Each row is a path, perhaps with options. Returns the statuses. */
async function compare(t, flags, rows) {
  const native = await startNative(...flags);
  t.after(native.stop);
  const servers = [await start(t, ...flags), native];
  const statuses = [];
  for (const row of rows) {
    const [path, options] = [row].flat();
    const answers = await Promise.all(servers.map((server) => ask(server, path, options)));
    for (const answer of answers) {
      const isRaster = /png|webp/.test(answer.headers['content-type']) && answer.bytes.length > 0;
      if (isRaster) answer.bytes = await samplesOf(answer.bytes);
      if (answer.status === 304) answer.headers['x-cache'] = answer.headers['content-type'] = '';
    }
    assert.deepEqual(answers[0], answers[1], path);
    statuses.push(answers[0].status);
  }
  return [...new Set(statuses)].sort();
}

describe('npx celltex serve', () => {
  it("has the native server's files, answers and headers", async (t) => {
    const names = await readdir(join(REPOSITORY, 'src/playground'));
    const assets = names.filter((name) => !/\.[ch]$/.test(name)).map((name) => `/assets/${name}`);
    const texts = ['/', '/presets', '/openapi.json', '/texture.svg?preset=pebbles', '/points'];
    const statuses = await compare(t, ['--cors-origin', 'https://Example.com:443/'], [
      ...[...assets, ...texts, '/healthz', '//readyz/'],
      ...[...texts, '/explain?preset=lava', '/texture?size=8'].map((path) => [path, GZIP]),
      ['/presets', { headers: { 'Accept-Encoding': 'gzip;q=0' } }],
      ['/presets', { method: 'HEAD', ...GZIP }],
      ...texts.map((path) => [path, { headers: { 'If-None-Match': '*' } }]),
      '/explain?preset=mesh&color=red&mode=edge&metric=manhattan',
      '/explain?size=9000',
      '/explain?mdoe=1',
      '/texture/lava/24.png?seed=%C3%A9',
      '/texture.webp?size=16&quality=100',
      '/texture?size=16&cell=8&x=-3&color=oklch(62%25%200.2%20260)',
      ['/texture?size=8', { method: 'POST', body: '{"sites": [[0, 0.5], [0.3, 1]]}' }],
      ['/points', { method: 'POST', body: 'points=3' }],
      ['/texture', { method: 'OPTIONS' }],
      ['/presets', { method: 'POST' }],
      ...['/textuer', '/texture.gif', '/assets/../package.json', '/texture?mdoe=1'],
    ]);
    assert.deepEqual(statuses, [200, 204, 304, 400, 404, 405]);
  });

  it("has the native server's limits", async (t) => {
    const flags = ['--max-side', '64', '--max-points=99', '--max-body-kb=1', '--max-url-kb=1'];
    const statuses = await compare(t, flags, [
      ...['/texture?size=64', '/texture?size=65', '/points?points=100', '/explain?size=65'],
      ['/texture', { method: 'POST', body: ' '.repeat(1025) }],
      `/texture?v=${'1'.repeat(1024)}`,
    ]);
    assert.deepEqual(statuses, [200, 400, 413, 414]);
  });

  it('wants signatures as the native server does', async (t) => {
    const [image, points] = await Promise.all(
      ['/texture?size=8&seed=a', '/points?points=3'].map((target) => sign(target, KEY)),
    );
    const statuses = await compare(t, ['--sign-key', KEY], [
      ...[image, `/${image}&v=1`, points, '/openapi.json', '/explain'],
      ...['/texture?size=8', '/points', `${image}&tile`, image.replace('&sig', '?sig')],
      `/texture/lava${image}`,
      [image, { method: 'POST', body: 'tile=1' }],
      ['/texture', { method: 'HEAD', headers: { 'If-None-Match': '*' } }],
    ]);
    assert.deepEqual(statuses, [200, 403]);
  });

  it('refuses bad flags in the same words, and names those that it ignores', async (t) => {
    const taken = await start(t, '--io-threads', '2');
    assert.match(taken.url, /^http:\/\/127\.0\.0\.1:/);
    const { port } = new URL(taken.url);
    for (const flags of [['--prot', '1'], ['--port', 'x'], ['--sign-key', 'a'], ['--port', port]]) {
      const { message } = await startNative(...flags).catch((error) => error);
      assert.match(message, /\ncelltex: /);
      await assert.rejects(startPackaged(...flags), { message });
    }
    assert.match(taken.output(), /--io-threads has no effect here/);
    await assert.rejects(startPackaged('--help'), /--port 8080 {2}\(CELLTEX_PORT\)/);
  });

  it('answers while it renders, and drops a render whose client has left', async (t) => {
    const server = await start(t, '--threads', '1', '--queue', '1', ...PATIENT);
    const leave = new AbortController();
    // It is turned away while a small render has the only place.
    const insist = () => ask(server, ENDLESS, { signal: leave.signal }).then(insist);
    const waiting = insist().catch((error) => error.name);
    async function until(status) {
      for (let seed = 0; seed < 3000; seed++) {
        const answer = await ask(server, `/texture?size=8&seed=${status}-${seed}`);
        if (answer.status === status) return answer;
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
      return assert.fail(`never got ${status}`);
    }
    assert.match(String((await until(503)).bytes), /\(queue\)/);
    assert.equal((await ask(server, '/explain?preset=lava')).status, 200);
    leave.abort();
    assert.equal(await waiting, 'AbortError');
    await until(200);
  });

  it('gives up at the deadline, also on those in the queue', async (t) => {
    const server = await start(t, '--threads', '1', ...PATIENT, '--deadline-ms', '300');
    const answers = await Promise.all([1, 2].map((seed) => ask(server, `${ENDLESS}&seed=${seed}`)));
    for (const { status, headers, bytes } of answers) {
      assert.deepEqual([status, headers['retry-after']], [503, '1']);
      assert.match(String(bytes), /deadline-ms/);
    }
  });
});
