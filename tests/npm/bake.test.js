// `celltex bake`, and through it the finder and the writer.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readdir, readFile, stat, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { brotliCompressSync, brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';

import { importInstalled, INSTALLED } from '../browser/support/package.js';
import { scratchFolder } from '../browser/support/shell.js';

const { render } = await importInstalled('celltex');

const URL = '/texture?size=8&seed=1';
const IN_HTML = '/texture?size=8&amp;seed=1';
const FILE = /\/celltex\/[\da-f]{16}\.\w+/g;

/** A file's ending, and its text with «» round each spelling of URL that must be replaced. */
const REPLACED = [
  ['css', `a{background:url(«${URL}»),URL( "«${URL}»" );mask:image-set('«${URL}»' 1x)}`],
  ['css', 'a{background:url(«/texture\\?size\\=8\\&seed\\=1»)}'],
  ['css', `a{background:url(«${URL}&colors=rgb(0,0,0),fff»)} b{--c:url(«${URL}»)}`],
  ['css', `.bg-\\[url\\(\\/texture\\?size\\=8\\)\\]{background:url(«http://[::1]:80${URL}»)}`],
  ['html', `<img src="«${IN_HTML}»"><img src=«${URL}»><IMG SRC='«http://localhost:8080${URL}»'>`],
  ['html', `<img srcset="«${URL}&colors=000,fff» 1x,«${URL}» 2x"><a href="«${URL}»">é</a>`],
  ['html', `<p style="background:url(&quot;«${IN_HTML}»&quot;)" data-bg="url(«${URL}»)">`],
  ['html', `<style>a{background:url(«${URL}»)}</style><link rel=icon href="«${URL}»">`],
  ['html', `<script>a.src = "«/texture?size=8\\u0026seed=1»"</script><video poster="«${URL}»">`],
  ['html', `<astro-island props="{&quot;a&quot;:[0,&quot;«${IN_HTML}»&quot;]}">`],
  ['html', `<template><img src="«${URL}»"></template><noscript><img src="«${URL}»"></noscript>`],
  ['svg', `<svg><image xlink:href="«${IN_HTML}»"/></svg>`],
  ['js', `const a = '«${URL}»', b = \`«${URL}»\`, c = /'/, d = "url('«${URL}»')";`],
  ['js', `t('<img src="«${IN_HTML}»">'); h("img", { srcSet: "«${URL}» 1x, «${URL}» 2x" });`],
  ['js', `css\`a { color: \${c}; background: url(«${URL}») }\`; load.load("«${URL}»");`],
  ['js', `JSON.parse('{"a":"«${URL}»"}'); fetch('«${URL}»'); x ? "«${URL}»" : y;`],
  ['json', '{"a": ["«\\/texture?size=8&seed=1»"]}'],
  ['txt', `1:["$","img",null,{"src":"«${URL}»"}]\n`],
];

/** These spell a URL but load no texture. */
const KEPT = [
  ['css', `/* url(${URL}) */ a::after{content:'${URL}';background:url(https://other.test${URL})}`],
  ['html', `<p class="bg-[url(${URL})]" title="${URL}">${URL} url(${URL})</p><!-- ${URL} -->`],
  ['html', `<pre>&lt;img src="${URL}"&gt;</pre><textarea><img src="${URL}"></textarea>`],
  ['html', '<a href="/texture"></a><a href="/texture/"></a><a href="/texture?tab=2"></a>'],
  ['html', '<a href="/texture/lava"></a><a href="/texture/2024/"></a><a href="/texture/a?b=c">'],
  ['html', '<img src="/texture/wood.jpg"><img src="/texture/9.png"><img src="/textures/a.png">'],
  ['js', `// ${URL}\nh("p", { className: "a bg-[url(${URL})]", children: "${URL}" });`],
  ['js', `h("code", null, "${URL}"); push('${URL}</code>'); go("/texture", "/texture/settings")`],
  ['js', 'const a = `/texture/${name}.jpg`, b = "/textures/" + name, c = base + "/texture.png";'],
  ['js', `const hero = cn("a bg-[url(${URL})]", "md:[mask:url('${URL}')]");`],
  ['txt', `See ${URL}\n`],
  ['md', `![](${URL})`],
];
const OWN = { 'texture/wood.jpg': 'ours', 'texture/9.png': 'ours', 'texture/index.html': '' };

const filesOf = (rows) => Object.fromEntries(rows.map(([end, text], i) => [`${i}.${end}`, text]));

/** A built site in site/, with a function that bakes it and one that reads all its files. */
async function builtSite(t, files) {
  const inSite = Object.entries(files).map(([name, content]) => [`site/${name}`, content]);
  const folder = await scratchFolder(t, Object.fromEntries(inSite));
  const path = join(folder.path, 'site');
  async function contents() {
    const found = {};
    for (const name of (await readdir(path, { recursive: true })).sort()) {
      const file = join(path, name);
      found[name] = (await stat(file)).isFile() ? await readFile(file, 'latin1') : 'a folder';
    }
    return found;
  }
  const run = (words) => folder.run(`'${INSTALLED}/.bin/celltex' bake ${words}`);
  const read = (name) => folder.read(`site/${name}`);
  const text = async (name) => String(await read(name));
  return { path, contents, run, read, text, bake: (flags = '') => run(`site ${flags}`) };
}

