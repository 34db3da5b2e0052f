import '../figure/figure.css';
import { messageOf } from '../../recipe/error.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import { button } from '../dom.ts';
import { FigureLayer } from '../figure/layer.ts';
import { createReadings, reading } from '../figure/readings.ts';
import type { ViewFactory } from '../stage/view.ts';
import { growthKey } from '../state/keys.ts';
import { randomSeed } from '../state/store.ts';
import { latest, pause } from '../work/latest.ts';
import { pictureWorker } from '../work/lazy-worker.ts';
import { Playhead } from './playhead.ts';

const MARGIN = 24;
/** Milliseconds between pictures of a growth, at the least. */
const FRAME = 25;

/** A tree as it grows. The worker grows only as far as it is asked to, so to stop asking is to stop it. */
export const treeView: ViewFactory<TreeRecipe> = (host) => {
  const { camera } = host;
  const [worker, layer] = [pictureWorker(), new FigureLayer(host)];
  const showReadings = createReadings(host.instruments, 'Mass against size, log-log. The slope is the dimension.');
  let recipe: TreeRecipe | undefined;
  /** The part of the world that was last asked for. */
  let aim: string | undefined;
  let reported = false;
  const currentAim = (): string => JSON.stringify([camera.visible(), camera.pixelRatio]);

  const render = latest<TreeRecipe>(
    async (wanted, isStale) => {
      if (!recipe) return;
      const pace = pause(playhead.playing ? FRAME : 0);
      const survey = await worker.run((jobs) => jobs.surveyTree(wanted, playhead.wanted()));
      const { grown, shown, frame, dimension, samples, failure } = survey;
      camera.frame(frame, { margin: MARGIN });
      aim = currentAim();
      const window = layer.windowOn(frame);
      if (window) await layer.show(await worker.run((jobs) => jobs.drawTree(wanted, window)));
      if (!recipe || growthKey(wanted) !== growthKey(recipe)) return;

      const particles = `${shown.toLocaleString('en')} of ${wanted.particles.toLocaleString('en')}`;
      showReadings({ figures: { Dimension: reading(dimension), Particles: particles }, samples, slope: dimension });
      if (failure && !reported) host.notify(failure);
      reported = failure !== undefined;
      const fraction = playhead.reached(shown, grown, failure ? grown : wanted.particles);
      if (fraction < 1 || !isStale()) host.progress(fraction);
      if (fraction === 1) return;
      render(recipe);
      await pace;
    },
    (error) => {
      if (!recipe) return;
      host.notify(messageOf(error));
      host.progress(1);
    },
  );

  function refresh(): void {
    if (!recipe) return;
    if (!playhead.playing) host.progress(0.99);
    render(recipe);
  }

  const playhead = new Playhead(refresh, (shown) => {
    host.notify(`Growth cancelled after ${shown.toLocaleString('en')} particles. Play goes on from there.`);
  });
  host.toolbar.append(
    button('New sample', () => host.edit({ seed: randomSeed() })),
    playhead.element,
  );

  return {
    update(next, dragging) {
      const isNewTree = !recipe || growthKey(next) !== growthKey(recipe);
      recipe = next;
      if (!isNewTree) return refresh();
      reported = false;
      host.progress(0);
      playhead.restart(next.particles, !dragging && !matchMedia('(prefers-reduced-motion: reduce)').matches);
    },
    draw() {
      layer.draw();
      if (aim !== undefined && aim !== currentAim()) refresh();
      return layer.hasDrawing();
    },
    describe: ([x, y]) => `x ${Math.round(x)}   y ${Math.round(y)}`,
    toggle: () => playhead.toggle(),
    pausedAt: () => playhead.pausedAt(),
    destroy() {
      recipe = undefined;
      worker.stop();
      layer.destroy();
    },
  };
};
