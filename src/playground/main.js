// Holds the playground's state and connects its parts.

import { readAddress, writeDesign, writeView } from './address.js';
import { explain, loadCatalog, Problem } from './api.js';
import { withBrand, withPreset } from './brand.js';
import { find } from './dom.js';
import { createForm } from './form.js';
import { createGallery } from './gallery.js';
import { loadDecoded, Loader } from './loader.js';
import { isLoop, lightLoop, LOOP_NAMES, STILL } from './loop.js';
import { schemeOf, twinOf } from './pair.js';
import { createPlane, isWindow } from './plane.js';
import { Player } from './player.js';
import * as preview from './preview.js';
import { createShare } from './share.js';
import { Stage } from './stage.js';

/** @import { View } from './address.js' */
/** @import { Catalog } from './api.js' */
/** @import { Reading } from './colors.js' */
/** @import { Design } from './design.js' */
/** @import { Loaded } from './loader.js' */
/** @import { Picture } from './snippets.js' */

class Playground {
  /**
   * What is on the stages: one picture, or a pair with the user's own design first.
   * @type {{pictures: Picture[], double?: Loaded | Problem}}
   */
  shown = { pictures: [] };
  refused = false;
  /** @type {(() => void)[] | undefined} while a request is under way: who waits for its end */
  waiting = [];
  /** @type {Design | undefined} as it was before Animate */
  atRest;
  stage = new Stage('stage', (reading) => this.makeLegible(reading));
  twinStage = new Stage('twin', () => this.stage.reading && this.makeLegible(this.stage.reading));
  player = new Player(this.stage);
  animate = find('animate', HTMLInputElement);
  loader = new Loader({
    onWait: () => {
      this.waiting ??= [];
      preview.showBusy(true);
    },
    onExplained: (design, refined) => {
      this.state.design = design;
      if (refined || design.answer?.changed.length) writeDesign(design, refined ? '' : undefined);
      this.animate.checked = isLoop(design);
      this.draw();
    },
    onImage: (loaded, signal) => this.showImage(loaded, signal),
    onDouble: (double) => this.showDouble(double),
    onDone: (problem) => this.report(problem),
  });

