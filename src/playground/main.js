// Holds the playground's state and connects its parts.

import { readAddress, writeDesign, writeView } from './address.js';
import { loadCatalog } from './api.js';
import { find } from './dom.js';
import { createForm } from './form.js';
import { createGallery } from './gallery.js';
import { createLoader } from './loader.js';
import { createViewSwitches, showBusy, showImage, showNotice } from './preview.js';
import { createShare } from './share.js';

/** @import { View } from './address.js' */
/** @import { Catalog, Problem } from './api.js' */
/** @import { Design } from './design.js' */

class Playground {
  /** What the server last said of the design. */
  verdict = { refused: false, doubles: true };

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
    this.showShare = createShare((copy) => this.setView({ copy }));
    this.loader = createLoader({
      onWait: () => showBusy(true),
      onImage: (loaded) => {
        this.verdict.doubles = loaded.doubles;
        showImage(loaded);
      },
      onDone: (problem) => this.report(problem),
    });
    addEventListener('popstate', () => {
      this.state = readAddress(catalog);
      this.draw();
    });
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
    this.showView(view);
    this.showShare(design, view.copy, this.verdict);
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
    this.verdict.refused = problem?.refused ?? false;
    this.draw();
    showBusy(false);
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
