// `celltex/postcss` on its own. stacks-other.test.js runs it in Next.js and webpack.

import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, it } from 'node:test';

import { importInstalled } from '../browser/support/package.js';
import { scratchFolder } from '../browser/support/shell.js';
import { FRAMEWORKS } from './support/stacks.js';

const postcss = createRequire(`${FRAMEWORKS}/`)('postcss');
const { default: celltex } = await importInstalled('celltex/postcss');
const { render } = await importInstalled('celltex');

const run = (css, options, from = 'style.css') =>
  postcss([celltex(options)]).process(css, { from });
const inline = async (type, query) =>
  `data:image/${type};base64,${Buffer.from(await render(query)).toString('base64')}`;

describe('celltex/postcss', () => {
  it("inlines each texture, and leaves the site's own files", async (t) => {
    const { path } = await scratchFolder(t, { 'texture.png': 'ours', 'texture/wood.jpg': 'ours' });
    const sheetWith = (png, jpeg, svg) => `/* url(/texture?points=0) */
      a { background: url(${png}), url(/texture.png), url(/texture/wood.jpg) }
      b { --set: image-set("${jpeg}" 1x); mask: url('${svg}'); content: "/texture?points=0" }`;
    const result = await run(
      sheetWith('/app/texture/12/8', 'http://127.0.0.1:9/texture.jpg?w=8', '/texture/mesh.svg'),
      { base: '/app/', publicDir: path },
    );
    const expected = sheetWith(
      await inline('png', 'size=12x8'),
      await inline('jpeg', 'w=8&format=jpeg'),
      await inline('svg+xml', 'preset=mesh&format=svg'),
    );
    assert.deepEqual([result.css, result.warnings()], [expected, []]);
  });

  it('writes files into dir, with URLs that count from the sheet', async (t) => {
    const folder = await scratchFolder(t);
    const [dir, from] = ['made', 'src/a.css'].map((name) => join(folder.path, name));
    const { css } = await run('a{background:url(/texture?size=8)}', { dir }, from);
    const [, url] = /url\((.*)\)/.exec(css);
    assert.deepEqual(new Uint8Array(await folder.read(join('src', url))), await render('size=8'));
  });

  it('warns once of a large texture, and of a slip', async () => {
    const result = await run('a{background:url(/texture/lava/512), url(/texture/lvaa.png)}');
    const [large, slip, ...others] = result.warnings().map(({ text }) => text);
    assert.match(large, /style\.css: \/texture\/lava\/512: \d+ kB go into the style sheet/);
    assert.match(slip, /lvaa\.png: This is neither a file/);
    assert.deepEqual(others, []);
  });

  it('stops on a bad parameter, with its line, and on a misspelt option', async () => {
    const refusal = { name: 'CssSyntaxError', line: 2, reason: /Did you mean product/ };
    await assert.rejects(run('a {\n background: url(/texture?mode=prodcut) }').async(), refusal);
    assert.throws(() => celltex({ folder: 'made' }), /no option folder/);
  });
});
