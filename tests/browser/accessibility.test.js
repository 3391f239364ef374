// Screen readers, the keyboard, both colour schemes and a small phone.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import axe from 'axe-core';

import { useBrowser } from './support/browser.js';
import { openPlayground } from './support/playground.js';

const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

async function findings(page) {
  await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate(() => window.axe.run());
  assert.ok(passes.some(({ id }) => id === 'color-contrast'));
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

/** Presses Tab until `locator` has the focus. */
async function tabTo(page, locator) {
  for (let presses = 0; presses < 150; presses++) {
    await page.keyboard.press('Tab');
    if (await locator.evaluate((node) => node === document.activeElement)) return;
  }
  assert.fail(`Tab never reaches ${locator}`);
}

describe('access to the playground', () => {
  const suite = useBrowser();

  for (const colorScheme of ['light', 'dark']) {
    for (const [device, options] of Object.entries({ desktop: {}, phone: PHONE })) {
      it(`has no axe finding: ${colorScheme}, ${device}`, async (t) => {
        const ui = await openPlayground(t, suite, '', { colorScheme, ...options });
        assert.deepEqual(await findings(ui.page), []);
        await ui.go('?preset=lava&size=64&frames=2&tile=0&cell=20#layout=page&pair=1&stack=vite');
        await ui.unfold();
        await ui.type('octaves', '9');
        await ui.settle();
        assert.ok(await ui.page.locator('#notice').isVisible());
        await ui.page.evaluate(() => scrollTo(0, 0));
        assert.deepEqual(await findings(ui.page), []);
        // The help page is plain enough for one look at each scheme and each device.
        if ((colorScheme === 'light') === (device === 'phone')) return;
        await ui.page.goto(`${ui.root}assets/help.html`);
        await ui.page.locator('dt#seed').waitFor();
        assert.deepEqual(await findings(ui.page), []);
      });
    }
  }

  it('follows the colour scheme', async (t) => {
    const { page } = await openPlayground(t, suite, '?size=64');
    async function pageRed(colorScheme) {
      await page.emulateMedia({ colorScheme });
      const color = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      return Number(/\d+/.exec(color)[0]);
    }
    assert.ok((await pageRed('light')) > 200);
    assert.ok((await pageRed('dark')) < 50);
  });

  it('works by keyboard alone', async (t) => {
    const ui = await openPlayground(t, suite, '?preset=cracked-earth&size=64');
    const { page } = ui;
    await tabTo(page, ui.radio('Cracked earth'));
    await page.keyboard.press('ArrowRight');
    await ui.settle();
    await tabTo(page, ui.button('Copy'));
    await tabTo(page, ui.box('tile'));
    await page.keyboard.press('Space');
    await tabTo(page, page.locator('summary', { hasText: 'layout' }));
    await page.keyboard.press('Enter');
    await tabTo(page, page.locator('summary', { hasText: 'ramp' }));
    await page.keyboard.press('Enter');
    await tabTo(page, page.getByLabel('Position of stop 2'));
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    assert.equal(await page.locator(':focus').getAttribute('aria-label'), 'Colour of stop 2');
    await tabTo(page, ui.field('points').getByRole('slider'));
    await page.keyboard.press('ArrowRight');
    assert.equal(await page.locator(':focus').getAttribute('aria-valuetext'), '28');
    await tabTo(page, page.locator('summary', { hasText: 'sites' }));
    await page.keyboard.press('Enter');
    assert.ok(await ui.box('sites').isVisible());
    const colors = await ui.box('colors').inputValue();
    assert.match(colors, /@0\.31,/);
    await ui.shows(`preset=stone-path&size=64&tile=0&points=28&colors=${colors}`);
  });

  it('fits a 360-pixel phone, with the picture in sight while tuning', async (t) => {
    const ui = await openPlayground(t, suite, `?preset=obsidian&seed=${'W'.repeat(200)}`, PHONE);
    const stage = await ui.page.locator('#stage').boundingBox();
    assert.ok(stage.y + stage.height < 370, 'the picture comes first');
    for (const group of ['Materials', 'Backgrounds']) {
      await ui.radio(group).tap();
      const { scrollWidth, height } = await ui.page
        .locator('#gallery > :visible')
        .evaluate((node) => ({ scrollWidth: node.scrollWidth, height: node.offsetHeight }));
      assert.ok(scrollWidth <= 360 && height < 420, `${group}: ${scrollWidth} by ${height}`);
    }
    const tiles = await ui.page
      .locator('#stage .tiles')
      .evaluate((node) => getComputedStyle(node).backgroundSize);
    assert.equal(tiles, '512px 512px');
    await ui.radio('Single').tap();
    assert.equal(await ui.page.locator('#fact-scale').innerText(), '43%');
    await ui.unfold();
    const sticksOut = await ui.page.$$eval('body *', (nodes) =>
      nodes.filter((node) => node.getBoundingClientRect().right > 360).map((n) => n.outerHTML),
    );
    assert.deepEqual(sticksOut, []);
    assert.equal(await ui.page.evaluate(() => document.documentElement.scrollWidth), 360);
    await ui.radio('png').tap();
    const { y, height } = await ui.page.locator('#stage').boundingBox();
    assert.ok(y >= 0 && y + height < (await ui.radio('png').boundingBox()).y);
    assert.match(await ui.search(), /format=png/);
  });
});
