// Signed URLs in the package, against the native command and server, and in Chromium.

import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, it } from 'node:test';

import { useBrowser } from '../browser/support/browser.js';
import { importInstalled, npmProject } from '../browser/support/package.js';
import { REPOSITORY, startNative, startSite, startStaticSite } from '../browser/support/servers.js';

const { render, sign, url } = await importInstalled('celltex');
const routes = await importInstalled('celltex/fetch');
const { default: middleware } = await importInstalled('celltex/middleware');

const KEY = 'sixteen-byte-key';
const OTHER_KEY = 'another key with an é';
const digitsOf = (target) => createHmac('sha256', KEY).update(target).digest('hex').slice(0, 32);
const signed = (target) => `${target}${target.includes('?') ? '&' : '?'}sig=${digitsOf(target)}`;

/** tests/http/signing.c holds the native command to the same rows. */
const ROWS = String(await readFile(join(REPOSITORY, 'tests/data/signed.tsv')))
  .trimEnd()
  .split('\n')
  .map((line) => line.split('\t'));

const SIGNED = signed('/texture?size=8&seed=a');
const BY_PATH = signed('/texture/8/seed=a.png');
const TARGETS = [
  [SIGNED, 200],
  [`${SIGNED}&fbclid=1&utm_source=x`, 200],
  [`${SIGNED}?v=2`, 200],
  [BY_PATH, 200],
  [signed('/texture?mdoe=1'), 400],
  ['/texture?size=8&seed=a', 403],
  [SIGNED.replace('seed=a', 'seed=b'), 403],
  [SIGNED.replace(/.$/, (digit) => (digit === '0' ? '1' : '0')), 403],
  [SIGNED.replace('&sig', '?sig'), 403],
  [SIGNED.replace('/texture', '/texture.webp'), 403],
  [SIGNED.replace('/texture', '/texture/lava'), 403],
  [SIGNED.slice(0, -1), 403],
  [`${SIGNED}&tile`, 403],
  [`${SIGNED}&sig=${SIGNED.slice(-32)}`, 403],
  [`${BY_PATH.replace('?', '&')}&v=1.webp`, 403],
];

const ask = (handler, target, init) => handler(new Request(`http://localhost${target}`, init));

function setVariable(t, value) {
  process.env.CELLTEX_SIGN_KEY = value;
  t.after(() => delete process.env.CELLTEX_SIGN_KEY);
}

describe('sign', () => {
  it("gives the native command's URLs, as a function and as a command", async (t) => {
    const expected = ROWS.map(([, before, target, after = '']) => before + signed(target) + after);
    const keys = `${KEY}, ${OTHER_KEY}`;
    assert.deepEqual(await Promise.all(ROWS.map(([input]) => sign(input, keys))), expected);
    const project = await npmProject(t, {
      urls: ROWS.map(([input]) => input).join('\0'),
      keys: `\ufeff${KEY}\r\n\r\n${OTHER_KEY}\r\n`,
    });
    const command = 'xargs -0 <urls node_modules/.bin/celltex sign --sign-key-file keys';
    assert.equal((await project.run(command)).stdout, `${expected.join('\n')}\n`);
    const { stdout } = await project.run(`celltex sign /texture --sign-key '${OTHER_KEY}'`);
    assert.equal(`${await sign('/texture', [OTHER_KEY])}\n`, stdout);
  });

  it("refuses mistakes in the native command's words, which show no key", async (t) => {
    const project = await npmProject(t, { wide: 's\0e\0', empty: '' });
    for (const words of [
      'sign /texture',
      'sign /texture --sign-key secret',
      'sign /texture --sign-key',
      'sign /texture --sign-key-file wide',
      'sign /texture --sign-key-file /dev/zero',
      'sign /texture --sign-key-file empty',
      `sign /texture --sign-key ${KEY} --sign-key-file empty`,
      'sign /texture --key=secret',
      `sign --sign-key ${KEY}`,
      `sign --sign-key ${KEY} /texture secret`,
      `sign --sign-key ${KEY} '/texture?mdoe=1'`,
      'render size=8 --sign-key=secret',
      '--sign-key=secret serve',
    ]) {
      const { stderr } = await project.run(`celltex ${words}`).catch((error) => error);
      assert.doesNotMatch(stderr, /^$|secret|sixteen/);
      const run = project.run(`node_modules/.bin/celltex ${words}`);
      await assert.rejects(run, { code: 2, stderr, stdout: '' }, words);
    }
  });

  it('takes the variable for its key, and needs one', async (t) => {
    await assert.rejects(sign('/texture'), { detail: /CELLTEX_SIGN_KEY, holds no key/ });
    setVariable(t, `${KEY}\n`);
    assert.equal(await sign(url({ size: 8, seed: 'a' })), SIGNED);
  });
});