  /** @param {Catalog} catalog */
  constructor(catalog) {
    this.state = readAddress(catalog);
    this.gallery = createGallery(catalog.presets, (name) => this.setPreset(name));
    this.form = createForm(catalog.parameters, (name, value, settled, apart) => {
      const step = apart ? '' : name;
      this.setDesign(this.edited(name, value), settled ? step : undefined);
    });
    this.showView = preview.createViewSwitches([this.stage, this.twinStage], (change) =>
      this.setView(change),
    );
    this.showPlane = createPlane(this.stage, () => this.state.design, this.setDesign.bind(this));
    this.showShare = createShare(
      (change) => this.setView(change),
      () => new Promise((resolve) => (this.waiting ? this.waiting.push(resolve) : resolve())),
    );
    this.animate.addEventListener('change', () => this.setMoving(this.animate.checked));
    addEventListener('popstate', () => {
      this.state = readAddress(catalog, this.state.design.answer);
      this.loader.refine();
      this.draw();
    });
    const scheme = matchMedia('(prefers-color-scheme: dark)');
    scheme.addEventListener('change', () => this.loader.reload());
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  edited(name, value) {
    const { design } = this.state;
    if (name === 'color') return withBrand(design, value);
    return (name === 'colors' && value ? design.without('color') : design).with(name, value);
  }

  /** What Animate and Endless chose for one look does not suit the next. @param {string} name */
  setPreset(name) {
    const { design } = this.state;
    const fitted = [...(isLoop(design) ? LOOP_NAMES : []), ...(isWindow(design) ? ['size'] : [])];
    this.atRest = undefined;
    this.setDesign(withPreset(design.without(...fitted), name), '');
  }

  /** @param {boolean} moving */
  setMoving(moving) {
    const { design } = this.state;
    this.loader.refine(moving ? lightLoop : undefined);
    if (moving) this.atRest = design;
    else this.setDesign(design.withThoseOf(this.atRest, LOOP_NAMES), '');
  }

  /** @param {Reading} reading */
  makeLegible({ ink, opaque, behind }) {
    const { design } = this.state;
    this.setDesign((opaque ? design : design.with('background', behind)).with('legible', ink), '');
    this.stage.root.focus({ preventScroll: true });
  }

  /**
   * @param {Loaded} loaded
   * @param {AbortSignal} signal
   */
  async showImage(loaded, signal) {
    const { design, svg } = loaded;
    const paired = this.state.view.pair === '1';
    // One half of a pair stands on its own scheme's page, whatever this page's scheme is.
    this.stage.root.dataset.scheme = paired ? 'light' : '';
    const reading = this.stage.read(loaded);
    const scheme = paired ? schemeOf(reading) : undefined;
    const twin = paired ? await this.showTwin(design, reading, signal) : undefined;
    this.stage.root.dataset.scheme = scheme ?? '';
    this.stage.prepare(design, reading);
    this.twinStage.root.hidden = !twin;
    this.shown = { pictures: [{ design, svg, reading, scheme }, ...(twin ? [twin] : [])] };
    preview.showFacts(loaded);
    if (!twin) preview.showTwinFact();
    const staged = this.player.show(loaded);
    this.draw();
    await staged;
  }

  /**
   * @param {Design} own
   * @param {Reading} ownReading
   * @param {AbortSignal} signal
   * @returns {Promise<Picture>}
   */
  async showTwin(own, ownReading, signal) {
    const { scheme, design: asked } = twinOf(own, ownReading);
    const design = asked.explained(await explain(asked.question(), signal));
    const loaded = await loadDecoded(design, isLoop(design) ? STILL : {}, signal);
    this.twinStage.root.dataset.scheme = scheme;
    const reading = this.twinStage.read(loaded);
    this.twinStage.prepare(design, reading);
    this.twinStage.put(loaded.image.src);
    preview.showTwinFact(isLoop(design) ? undefined : loaded);
    return { design, svg: loaded.svg, reading, scheme };
  }

  /** A dense screen shows it, as it would on the user's page. @param {Loaded | Problem} double */
  showDouble(double) {
    this.shown.double = double;
    preview.showDouble(double);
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
    if (change.pair) this.loader.reload();
    this.draw();
    writeView(this.state.view);
  }

  draw() {
    const { design, view } = this.state;
    const { pictures, double } = this.shown;
    const shown = pictures[0]?.design;
    this.gallery.show(design, shown ?? design.without('color', 'colors', 'contrast'));
    this.form.show(design);
    this.showView(view, shown ?? design);
    this.showPlane(design, shown);
    const refused = this.refused || !shown;
    this.showShare(shown ? pictures : [{ design }], view, { refused, double });
    this.loader.want(design);
  }

  /** @param {Problem} [problem] what became of the latest request */
  report(problem) {
    const field = this.form.blame(this.state.design, problem);
    this.gallery.blame(problem);
    if (field) {
      const name = field.title.toLowerCase();
      const text = `Not updated: there is a problem with ${name}.`;
      preview.showNotice({ text, action: `Go to ${name}`, onAction: () => field.focus() });
    } else {
      const retry = { action: 'Try again', onAction: () => this.loader.reload() };
      preview.showNotice(problem && { text: problem.message, ...(!problem.refused && retry) });
    }
    this.refused = problem !== undefined;
    this.draw();
    preview.showBusy(false);
    this.waiting?.forEach((resolve) => resolve());
    this.waiting = undefined;
  }
}

try {
  const catalog = await loadCatalog();
  if (catalog.signed) {
    find('signed', HTMLElement).hidden = false;
  } else {
    const playground = new Playground(catalog);
    find('playground', HTMLElement).hidden = false;
    playground.draw();
  }
} catch (error) {
  const failure = find('failure', HTMLElement);
  const cause = error instanceof Error ? error.message : '';
  failure.hidden = false;
  failure.textContent = `The playground could not start. ${cause} Reload the page to try again.`;
}
