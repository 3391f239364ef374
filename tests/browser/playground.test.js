// Choosing and tuning a texture: presets, controls, the preview and the address.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from './support/browser.js';
import { fetchBytes, fetchJson, openPlayground } from './support/playground.js';

async function drag(page, locator, from, to) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  const along = (share) => [x + 8 + (width - 16) * share, y + height / 2];
  await page.mouse.move(...along(from));
  await page.mouse.down();
  await page.mouse.move(...along(to), { steps: 5 });
  await page.mouse.up();
}

describe('the playground', () => {
  const suite = useBrowser();

  it('leads from a preset to a line of CSS', async (t) => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const ui = await openPlayground(t, suite, '', { permissions });
    await ui.pick('Honeycomb');
    await ui.shows('preset=honeycomb');
    await ui.button('Shuffle').click();
    const seed = await ui.box('seed').inputValue();
    assert.notEqual(seed, '0');
    await ui.type('points', '30');
    const query = `preset=honeycomb&seed=${seed}&points=30`;
    await ui.shows(query);

    assert.equal(await ui.copy(), 'Copied to the clipboard.');
    const url = `${suite.celltex.url}texture.webp?${query}`;
    const [fallback, ...rest] = (
      await ui.page.evaluate(() => navigator.clipboard.readText())
    ).split('\n');
    assert.match(fallback, /^background-color: #[c-d].[89].[1-3].;$/);
    assert.deepEqual(rest, [
      'background-image: image-set(',
      `  url(${url}) 1x,`,
      `  url(${url}&dpr=2) 2x`,
      ');',
    ]);
  });

  it('lists each group in the order of /presets, with thumbnails in the colour', async (t) => {
    const { presets } = await fetchJson(`${suite.celltex.url}presets`);
    const ui = await openPlayground(t, suite, '?preset=lava&size=64');
    const titles = await ui.page.locator('#groups label').allTextContents();
    assert.deepEqual(titles, ['Heroes', 'Backgrounds', 'Materials', 'Patterns']);
    await ui.page.getByLabel('Pick colour 1').fill('#12805c');
    await ui.type('contrast', '-0.5');
    await ui.pick('Dots');
    await ui.shows('preset=dots&size=64&color=12805c&contrast=-0.5');
    const recoloured = ui.page.locator('#gallery img[src$="color=12805c&contrast=-0.5"]');
    await recoloured.nth(presets.length).waitFor({ state: 'attached' });
    const shown = await recoloured.evaluateAll(async (images) => {
      await Promise.all(images.map((image) => Object.assign(image, { loading: 'eager' }).decode()));
      return images.map(({ src }) => new URL(src).searchParams.get('preset') ?? '');
    });
    const grouped = titles.flatMap((title) => presets.filter(({ group }) => group === title));
    assert.deepEqual(shown, [...grouped.map(({ name }) => name), '']);
    assert.deepEqual(await ui.page.locator('#gallery > :visible').count(), 1);
  });

  it('has a control for every parameter, and shows only a few at first', async (t) => {
    const { components } = await fetchJson(`${suite.celltex.url}openapi.json`);
    const parameters = Object.values(components.parameters).filter(({ name }) => name !== 'preset');
    const ui = await openPlayground(t, suite);
    const names = (fields) => fields.map(({ dataset }) => dataset.name);
    const first = await ui.page.locator('.field:visible').evaluateAll(names);
    assert.deepEqual(first, ['color', 'contrast', 'seed', 'size', 'tile']);
    for (const summary of await ui.page.locator('.group:not([open]) > summary').elementHandles()) {
      await summary.click();
    }
    assert.equal(await ui.page.locator('.field').count(), parameters.length);
    for (const { name, 'x-rare': rare } of parameters) {
      assert.equal(await ui.box(name).isVisible(), !rare, name);
    }
    assert.equal(
      await ui.field('mode').locator('img').count(),
      components.parameters.mode.schema.enum.length,
    );
  });

  it('ends no click on a choice in an error', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=porcelain&size=48&stroke=red&radius=3');
    await ui.unfold();
    const clicks = [
      'cells',
      'edge',
      'manhattan',
      'edge',
      '16',
      'webp',
      '16',
      'svg',
      'relief',
      'svg',
      'ao',
      'hex',
    ];
    for (const choice of clicks) {
      await ui.radio(choice).click();
      await ui.settle();
      assert.equal(await ui.page.locator('.error:not(:empty), #notice:visible').count(), 0, choice);
      assert.ok(await ui.radio(choice).isChecked(), choice);
    }
    const address = await ui.search();
    assert.equal((await fetch(`${suite.celltex.url}texture${address}`)).status, 200);
    await ui.shows(address.slice(1));
  });

  it('offers a parameter that it has never heard of', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=pebbles');
    const description = await fetchJson(`${suite.celltex.url}openapi.json`);
    const { parameters } = description.components;
    parameters.shine = { ...parameters.warp, name: 'shine', 'x-group': 'Finish' };
    await ui.page.route('**/openapi.json', (route) => route.fulfill({ json: description }));
    await ui.page.reload();
    await ui.page.getByText('Finish').click();
    await ui.page.getByRole('slider', { name: 'Shine' }).press('End');
    assert.equal(await ui.search(), '?preset=pebbles&shine=1');
  });

  it('sends the value of each kind of control', async (t) => {
    const ui = await openPlayground(t, suite, '?size=64');
    await ui.unfold();
    await ui.radio('product').click();
    await ui.box('invert').click();
    await drag(ui.page, ui.field('warp').getByRole('slider'), 0, 1);
    await ui.page.getByRole('slider', { name: 'Low level' }).press('ArrowRight');
    await ui.type('sites', '0.1, 0.2, 0.70, 0.6');
    await ui.type('width', '96');
    await ui.shows('size=96x64&mode=product&invert&warp=1&levels=0.01,1&sites=.1,.2,.7,.6');
    assert.equal(await ui.box('size').inputValue(), '96x64');
    await ui.radio('256').click();
    await ui.button('Reset sites').click();
    await ui.shows('size=256&mode=product&invert&warp=1&levels=0.01,1');
  });

  it('leaves text alone while it is being typed', async (t) => {
    const ui = await openPlayground(t, suite, '?size=64');
    await ui.unfold();
    await ui.box('warp').fill('');
    await ui.box('warp').pressSequentially('0.05');
    await ui.box('seed').fill('');
    await ui.box('seed').pressSequentially('two words');
    await ui.shows('size=64&warp=0.05&seed=two+words');
  });

  it('says when a control has no effect', async (t) => {
    const ui = await openPlayground(t, suite, '?size=64');
    await ui.unfold();
    assert.match(await ui.field('jitter').innerText(), /No effect unless layout is grid or hex/);
    await ui.radio('hex').click();
    await ui.settle();
    assert.doesNotMatch(await ui.field('jitter').innerText(), /No effect/);
  });

  it('keeps seed, size and format when the preset changes', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=lava&seed=5&size=64&warp=0&format=webp');
    await ui.pick('Giraffe');
    assert.equal(await ui.search(), '?preset=giraffe&seed=5&size=64&format=webp');
  });

  it('adds, colours, moves and removes colour stops', async (t) => {
    const ui = await openPlayground(t, suite, '?size=64&colors=red,blue');
    await ui.unfold();
    const colors = () => ui.box('colors').inputValue();
    await ui.button('Add a stop').click();
    assert.equal(await colors(), 'f00,800080,00f');
    await ui.page.getByLabel('Colour of stop 2').fill('#00ff00');
    await drag(ui.page, ui.page.getByLabel('Position of stop 2'), 0.5, 0.25);
    assert.equal(await ui.search(), '?size=64&colors=f00,0f0@0.25,00f');
    await ui.page.getByLabel('Opacity of stop 2').press('Home');
    await ui.shows('size=64&colors=red,0f00@0.25,blue');
    await drag(ui.page, ui.page.getByLabel('Position of stop 1'), 0, 0.9);
    assert.equal(await ui.search(), '?size=64&colors=f00@0.25,0f00@0.25,00f');
    await ui.page.getByLabel('Position of stop 2').press('Delete');
    assert.equal(await colors(), 'f00@0.25,00f');
    assert.ok(await ui.button('Remove the stop').isDisabled());
    await ui.page.locator('.gradient').click({ position: { x: 1, y: 5 } });
    assert.equal(await colors(), 'f00,f00@0.25,00f');
  });

  it('shows the size, the bytes at both densities and the render time', async (t) => {
    const query = 'seed=facts&size=120x80';
    const ui = await openPlayground(t, suite, `?${query}`);
    const [one, two] = await Promise.all(
      [1, 2].map((dpr) => fetchBytes(`${suite.celltex.url}texture.webp?${query}&dpr=${dpr}`)),
    );
    const kB = ({ length }) => `${(length / 1000).toFixed(1)} kB`;
    const facts = await ui.page.locator('.facts dd:visible').allTextContents();
    assert.match(facts.pop(), /^[\d.]+ ms$/);
    assert.deepEqual(facts, ['120 × 80', '100%', `${kB(one)} WebP`, kB(two)]);
    const second = await openPlayground(t, suite, `?${query}`);
    assert.equal(await second.page.locator('#fact-time').textContent(), 'cached');

    await ui.go('?preset=pebbles');
    const svg = await fetch(`${ui.root}texture.svg?preset=pebbles`);
    const sent = { length: Number(svg.headers.get('Content-Length')) };
    assert.ok(sent.length < (await svg.text()).length / 2);
    assert.equal(await ui.page.locator('#fact-bytes').innerText(), `${kB(sent)} SVG, gzipped`);
    await ui.go(`?${query}&format=jpeg`);
    assert.match(await ui.page.locator('#fact-bytes').innerText(), /kB JPEG$/);
    assert.match(await ui.snippet('curl'), /-o texture\.jpg '.*\/texture\.jpg\?/);
  });

  it('starts a loop paused under reduced motion, and scrubs and plays it', async (t) => {
    const look = 'preset=lava&size=48';
    const ui = await openPlayground(t, suite, `?${look}`);
    assert.ok(await ui.page.locator('#transport').isHidden());
    await ui.page.getByRole('switch', { name: 'Animate' }).click();
    const moving = `${look}&motion=0.25&quality=60`;
    await ui.shows(moving);
    const isLoop = () =>
      ui.page.evaluate(() => /^\d+ \/ 36$/.test(document.querySelector('#frame').textContent));
    assert.ok(await isLoop());
    const still = await ui.page.locator('#stage .picture').getAttribute('src');
    await ui.page.getByRole('slider', { name: 'Frame', exact: true }).fill('9');
    await ui.page.locator(`#stage .picture:not([src="${still}"])`).waitFor();
    await ui.shows(`${moving}&time=0.25`);

    await ui.button('Play').click();
    const stage = ui.page.locator('#stage');
    const first = await stage.screenshot();
    for (let looks = 0; first.equals(await stage.screenshot()); looks++) assert.ok(looks < 300);
    await ui.button('Pause').click();
    assert.match(await ui.snippet('CSS'), /@media \(prefers-reduced-motion: reduce\)/);

    const lively = await openPlayground(t, suite, `?${look}&frames=2`, {
      reducedMotion: 'no-preference',
    });
    assert.ok(await lively.button('Pause').isVisible());
  });

  it('leads to help that explains every parameter', async (t) => {
    const { components } = await fetchJson(`${suite.celltex.url}openapi.json`);
    const { page } = await openPlayground(t, suite);
    await page.getByRole('link', { name: 'Help' }).click();
    await page.locator('dt#seed').waitFor();
    const text = await page.locator('main').innerText();
    for (const { description } of Object.values(components.parameters))
      assert.ok(text.includes(description));
  });

  it('previews tiled, single, or as a page whose text stands out', async (t) => {
    const ui = await openPlayground(t, suite, '?size=64&tile=1&colors=008,008&format=png');
    const blank = await suite.newPage(t);
    async function isNavyAt(across, down) {
      const { x, y, width, height } = await ui.page.locator('#stage').boundingBox();
      const clip = { x: x + width * across, y: y + height * down, width: 2, height: 2 };
      const pixels = await pixelsOf(blank, await ui.page.screenshot({ clip }));
      return pixels.slice(0, 3).join() === '0,0,136';
    }
    assert.deepEqual([await isNavyAt(0.5, 0.5), await isNavyAt(0.1, 0.1)], [true, true]);
    await ui.radio('Single').click();
    assert.deepEqual([await isNavyAt(0.5, 0.5), await isNavyAt(0.1, 0.1)], [true, false]);

    const sample = ui.page.locator('#stage .sample');
    const ink = () => sample.evaluate((node) => getComputedStyle(node).color);
    assert.ok(await sample.isHidden());
    await ui.radio('Page').click();
    assert.ok(await sample.isVisible());
    assert.equal(await ink(), 'rgb(255, 255, 255)');
    const badge = ui.page.locator('#stage .legibility');
    assert.match(await badge.innerText(), /15\.4:1$/);
    await ui.button('Reset your colours').click();
    await ui.pick('Porcelain');
    await ui.settle();
    assert.equal(await ink(), 'rgb(17, 17, 17)');
    await ui.pick('Lava');
    await ui.settle();
    assert.match(await badge.innerText(), /1\.\d:1, needs 4\.5/);
  });

  it('puts an error beside the control at fault, and keeps the picture', async (t) => {
    const ui = await openPlayground(t, suite, '?size=64');
    await ui.type('points', '0');
    await ui.shows('size=64');
    const { detail } = await (await fetch(`${suite.celltex.url}texture?points=0`)).json();
    assert.equal(await ui.field('points').getByRole('alert').textContent(), detail);
    assert.equal(await ui.box('points').getAttribute('aria-invalid'), 'true');
    assert.ok(await ui.button('Copy').isDisabled());
    await ui.type('points', '9');
    await ui.shows('size=64&points=9');
    assert.equal(await ui.page.locator('.error:not(:empty), #notice:visible').count(), 0);
    assert.ok(await ui.button('Copy').isEnabled());
  });

  it('unfolds a rare control that is at fault, and leads to it', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=lava&octaves=9');
    assert.match(await ui.field('octaves').getByRole('alert').innerText(), /from 1 to 5/);
    await ui.button('Go to octaves').click();
    assert.equal(await ui.page.evaluate(() => document.activeElement.value), '9');
  });

  it('explains an unknown preset in the address', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=lavva');
    assert.match(await ui.page.locator('#preset-error').innerText(), /Did you mean lava/);
  });

  it('keeps its state in the address, for Back, Forward and sharing', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=mosaic&size=64');
    await ui.unfold();
    await ui.type('seed', 'a&b');
    await drag(ui.page, ui.field('warp').getByRole('slider'), 0, 1);
    await ui.radio('Single').click();
    const shared = await openPlayground(t, suite, ui.page.url().slice(suite.celltex.url.length));
    await shared.shows('preset=mosaic&size=64&seed=a%26b&warp=1');
    assert.ok(await shared.radio('Single').isChecked());

    async function travel(steps) {
      await ui.page.evaluate(async (count) => {
        history.go(count);
        await new Promise((arrived) => addEventListener('popstate', arrived, { once: true }));
      }, steps);
    }
    await travel(-1);
    await ui.shows('preset=mosaic&size=64&seed=a%26b');
    await travel(-1);
    await ui.shows('preset=mosaic&size=64');
    assert.equal(await ui.box('seed').inputValue(), '0');
    await travel(2);
    await ui.shows('preset=mosaic&size=64&seed=a%26b&warp=1');
  });

  it('remembers a texture that is all defaults', async (t) => {
    const ui = await openPlayground(t, suite);
    await ui.pick('Plain');
    await ui.settle();
    await ui.button('Reset tile').click();
    await ui.page.reload();
    await ui.shows('');
  });

  it('shows HTML in a value as text', async (t) => {
    const html = '"><img id=planted src=x><script>document.title=1</script>';
    const ui = await openPlayground(t, suite, `?seed=${encodeURIComponent(html)}`);
    await ui.shows(`seed=${encodeURIComponent(html)}`);
    assert.equal(await ui.box('seed').inputValue(), html);
    await ui.type('size', '"><b id=planted>');
    await ui.settle();
    assert.match(await ui.field('size').getByRole('alert').innerText(), /<b id=planted>/);
    for (const form of ['CSS', 'URL', '<img>', 'Tailwind', 'Command', 'JSON', 'curl']) {
      await ui.snippet(form);
      assert.equal(await ui.page.locator('#planted, body script').count(), 0);
    }
  });

  it('is served under a policy that stops inline script', async (t) => {
    const page = await suite.newPage(t);
    await page.goto(suite.celltex.url);
    await page.evaluate(() => {
      const textContent = 'window.ran = true';
      document.body.append(Object.assign(document.createElement('script'), { textContent }));
    });
    assert.equal(await page.evaluate(() => window.ran), undefined);
  });
});