describe('celltex bake', () => {
  it('replaces each spelling of a URL with one file, and changes nothing else', async (t) => {
    const spelt = REPLACED.map(([ending, text]) => [ending, text.replace(/[«»]/g, '')]);
    const site = await builtSite(t, { ...filesOf([...spelt, ...KEPT]), ...OWN });
    assert.equal((await site.bake()).stderr, '');
    const names = await readdir(join(site.path, 'celltex'));
    for (const [name, text] of Object.entries({ ...filesOf([...REPLACED, ...KEPT]), ...OWN })) {
      assert.equal((await site.text(name)).replace(FILE, '@'), text.replace(/«.*?»/g, '@'), name);
    }
    // With and without `colors`, if the core tells those apart.
    assert.ok(names.length <= 2, `${names}`);
    for (const name of names) {
      assert.deepEqual(new Uint8Array(await site.read(`celltex/${name}`)), await render(URL));
    }
  });

  it('takes every format, and paths as placeholder services spell them', async (t) => {
    const urls = Object.entries({
      '/texture.jpg?size=8': 'size=8&format=jpeg',
      '/texture/lava/8.jpeg': 'preset=lava&size=8&format=jpeg',
      '/texture.svg?preset=mesh': 'preset=mesh&format=svg',
      '/texture.webp?size=8&frames=2': 'size=8&frames=2&format=webp',
      '/texture?size=9&sig=0123456789abcdef0123456789abcdef': 'size=9',
      '/texture/12/8': 'size=12x8',
      '/texture/12x8@2x.png': 'size=12x8&dpr=2',
      '/texture/seed/abc/12/8': 'size=12x8&seed=abc',
    });
    const site = await builtSite(t, { 'a.html': urls.map(([u]) => `<img src="${u}">`).join('') });
    assert.equal((await site.bake()).stderr, '');
    const files = (await site.text('a.html')).match(FILE);
    for (const [i, [url, query]] of urls.entries()) {
      assert.deepEqual(new Uint8Array(await site.read(files[i])), await render(query), url);
    }
    const endings = files.slice(0, 5).map((file) => file.split('.')[1]);
    assert.deepEqual(endings, ['jpeg', 'jpeg', 'svg', 'webp', 'png']);
  });

  it('can run twice, and keeps bytes that are not UTF-8', async (t) => {
    const site = await builtSite(t, { 'a.html': Buffer.from(`é<img src="${URL}">ÿ`, 'latin1') });
    assert.match((await site.bake()).stdout, /written: 1; files changed: 1/);
    const once = await site.contents();
    assert.equal(once['a.html'].replace(FILE, '@'), 'é<img src="@">ÿ');
    assert.match((await site.bake()).stdout, /written: 0; files changed: 0/);
    assert.deepEqual(await site.contents(), once);
  });

  it('follows --base, and gives --origin to the URLs that other sites read', async (t) => {
    const files = {
      'a.html': `<meta property="og:image" content="/app${URL}"><img src="${URL}">
        <script type="application/ld+json">{"image": "${URL}"}</script>
        <img src="https://example.com/app${URL}">`,
      'feed.xml': `<item><description>&lt;img src="${URL.replace('&', '&amp;amp;')}"&gt;`,
    };
    const site = await builtSite(t, files);
    assert.equal((await site.bake('--base app --origin https://example.com/')).stderr, '');
    const starts = (await site.text('a.html')) + (await site.text('feed.xml'));
    const whole = 'https://example.com/app';
    const expected = [whole, '/app', whole, whole, whole];
    assert.deepEqual(starts.match(/[^"]+(?=\/celltex\/)/g), expected);

    const { stderr } = await (await builtSite(t, files)).bake();
    assert.match(stderr, /site\/a\.html: \/app\/texture\S+: .*--base \/app\//);
    assert.match(stderr, /site\/feed\.xml: \S+: This URL must be absolute.*--origin/);
  });

  it('warns of each URL that is computed, naming the file and the way out', async (t) => {
    const scripts = [
      'a.src = `/texture?size=8&seed=${id}`',
      'a.src = "/texture?size=8&seed=" + id',
      'a.src = "/texture?seed=".concat(id, "&size=8")',
      'a.src = `${server}/texture.webp?preset=lava`',
      'a.src = `/texture/seed/${id}/600/400`',
      'a.src = `/texture/${width}/${height}`',
      'a.src = "/texture?" + new URLSearchParams(options)',
      'a.style.background = `url(http://127.0.0.1:8080/texture?preset=${name})`',
      'const start = "/texture?size=8"; a.src = start + "&seed=" + id',
      'const u = new URL("/texture?size=8", location); u.searchParams.set("seed", id)',
      'a.innerHTML = \'<img src="/texture?size=8&seed=\' + id + \'">\'',
      'fetch("/texture?size=8", { method: "POST", body })',
      // A bundle holds the package's url() only if something calls it.
      await readFile(join(INSTALLED, 'celltex/lib/core/url.js'), 'utf8'),
    ];
    const site = await builtSite(t, filesOf(scripts.map((script) => ['js', script])));
    const before = await site.contents();
    const { stderr } = await site.bake();
    for (const [i, script] of scripts.entries()) {
      assert.match(stderr, new RegExp(`site/${i}\\.js: .*at run time.*celltex/fetch`), script);
    }
    assert.equal((await site.bake('--served')).stderr, '');
    assert.deepEqual(await site.contents(), before);
  });

  it('warns of a slip in a path, and of what lies behind a link', async (t) => {
    const site = await builtSite(t, {
      'a.html': '<img src="/texture/lvaa.png">',
      '../outside.css': `a{background:url(${URL})}`,
    });
    await symlink('../outside.css', join(site.path, 'link.css'));
    const { stderr } = await site.bake();
    assert.match(stderr, /a\.html: \/texture\/lvaa\.png: This is neither a file.*"lvaa"/);
    assert.match(stderr, /link\.css: \S+: This URL was left alone.*symbolic link/);
    assert.equal(await site.text('link.css'), `a{background:url(${URL})}`);
  });

  it("bakes what Next.js serves from .next, and warns of public/'s loopback URLs", async (t) => {
    const page = `<img src="${URL}">`;
    const pages = ['server/app/a.html', 'standalone/.next/server/app/a.html', 'cache/a.html'];
    const site = await builtSite(t, {
      BUILD_ID: '',
      ...Object.fromEntries(pages.map((name) => [name, page])),
      '../public/local.html': page,
      '../public/pasted.html': `<img src="http://127.0.0.1:8080${URL}">`,
    });
    const { stderr } = await site.bake('--served');
    assert.match(stderr, /^celltex: warning: public\/pasted\.html: .*left alone.*\n$/);
    const [name] = await readdir(join(site.path, 'static/celltex'));
    const baked = `<img src="/_next/static/celltex/${name}">`;
    assert.deepEqual(await Promise.all(pages.map(site.text)), [baked, baked, page]);
  });

  it('renews integrity hashes and compressed copies', async (t) => {
    const sheet = `a{background:url(${URL})}`;
    const linkTo = (css) =>
      `<link href=a.css integrity="sha384-${createHash('sha384').update(css).digest('base64')}">`;
    const site = await builtSite(t, {
      'a.html': linkTo(sheet),
      'a.css': sheet,
      'a.css.gz': gzipSync(sheet),
      'a.css.br': brotliCompressSync(sheet),
    });
    await site.bake();
    const baked = await site.text('a.css');
    assert.match(baked, FILE);
    assert.equal(await site.text('a.html'), linkTo(baked));
    assert.equal(String(gunzipSync(await site.read('a.css.gz'))), baked);
    assert.equal(String(brotliDecompressSync(await site.read('a.css.br'))), baked);
  });

  it('leaves the site whole if a URL is bad, or a file cannot be written', async (t) => {
    const good = { 'a.css': `a{background:url(${URL})}` };
    const first = await builtSite(t, good);
    await first.bake();
    const [taken] = (await first.text('a.css')).match(FILE);
    for (const [more, code, stderr] of [
      [{ 'z.html': '<img src="/texture?mode=prodcut">' }, 2, /z\.html: \S+prodcut: .*product/],
      [{ 'z.js': 'a.src = "/texture?size=8192&format=webp&q=100"' }, 2, /z\.js: .*memory/],
      [{ celltex: 'a file where the folder must go' }, 1, /Cannot write.*Nothing was changed/],
      [{ '0.css': 'a{background:url(/texture/7)}', [`${taken}/a`]: '' }, 1, /Nothing was changed/],
    ]) {
      const site = await builtSite(t, { ...good, ...more });
      const before = await site.contents();
      await assert.rejects(site.bake(), { code, stderr });
      assert.deepEqual(await site.contents(), before);
    }
  });

  it('refuses bad arguments', async (t) => {
    const site = await builtSite(t, { 'a.html': '' });
    for (const [words, stderr] of [
      ['', /needs one folder/],
      ['absent', /absent is not a folder/],
      ['site --orgin x', /Unknown option '--orgin'.*Usage/],
      ['site --origin example.com', /origin must be like https:/],
      ['site --origin https://example.com/app', /A path goes in base/],
      ['site --base ./', /--base must be a path/],
    ]) {
      await assert.rejects(site.run(words), { code: 2, stderr }, words);
    }
  });
});
