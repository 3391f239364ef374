// Every option of the 1.1.0 package, in each of its spellings and types, and every keyword.

import type { Options } from 'celltex';

const each = <Name extends keyof Options>(name: Name, values: Options[Name][], more?: Options) =>
  values.map((value): Options => ({ ...more, [name]: value }));

const GIVEN: Options[] = [
  ...each('preset', [
    'lava', 'stone-path', 'water-caustics', 'stained-glass', 'honeycomb', 'scales', 'spider-web',
    'cracked-earth', 'giraffe', 'leather', 'tissue', 'mosaic', 'hull', 'hammered-copper',
    'porcelain', 'obsidian', 'mesh', 'hexagons', 'pebbles', 'facets', 'bubbles', 'origami', 'wash',
    'dots', 'ripples', 'glow', 'flagstone', 'cobbles', 'lakebed', 'magma', 'crocodile', 'terrazzo',
    'marble', 'ice', 'glaze',
  ], { size: 96 }),
  ...each('seed', ['text', 7, 2n ** 63n, null, undefined]),
  ...each('size', [20, '20x10', [10, 20]]),
  ...each('tile', [true, false, 0, 1]),
  ...each('layout', ['random', 'even', 'grid', 'hex']),
  ...each('sites', [
    '0.1,0.2,0.7,0.9', [[0.1, 0.2], [0.7, 0.9]], [0.1, 0.2, 0.7, 0.9],
    Float32Array.of(0.25, 0.5, 0.75, 1), Float64Array.of(0.1, 0.2, 0.7, 0.9),
  ]),
  ...each('mode', [
    'squared', 'inverted', 'distance', 'difference', 'product', 'second', 'sum', 'ratio', 'edge',
    'cells',
  ]),
  ...each('metric', ['euclidean', 'manhattan', 'chebyshev']),
  ...each('combine', ['add', 'min'], { octaves: 2, gain: 0.7 }),
  ...each('colors', ['red,blue', ['#f00', 'rgb(0 0 255 / 50%)']]),
  ...each('levels', ['0.2,0.8', [0.1, 0.6]]),
  ...each('map', ['color', 'normal', 'relief', 'height', 'ao', 'roughness']),
  ...each('normal', ['opengl', 'directx'], { map: 'normal', strength: 2 }),
  ...each('format', ['png', 'webp']),
  ...each('depth', [8, '8', 16, '16']),
  ...each('compress', ['fast', 'small']),
  { size: null, width: 20, height: 10, dpr: 2 },
  { size: null, w: 10, h: 20 },
  { points: 9, layout: 'grid', jitter: 0.3 },
  { cell: 8, x: -5, y: 300 },
  { stretch: 2, smooth: 0.3, warp: 0.4 },
  { color: 'teal', contrast: 0.5, opacity: 0.5 },
  { colour: '0a2540' },
  { colours: ['teal', 'gold'], invert: true, tint: 0.5, bias: 0.3, dither: true },
  { mode: 'cells', points: 5, stroke: 'red', stroke_width: 2, radius: 0.5 },
  { mode: 'cells', points: 5, stroke: 'red', strokeWidth: 3 },
  { map: 'relief', grain: 0.4, vary: 0.4, shadow: 0.4, gloss: 0.4, light: 90 },
  { time: 0.25, motion: 0.3, samples: 2 },
  { format: 'webp', quality: 100 },
  { fm: 'webp', q: 100 },
];

export const OPTIONS = GIVEN.map((options): Options => ({ size: 24, ...options }));

/** These have no pixels of their own. */
export const FILES: Options[] = [
  { preset: 'mesh', size: 90, format: 'svg' },
  { size: 8, frames: 3, duration: 2 },
  { size: 8, frames: 3, format: 'webp' },
];
