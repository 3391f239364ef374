// docs/stacks.md against the projects that the other tests run. A comment names each block's file.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';

const textOf = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const PAGE = textOf('../../docs/stacks.md');

describe('docs/stacks.md', () => {
  it('shows only files that the tests run', () => {
    const blocks = [...PAGE.matchAll(/^( *)<!-- (\S+) -->\n *```\w+\n([^]*?)^ *```$/gm)];
    assert.equal(blocks.length, PAGE.match(/```\w/g).length, 'A block names no file.');
    for (const [, indent, path, code] of blocks) {
      const file = textOf(`stacks/${path}`);
      const expected = path.endsWith('package.json') ? `${/"build": ".*"/.exec(file)}\n` : file;
      assert.equal(code.replace(new RegExp(`^${indent}`, 'gm'), ''), expected, path);
    }
  });

  it('sets each stack up in three steps at most', () => {
    const sections = PAGE.split(/^## /m);
    for (const stack of ['Vite', 'Astro', 'SvelteKit', 'Next.js', 'webpack', 'Hugo', 'Hono']) {
      const found = sections.filter((section) => section.startsWith(stack));
      const steps = found.map((section) => section.match(/^\d+\. /gm).length);
      assert.ok(steps.length > 0 && Math.max(...steps) <= 3, `${stack}: ${steps}`);
    }
  });
});
