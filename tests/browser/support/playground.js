// The playground as a test drives it.

import assert from 'node:assert/strict';

const DESKTOP = { width: 1440, height: 900 };

class Playground {
  /** Script errors and breaches of the Content-Security-Policy. */
  faults = [];

  constructor(page, root) {
    this.page = page;
    this.root = root;
    page.on('pageerror', (error) => this.faults.push(error.message));
    page.on('console', (message) => {
      if (/Content.Security.Policy/.test(message.text())) this.faults.push(message.text());
    });
  }

  field = (name) => this.page.locator(`.field[data-name="${name}"]`);
  box = (name) => this.page.locator(`#parameter-${name}`);
  radio = (name) => this.page.getByRole('radio', { name, exact: true });
  button = (name) => this.page.getByRole('button', { name, exact: true });
  search = () => this.page.evaluate(() => location.search);
  /** The preview's pixels, as a data: URL. */
  shown = () => this.page.locator('#stage .picture').evaluate(imageAsData);

  /** Waits until the latest request has its answer. */
  async settle() {
    await this.page.locator('#preview[aria-busy="false"]').waitFor();
    assert.deepEqual(this.faults, []);
  }

  /** Goes to an address below the root, and waits for its texture. */
  async open(address) {
    // Where only the part after "#" changes, there is no response, and nothing has loaded.
    if (!(await this.page.goto(this.root + address))) await this.page.reload();
    await this.settle();
  }

  /** The same as Back or Forward would, which takes a third of the time of a new page. */
  async go(address) {
    await this.page.evaluate((url) => {
      history.pushState(null, '', url);
      dispatchEvent(new PopStateEvent('popstate'));
    }, this.root + address);
    await this.settle();
  }

  /** Clicks a preset, after its group. */
  async pick(title) {
    const preset = this.page.getByRole('radio', { name: title, exact: true, includeHidden: true });
    await this.radio(await preset.evaluate((node) => node.closest('.gallery').ariaLabel)).click();
    await preset.click();
  }

  async type(name, text) {
    if (!(await this.box(name).isVisible())) await this.unfold();
    await this.box(name).fill(text);
    await this.box(name).blur();
  }

  async unfold() {
    await this.page.$$eval('details', (folds) => folds.forEach((fold) => (fold.open = true)));
  }

  async snippet(form) {
    await this.settle();
    await this.radio(form).click();
    return this.page.locator('#snippet').textContent();
  }

  /** Presses Copy and returns what is announced, however soon that fades. */
  async copy() {
    const heard = await this.page.locator('#copy-status').evaluateHandle((status) => ({
      text: new Promise((resolve) => {
        const observer = new MutationObserver(() => resolve(status.textContent));
        observer.observe(status, { childList: true });
      }),
    }));
    await this.button('Copy').click();
    return heard.evaluate(({ text }) => text);
  }

  /** Asserts that the preview comes to show the server's `query`, in its lightest format. */
  async shows(query) {
    await this.settle();
    const { format } = (await fetchJson(`${this.root}explain?${query}`)).values;
    const expected = await this.page.evaluateHandle(
      (src) => Object.assign(new Image(), { src }),
      `${this.root}texture.${format}?${query}`,
    );
    const same = (await this.shown()) === (await expected.evaluate(imageAsData));
    assert.ok(same, `The preview is not ${query}; the address is ${this.page.url()}`);
  }
}

/** For each suite, a page that no test is using. A new one costs more than most tests do. */
const idlePages = new WeakMap();

async function borrowPage(t, suite) {
  const idle = idlePages.get(suite);
  idlePages.delete(suite);
  const page = idle ?? (await suite.newPage({ after() {} }, { viewport: DESKTOP }));
  t.after(async () => {
    for (const event of ['pageerror', 'console', 'request']) page.removeAllListeners(event);
    await page.unrouteAll();
    await page.setViewportSize(DESKTOP);
    await page.emulateMedia({ colorScheme: 'light' });
    await idlePages.get(suite)?.context().close();
    idlePages.set(suite, page);
  });
  return page;
}

/**
 * Opens the playground, at `options.root` if given, and waits for its first texture. Other options
 * are for the browser's context, and give a page with a profile of its own.
 */
export async function openPlayground(t, suite, address = '', options = {}) {
  const { root = suite.celltex.url, ...context } = options;
  const isUsual = Object.keys(context).length === 0;
  const page = await (isUsual ? borrowPage(t, suite) : suite.newPage(t, context));
  const playground = new Playground(page, root);
  await playground.open(address);
  return playground;
}

async function imageAsData(image) {
  await image.decode();
  const canvas = document.createElement('canvas');
  Object.assign(canvas, { width: image.naturalWidth, height: image.naturalHeight });
  canvas.getContext('2d').drawImage(image, 0, 0);
  return canvas.toDataURL();
}

export async function fetchBytes(url) {
  const response = await fetch(url);
  assert.equal(response.status, 200, url);
  return Buffer.from(await response.arrayBuffer());
}

export async function fetchJson(url) {
  return JSON.parse(await fetchBytes(url));
}
