// Encodes RGBA as WebP.

import * as embedded from '../embedded/webp.js';
import { animateWebp } from './animation.js';
import { codecOf } from './emscripten.js';

export const start = codecOf(embedded, animateWebp);