describe('a route with a key', () => {
  it('answers as the server does, under any prefix', async (t) => {
    const native = await startNative('--sign-key', KEY);
    t.after(native.stop);
    const { GET } = routes.default({ signKey: [OTHER_KEY, KEY] });
    for (const [target, status] of TARGETS) {
      const expected = await fetch(new URL(target, native.url));
      const got = await ask(GET, `/api${target}`);
      assert.deepEqual([got.status, expected.status], [status, status], target);
      if (status !== 200) assert.deepEqual(await got.json(), await expected.json(), target);
    }
  });

  it('refuses a body, a HEAD and a 304, and reads nothing of the prefix', async () => {
    const { GET, HEAD, POST } = routes.default({ signKey: KEY });
    const { headers } = await ask(GET, SIGNED);
    const fresh = { headers: { 'If-None-Match': headers.get('ETag') } };
    assert.equal((await ask(GET, SIGNED, fresh)).status, 304);
    assert.equal((await ask(GET, '/texture?size=8&seed=a', fresh)).status, 403);
    assert.equal((await ask(HEAD, '/texture?size=8&seed=a', { method: 'HEAD' })).status, 403);
    assert.equal((await ask(POST, SIGNED, { method: 'POST', body: 'tile=1' })).status, 403);
    const nested = await ask(GET, `/texture/lava${SIGNED}`);
    assert.deepEqual(new Uint8Array(await nested.arrayBuffer()), await render('size=8&seed=a'));
  });

  it('takes the variable unless told not to, and is never left open by a bad key', async (t) => {
    for (const signKey of ['short', '', undefined]) {
      assert.throws(() => routes.default({ signKey }), /signKey/);
      assert.throws(() => middleware({ signKey }), /signKey/);
    }
    setVariable(t, KEY);
    const site = await startSite(middleware());
    t.after(site.stop);
    const open = routes.default({ signKey: false }).GET;
    async function statusesOf(target) {
      const asked = [ask(routes.GET, target), fetch(new URL(target, site.url)), ask(open, target)];
      return (await Promise.all(asked)).map(({ status }) => status);
    }
    assert.deepEqual(await statusesOf(SIGNED), [200, 200, 200]);
    assert.deepEqual(await statusesOf('/texture?size=8'), [403, 403, 200]);
    setVariable(t, 'short');
    assert.deepEqual(await statusesOf('/texture?size=8'), [500, 500, 200]);
  });
});

describe('a signed URL in Chromium', () => {
  const suite = useBrowser();

  it('survives CSS url(), with and without quotes, and srcset', async (t) => {
    const native = await startNative('--sign-key', KEY);
    t.after(native.stop);
    const inputs = ROWS.map(([input]) => input).filter((input) => input.startsWith('/texture'));
    const urls = await Promise.all(inputs.map((input) => sign(native.url + input.slice(1), KEY)));
    const uses = [
      (at) => `<p style="background: url(${at})">.</p>`,
      (at) => `<p style="background: url('${at}')">.</p>`,
      (at) => `<img alt="" srcset="${at} 1x, ${at} 2x">`,
      (at) => `<img alt="" srcset="${at}">`,
    ];
    const pages = uses.map((use, i) => [`/${i}`, urls.map(use).join('\n')]);
    const site = await startStaticSite(Object.fromEntries(pages));
    t.after(site.stop);
    const expected = [...new Set(urls.map((at) => `200 ${at.split('#')[0]}`))].sort();
    for (const [path] of pages) {
      const page = await suite.newPage(t);
      const answers = new Set();
      page.on('response', (answer) => {
        if (answer.url().startsWith(native.url)) answers.add(`${answer.status()} ${answer.url()}`);
      });
      await page.goto(new URL(path, site.url).href, { waitUntil: 'networkidle' });
      assert.deepEqual([...answers].sort(), expected, path);
    }
  });
});
