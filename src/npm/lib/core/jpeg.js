// Encodes RGBA as JPEG, with MozJPEG, which is built on libjpeg-turbo.

import * as embedded from '../embedded/jpeg.js';
import { codecOf } from './emscripten.js';

export const start = codecOf(embedded);
