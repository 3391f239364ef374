import type { Plugin } from 'vite';

/**
 * In development, answers `/texture…`. In a build, turns each such URL in CSS and HTML, and each
 * `import url from 'celltex:preset=lava'`, into a hashed asset.
 */
export default function celltex(): Plugin[];
