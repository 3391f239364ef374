// Holds the playground's state and connects its parts.

import { readAddress, writeDesign, writeView } from './address.js';
import { loadCatalog, Problem, ROOT } from './api.js';
import { readColors } from './colors.js';
import { find } from './dom.js';
import { createForm } from './form.js';
import { createGallery } from './gallery.js';
import { createLoader } from './loader.js';
import { createPlane } from './plane.js';
import { Player } from './player.js';
import { createViewSwitches, showBusy, showDouble, showFacts, showNotice } from './preview.js';
import { createShare } from './share.js';
import { isLoop, urlsOf } from './snippets.js';

/** @import { View } from './address.js' */
/** @import { Catalog } from './api.js' */
/** @import { Design } from './design.js' */
/** @import { Loaded } from './loader.js' */

class Playground {
  /**
   * The texture on the stage, and what is known of it.
   * @type {{loaded: Loaded, mean?: string, svg?: string, double?: Loaded | Problem} | undefined}
   */
  shown;
  refused = false;
  /** @type {(() => void)[] | undefined} while a request is under way: who waits for its end */
  waiting = [];
  player = new Player();

  /** @param {Catalog} catalog */
  constructor(catalog) {
    this.state = readAddress(catalog);
    this.gallery = createGallery(catalog.presets, (name) =>
      this.setDesign(this.state.design.startingFrom(name), ''),
    );
    this.form = createForm(catalog.parameters, (name, value, settled, apart) => {
      const step = apart ? '' : name;
      this.setDesign(this.state.design.with(name, value), settled ? step : undefined);
    });
    this.showView = createViewSwitches((change) => this.setView(change));
    this.showPlane = createPlane(() => this.state.design, this.setDesign.bind(this));
    this.showShare = createShare(
      (copy) => this.setView({ copy }),
      () => new Promise((resolve) => (this.waiting ? this.waiting.push(resolve) : resolve())),
    );
    this.loader = createLoader({
      onWait: () => {
        this.waiting ??= [];
        showBusy(true);
      },
      onExplained: (design) => {
        this.state.design = design;
        if (design.answer?.changed.length) writeDesign(design, undefined);
        this.draw();
      },
      onImage: (loaded) => this.showImage(loaded),
      onDouble: (double) => this.showDouble(double),
      onDone: (problem) => this.report(problem),
    });
    addEventListener('popstate', () => {
      this.state = readAddress(catalog, this.state.design.answer);
      this.draw();
    });
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', this.loader.reload);
  }

  /** @param {Loaded} loaded */
  async showImage(loaded) {
    const svg = loaded.blob.type === 'image/svg+xml' ? await loaded.blob.text() : undefined;
    const behind = getComputedStyle(find('stage', HTMLElement)).backgroundColor;
    const reading = readColors(loaded.image, behind);
    this.shown = { loaded, mean: reading.mean, svg };
    showFacts(loaded, reading);
    const staged = this.player.show(loaded);
    this.draw();
    await staged;
  }

  /** A dense screen shows it, as it would on the user's page. @param {Loaded | Problem} double */
  showDouble(double) {
    if (this.shown) this.shown.double = double;
    showDouble(double);
    if (double instanceof Problem) return;
    if (devicePixelRatio > 1 && !isLoop(double.design)) this.player.show(double);
    else URL.revokeObjectURL(double.image.src);
  }

  /**
   * @param {Design} design
   * @param {string} [step] as for writeDesign; without it the address is left alone
   */
  setDesign(design, step) {
    this.state.design = design;
    this.draw();
    if (step !== undefined) writeDesign(design, step);
  }

  /** @param {Partial<View>} change */
  setView(change) {
    Object.assign(this.state.view, change);
    this.draw();
    writeView(this.state.view);
  }

  draw() {
    const { design, view } = this.state;
    this.gallery.show(design);
    this.form.show(design);
    // Copies of a window do not join, so it stands alone.
    this.showView(design.answer?.endless ? { ...view, layout: 'single' } : view);
    this.showPlane(design, this.shown?.loaded.design);
    const { loaded, mean, svg, double } = this.shown ?? {};
    const shipped = loaded?.design ?? design;
    const doubles = !(double instanceof Problem);
    const shipment = { design: shipped, urlOf: urlsOf(shipped, ROOT), doubles, mean, svg };
    this.showShare(shipment, view.copy, { refused: this.refused || !loaded, double });
    this.loader.want(design);
  }

  /** @param {Problem} [problem] what became of the latest request */
  report(problem) {
    const field = this.form.blame(problem);
    this.gallery.blame(problem);
    if (field) {
      const { name } = field.parameter;
      const text = `Not updated: there is a problem with ${name}.`;
      showNotice({ text, action: `Go to ${name}`, onAction: () => field.focus() });
    } else if (problem?.refused) {
      showNotice({ text: problem.message });
    } else {
      showNotice(
        problem && { text: problem.message, action: 'Try again', onAction: this.loader.reload },
      );
    }
    this.refused = problem !== undefined;
    this.draw();
    showBusy(false);
    this.waiting?.forEach((resolve) => resolve());
    this.waiting = undefined;
  }
}

try {
  const playground = new Playground(await loadCatalog());
  find('playground', HTMLElement).hidden = false;
  playground.draw();
} catch (error) {
  const failure = find('failure', HTMLElement);
  const cause = error instanceof Error ? error.message : '';
  failure.hidden = false;
  failure.textContent = `The playground could not start. ${cause} Reload the page to try again.`;
}
