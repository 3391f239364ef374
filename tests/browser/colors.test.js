// Colours mean to celltex what they mean to Chromium.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { pixelsOf, useBrowser } from './support/browser.js';

/** Seeded numbers from `low` to `high`, with up to three decimals. */
function numbers() {
  let state = 7;
  return (low, high) => {
    state = (state * 48271) % 2147483647;
    return +(low + ((high - low) * state) / 2147483647).toFixed(3);
  };
}

function colours() {
  const n = numbers();
  const forms = [
    () => `rgb(${n(-20, 280)}, ${n(0, 255)}, ${n(0, 255)})`,
    () => `rgb(${n(0, 100)}% none ${n(0, 255)})`,
    () => `hsl(${n(-400, 400)}, ${n(0, 100)}%, ${n(0, 100)}%)`,
    () => `hsl(${n(0, 1)}turn ${n(0, 100)} ${n(0, 100)})`,
    () => `hwb(${n(0, 7)}rad ${n(0, 70)}% ${n(0, 70)}%)`,
    () => `lab(${n(0, 100)} ${n(-60, 60)} ${n(-50, 50)}%)`,
    () => `lch(${n(0, 100)}% ${n(0, 60)} ${n(0, 400)}grad)`,
    () => `oklab(${n(0, 1)} ${n(-40, 40)}% ${n(-0.15, 0.15)})`,
    () => `oklch(${n(0, 100)}% ${n(0, 0.25)} ${n(0, 360)}deg)`,
  ];
  return Array.from({ length: 15 }).flatMap(() => forms.map((form) => form()));
}

const PREDEFINED = [
  ...['srgb', 'srgb-linear', 'display-p3', 'display-p3-linear', 'a98-rgb', 'prophoto-rgb'],
  ...['rec2020', 'xyz', 'xyz-d50', 'xyz-d65'],
];
const POLAR = ['hsl', 'hwb', 'lch', 'oklch'].flatMap((space) =>
  ['shorter', 'longer', 'increasing', 'decreasing'].map((way) => `${space} ${way} hue`),
);

function predefined() {
  const n = numbers();
  return Array.from({ length: 5 }).flatMap(() =>
    PREDEFINED.map((space) => `color(${space} ${n(0.2, 0.7)} ${n(25, 60)}% ${n(0.1, 0.8)})`),
  );
}

function mixes() {
  const n = numbers();
  const rgb = () => `rgb(${n(0, 255)} ${n(0, 255)} ${n(0, 255)}`;
  const pairs = [
    () => `${rgb()}), ${rgb()})`,
    () => `${rgb()}) ${n(0, 100)}%, white`,
    () => `black, ${n(0, 100)}% oklch(0.7 0.1 ${n(0, 360)})`,
    () => `${rgb()} / ${n(0.5, 1)}) ${n(30, 80)}%, hsl(${n(0, 360)} 60% 50%) ${n(30, 80)}%`,
    () => `color(display-p3 ${n(0, 1)} 0.6 0.4) ${n(40, 90)}%, transparent`,
    () => `lab(60 20 ${n(-40, 40)}), color-mix(in srgb, gold ${n(0, 100)}%, teal)`,
  ];
  return [
    ...[...PREDEFINED, 'lab', 'oklab', ...POLAR].flatMap((method) =>
      pairs.map((pair) => `color-mix(in ${method}, ${pair()})`),
    ),
    ...['srgb', 'hsl', 'lab', 'oklab', 'rec2020'].flatMap((space) =>
      ['rec2020 0 1 0.2', 'prophoto-rgb 0 0.1 1', 'srgb -0.4 0.5 1.2'].map(
        (unseen) => `color-mix(in ${space}, color(${unseen}) 35%, silver)`,
      ),
    ),
    'color-mix(navy, gold)',
    'color-mix(in hsl, red, cyan)',
    'color-mix(in hsl, cyan, red)',
    'color-mix(in hsl longer hue, red, red)',
    'color-mix(in oklch, oklch(0.7 0.1 none), hsl(200 50% 40% / none))',
    'color-mix(in oklch, hsl(none 50% 40%), gold)',
    'color-mix(in xyz, rgb(none 90 200), teal)',
  ];
}

/** What is typed for celltex, and the CSS that it stands for. */
const LOOSE = [
  ['222.2 84% 4.9%', 'hsl(222.2 84% 4.9%)'],
  ['203 213 225 / 60%', 'rgb(203 213 225 / 60%)'],
  ['oklch(62%_0.2_260)', 'oklch(62% 0.2 260)'],
  ['color-mix(in_oklab,navy_30%,white);', 'color-mix(in oklab, navy 30%, white)'],
];

const premultiplied = ([r, g, b, a]) => [...[r, g, b].map((v) => Math.round((v * a) / 255)), a];
const distance = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

describe('CSS colours', () => {
  const suite = useBrowser();
  const address = (query) => `${suite.celltex.url}texture?${new URLSearchParams(query)}`;

  it('come out as Chromium draws them', async (t) => {
    const cases = [...[...colours(), ...predefined(), ...mixes()].map((c) => [c, c]), ...LOOSE];
    const page = await suite.newPage(t);
    await page.goto(`${suite.celltex.url}healthz`);
    const drawn = await page.evaluate((list) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      return list.map(([, colour]) => {
        if (!CSS.supports('color', colour)) throw new Error(`${colour} is not CSS`);
        context.reset();
        context.fillStyle = colour;
        context.fillRect(0, 0, 1, 1);
        return [...context.getImageData(0, 0, 1, 1).data];
      });
    }, cases);
    const ours = await Promise.all(
      cases.map(([color]) => pixelsOf(page, address({ size: 1, color, contrast: 0 }), 4)),
    );
    const astray = cases
      .map(([color], i) => `${color}: ${ours[i]} against ${drawn[i]}`)
      .filter((_, i) => distance(premultiplied(ours[i]), premultiplied(drawn[i])) > 1);
    assert.deepEqual(astray, []);
  });

  it('blend as in a pasted gradient', async (t) => {
    const colors = 'linear-gradient(to right, red -20%, hsl(90 50% 50%) 30% 45%, navy, gold 130%)';
    const page = await suite.newPage(t);
    await page.setContent(`<body style="margin: 0; width: 256px; height: 9px">
      <div style="height: 9px; background: ${colors}"></div>`);
    const clip = { x: 0, y: 4, width: 256, height: 1 };
    const drawn = await pixelsOf(page, await page.screenshot({ clip }), 1024);
    // The distance from the left edge, which rises evenly from 0 to 1.
    const query = { size: '256x1', sites: '0,0.5', mode: 'distance', colors };
    const ours = await pixelsOf(page, address(query), 1024);
    assert.ok(distance(ours, drawn) <= 3, `${distance(ours, drawn)} levels`);
  });
});
