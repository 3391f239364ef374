import type { Plugin } from 'vite';

export interface ViteOptions {
  /** Where the site will stand, such as "https://example.com". It makes og:image absolute. */
  origin?: string;
  /** Production answers `/texture…` too, so a URL computed at run time needs no warning. */
  served?: boolean;
}

/**
 * In development, answers `/texture…`. In a build, turns each such URL in styles, pages, scripts
 * and components, and each `import url from 'celltex:preset=lava'`, into a hashed asset.
 */
export default function celltex(options?: ViteOptions): Plugin[];
