// The package in other people's tools: Jest, CommonJS TypeScript, Express and Hono.

import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';

import { importInstalled, npmProject } from '../browser/support/package.js';
import { startSite } from '../browser/support/servers.js';
import { FRAMEWORKS, stackProject } from './support/stacks.js';

const express5 = createRequire(`${FRAMEWORKS}/`)('express');
/** Its parsers set `body` to {} even when they read nothing. */
const express4 = createRequire(`${FRAMEWORKS}/node_modules/webpack-dev-server/`)('express');
const { default: middleware } = await importInstalled('celltex/middleware');
const { render } = await importInstalled('celltex');

const bytesOf = async (response) => new Uint8Array(await response.arrayBuffer());
const base64Of = async (query) => Buffer.from(await render(query)).toString('base64');

describe('require', () => {
  it('works in Jest, with no configuration', async (t) => {
    const project = await stackProject(t);
    const queries = ['png', 'webp', 'jpeg'].map((format) => `size=8&format=${format}`);
    const files = await Promise.all(queries.map(async (query) => [query, await base64Of(query)]));
    await project.write('package.json', '{}');
    await project.write(
      'a.test.js',
      `const { CelltexError, render } = require('celltex');
      test.each(${JSON.stringify(files)})('%s', async (query, file) => {
        expect(Buffer.from(await render(query)).toString('base64')).toBe(file);
      });
      test('a refusal', () => expect(render('points=0')).rejects.toBeInstanceOf(CelltexError));
      test('a route', async () => {
        const request = new Request('http://localhost/texture?size=8');
        expect((await require('celltex/fetch').GET(request)).status).toBe(200);
      });`,
    );
    const output = await project.run('jest --runInBand --cacheDirectory .cache');
    assert.match(output, /5 passed, 5 total/);
  });

  for (const [module, moduleResolution] of [['commonjs', 'node10'], ['node16', 'node16']]) {
    it(`works in TypeScript compiled for ${module}`, async (t) => {
      const checks = { strict: true, skipLibCheck: true, esModuleInterop: true, types: ['node'] };
      const compilerOptions = { ...checks, module, moduleResolution, target: 'es2022' };
      const project = await npmProject(t, {
        'package.json': '{}',
        'tsconfig.json': JSON.stringify({ compilerOptions }),
        'main.ts': `import { render } from 'celltex';
          import { GET } from 'celltex/fetch';
          import middleware from 'celltex/middleware';
          import { isTexture } from 'celltex/playwright';
          import postcss from 'celltex/postcss';
          // @ts-expect-error
          () => render({ mode: 'prodcut' });
          render({ size: 8 }).then((file) => console.log(
            Buffer.from(file).toString('base64'), typeof GET, typeof middleware(),
            isTexture(new URL('http://localhost/texture')), postcss().postcssPlugin));`,
      });
      const command = 'node_modules/.bin/tsc >&2 && node --no-experimental-require-module main.js';
      const expected = `${await base64Of('size=8')} function function true celltex\n`;
      assert.equal((await project.run(command)).stdout, expected);
    });
  }
});

describe('servers', () => {
  for (const [version, express, extended] of [[4, express4, true], [5, express5, false]]) {
    it(`Express ${version}: takes JSON behind urlencoded({ extended: ${extended} })`, async (t) => {
      const app = express().use(express.urlencoded({ extended }), middleware());
      const site = await startSite(app.get('/texture', (_, response) => response.send('ours')));
      t.after(site.stop);
      const post = (body, type = 'x-www-form-urlencoded') => {
        const headers = { 'Content-Type': `application/${type}` };
        return fetch(`${site.url}texture`, { method: 'POST', headers, body });
      };
      const expected = await render('size=9x5&seed=7');
      for (const [body, type] of [
        ['{"size": [9, 5], "seed": 7}', 'json'],
        ['{"size": "9x5", "seed": 7}'],
        ['{"seed": 7, "size": [9, 5]}'],
        ['size=9x5&seed=7'],
      ]) {
        assert.deepEqual(await bytesOf(await post(body, type)), expected, body);
      }
      // What the parser has changed beyond repair is refused, with the way out.
      assert.match((await (await post('{"seed": "a+b"}')).json()).detail, /application\/json/);
      const page = await fetch(`${site.url}texture?tab=2`, { headers: { Accept: 'text/html' } });
      assert.equal(await page.text(), 'ours');
    });
  }

  it('Hono: answers each form of the route', async (t) => {
    const project = await stackProject(t, 'hono');
    await project.write('package.json', '{"type": "module"}');
    const { default: app } = await import(pathToFileURL(join(project.path, 'app.js')));
    for (const [target, init] of [
      ['/texture?size=8&format=webp'],
      ['/texture.webp?size=8'],
      ['/texture/8/8.webp'],
      ['/texture.webp', { method: 'POST', body: '{"size": 8}' }],
    ]) {
      const file = await bytesOf(await app.request(target, init));
      assert.deepEqual(file, await render('size=8&format=webp'), target);
    }
    assert.equal((await app.request('/textures')).status, 404);
  });
});
