// Designing a page in the playground: brand colours, directions, pairs, legibility and loops.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from './support/browser.js';
import { fetchBytes, fetchJson, openPlayground } from './support/playground.js';
import { startStaticSite } from './support/servers.js';

const linear = (level) => (level <= 10 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4);

/** WCAG's luminance of each pixel. */
const luminancesOf = (rgba) =>
  Array.from({ length: rgba.length / 4 }, (_, i) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, share, c) => sum + share * linear(rgba[4 * i + c]), 0),
  );

describe('designing in the playground', () => {
  const suite = useBrowser();

  it('opens on a hero in colour, as a page whose headline reads', async (t) => {
    const { presets } = await fetchJson(`${suite.celltex.url}presets`);
    const ui = await openPlayground(t, suite);
    assert.equal(presets[0].group, 'Heroes');
    assert.equal(await ui.page.locator('#gallery :checked').inputValue(), presets[0].name);
    assert.ok(await ui.page.locator('#stage .sample-title').isVisible());
    assert.match(
      await ui.page.locator('#stage .legibility').innerText(),
      /^Text contrast [\d.]+:1$/,
    );
    const [r, g, b] = await pixelsOf(await suite.newPage(t), await ui.shown(), 3);
    assert.ok(Math.max(r, g, b) - Math.min(r, g, b) > 40, `${[r, g, b]} is grey`);
    assert.match(await ui.snippet('CSS'), /background-size: cover;/);
    const words = await ui.page.locator('.name:visible, h2:visible').allTextContents();
    assert.deepEqual(
      words.filter((word) => /colou?r/i.test(word)),
      ['Your colours↺'],
    );
  });

  it('takes one to three colours in one control, and each of them shows', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=facets&size=64');
    await ui.page.getByLabel('Pick colour 1').fill('#0f766e');
    await ui.shows('preset=facets&size=64&color=0f766e');
    await ui.button('Add a colour').click();
    await ui.page.getByLabel('Pick colour 2').fill('#f59e0b');
    await ui.shows('preset=facets&size=64&colors=0f766e,f59e0b');
    await ui.box('color').fill('');
    await ui.box('color').pressSequentially('navy, rgb(1, 2, 3), #F0F');
    await ui.pick('Dots');
    await ui.shows('preset=dots&size=64&colors=navy@0.095,010203@0.1125,f0f@0.13');
    assert.equal(await ui.page.getByLabel('Pick colour 2').inputValue(), '#010203');
    assert.ok(await ui.button('Add a colour').isHidden());
    await ui.button('Remove a colour').click();
    await ui.button('Remove a colour').click();
    await ui.shows('preset=dots&size=64&color=navy');

    await ui.type('color', 'navy, nvy');
    await ui.settle();
    assert.match(await ui.field('color').getByRole('alert').innerText(), /nvy/);
    // Nor does one colour hide an edit of the ramp.
    await ui.type('color', 'navy');
    await ui.type('colors', 'red,gold,lime,blue');
    await ui.shows('preset=dots&size=64&colors=red,gold,lime,blue');
  });

  it('sets a direction by pointing, or by the arrow keys', async (t) => {
    const look = 'size=64&mode=cells';
    const ui = await openPlayground(t, suite, `?${look}&tile=1`);
    await ui.unfold();
    async function point(name, across, down) {
      const pad = ui.page.getByRole('slider', { name: `Point the ${name}` });
      const { width, height } = await pad.boundingBox();
      await pad.click({ position: { x: width * across, y: height * down } });
      return pad;
    }
    await point('gradient', 0.1, 0.5);
    await ui.shows(`${look}&gradient=to+left`);
    await (await point('gradient', 0.5, 0.9)).press('ArrowRight');
    await ui.shows(`${look}&gradient=195deg`);
    await ui.field('gradient').getByRole('radio', { name: 'None' }).click();
    await ui.field('fade').getByRole('radio', { name: 'Radial' }).click();
    await (await point('fade', 0.25, 0.2)).press('ArrowDown');
    await ui.shows(`${look}&fade=radial+at+25%25+25%25`);
  });

  it('shows a direction in any spelling, and fades over a range either way', async (t) => {
    const look = 'size=64&gradient=to+top+left&fade=radial+at+right+20%25';
    const ui = await openPlayground(t, suite, `?${look}`);
    await ui.unfold();
    const slider = (name) => ui.page.getByRole('slider', { name });
    const spoken = (name) => slider(name).getAttribute('aria-valuetext');
    assert.equal(await spoken('Point the gradient'), '315 degrees');
    assert.equal(await spoken('Point the fade'), 'from 100% across and 20% down');
    await slider('Fade range end').fill('25');
    await slider('Fade range start').fill('80');
    await ui.shows(`${look}&fade_range=0.8,0.25`);
  });

  it('measures contrast behind the text, and again when the text moves', async (t) => {
    // Black up to 60% of the way across, and white from there.
    const look = 'size=240x120&gradient=right&scatter=0&colors=000@0.6,fff@0.6&format=png';
    const ui = await openPlayground(t, suite, `?${look}#layout=page`);
    const badge = ui.page.locator('#stage .legibility span');
    assert.equal(await badge.innerText(), 'Text contrast 21.0:1');
    // In a narrow window the picture loses its sides, and the text reaches the white.
    await ui.page.setViewportSize({ width: 240, height: 900 });
    await badge.getByText('1.0:1, needs').waitFor();
    assert.ok(await ui.button('Make legible').isVisible());
  });

  it('makes text legible in one click, on a translucent picture too', async (t) => {
    const ui = await openPlayground(t, suite, '?size=8');
    const inks = { 'preset=pebbles&color=635bff': 'fff', 'preset=mosaic&opacity=0.9': '111' };
    for (const [look, ink] of Object.entries(inks)) {
      await ui.go(`?${look}&size=96#layout=page`);
      const badge = ui.page.locator('#stage .legibility');
      assert.match(await badge.innerText(), /needs 4\.5/);
      await ui.button('Make legible').click();
      const css = await ui.snippet('CSS');
      assert.doesNotMatch(await badge.innerText(), /needs/);
      assert.ok(css.startsWith(`color: #${ink};`), css);
      const url = /url\((.*?)\)/.exec(css)[1].replace('.svg', '.png');
      const lights = luminancesOf(await pixelsOf(ui.page, url)).map((light) => light + 0.05);
      const [text] = luminancesOf(Array(4).fill(ink === 'fff' ? 255 : 17));
      const ratios = lights.map((light) => Math.exp(Math.abs(Math.log(light / (text + 0.05)))));
      assert.ok(Math.min(...ratios) >= 4.5, url);
    }
  });

  it('gives a light and dark pair, whose code follows the colour scheme', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=pebbles&size=64');
    await ui.page.getByRole('switch', { name: 'Light and dark' }).click();
    const files = {};
    const site = await startStaticSite(files);
    t.after(site.stop);
    const page = await suite.newPage(t, { viewport: { width: 64, height: 128 } });
    const looks = ['preset=obsidian', 'preset=wash&colors=fde68a,fda4af', 'preset=lattice'];
    for (const look of ['', ...looks, 'preset=daybreak', 'preset=crystal&color=navy']) {
      if (look) await ui.go(`?${look}&size=64#pair=1`);
      const style = `body { margin: 0 } p { margin: 0; height: 64px; ${await ui.snippet('CSS')} }`;
      files['/'] = `<!doctype html><style>${style}</style><p></p>${await ui.snippet('<img>')}`;
      assert.ok(await ui.page.locator('#twin .sample-title').isVisible());
      for (const colorScheme of ['light', 'dark']) {
        await page.emulateMedia({ colorScheme });
        await page.goto(site.url);
        const lights = luminancesOf(await pixelsOf(page, await page.screenshot()));
        // The background, and then the <img>.
        for (const half of [lights.slice(0, 64 * 64), lights.slice(64 * 64)]) {
          const mean = half.reduce((sum, light) => sum + light) / half.length;
          assert.ok(colorScheme === 'light' ? mean > 0.5 : mean < 0.12, `${look}: ${mean}`);
          assert.ok(new Set(half).size > 3, 'a pattern shows');
        }
        const ink = await page.locator('p').evaluate((p) => getComputedStyle(p).color);
        assert.equal(ink, colorScheme === 'light' ? 'rgb(17, 17, 17)' : 'rgb(255, 255, 255)');
      }
    }
  });

  it('animates within 400 kB and with no warning, and gives the still back', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=magma&quality=95');
    const animate = ui.page.getByRole('switch', { name: 'Animate' });
    await animate.click();
    const css = await ui.snippet('CSS');
    const loops = [...css.matchAll(/url\((.*?frames=.*?)\)/g)].map(([, url]) => url);
    assert.equal(loops.length, 1);
    const { length } = await fetchBytes(loops[0]);
    assert.ok(length > 150_000 && length < 400_000, `${length} bytes`);
    assert.match(css, /background-size: 512px 512px;/);
    assert.equal(await ui.page.locator('.warning:not(:empty), #notice:visible').count(), 0);
    await animate.click();
    assert.equal(await ui.search(), '?preset=magma&quality=95');
  });

  it('keeps SVG at a wide size, and says when it leaves it', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=pebbles&size=1920x600');
    assert.match(await ui.snippet('URL'), /texture\.svg/);
    assert.ok(await ui.page.locator('#left-svg').isHidden());
    const { presets } = await fetchJson(`${ui.root}presets`);
    for (const { name } of presets.filter(({ format }) => format === 'svg')) {
      const { values } = await fetchJson(`${ui.root}explain?preset=${name}&size=1920x600`);
      assert.equal(values.format, 'svg', name);
    }
    await ui.go('?preset=pebbles&size=64&warp=0.2');
    assert.ok(await ui.page.getByText('No longer SVG').isVisible());
  });

  it('falls back on the colour that was typed, unless text would not read on it', async (t) => {
    const ui = await openPlayground(t, suite, '?size=8');
    const cases = {
      'preset=pebbles&color=0a2540': /background-color: #0a2540;/,
      'preset=lattice&color=312e81': /background-color: #312e81;/,
      'preset=glow&color=teal': /background-color: #008080;/,
      'preset=facets&colors=1d4ed8,312e81': /background-color: #1d4ed8;/,
      'preset=mesh&color=red&background=fef': /background-color: #ffeeff;/,
      'preset=facets&color=gold&legible=white': /background-color: #[0-9]/,
      'preset=mesh&color=red': /^background-image/,
    };
    for (const [query, expected] of Object.entries(cases)) {
      await ui.go(`?${query}&size=64`);
      assert.match(await ui.snippet('CSS'), expected);
    }
  });

  it('fills the stage with an endless texture, which is dragged or moved by keys', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=mosaic');
    const endless = ui.page.getByRole('switch', { name: 'Endless' });
    const stage = ui.page.locator('#stage');
    const [width, height] = await stage.evaluate((node) => [node.clientWidth, node.clientHeight]);
    await endless.click();
    const look = `preset=mosaic&size=${width}x${height}&tile=0&cell=61`;
    await ui.shows(look);
    assert.ok(await ui.radio('Cover').isChecked());
    assert.equal(await ui.page.locator('#fact-scale').innerText(), '100%');
    const { x, y } = await stage.boundingBox();
    await ui.page.mouse.move(x + 200, y + 200);
    await ui.page.mouse.down();
    await ui.page.mouse.move(x + 150, y + 230, { steps: 4 });
    await ui.page.mouse.up();
    await ui.shows(`${look}&x=50&y=-30`);
    await stage.press('ArrowRight');
    assert.equal(await ui.search(), `?${look}&x=82&y=-30`);
    await endless.click();
    assert.equal(await ui.search(), '?preset=mosaic');
  });
});
