import '../figure/figure.css';
import { withArea } from '../../curve/look.ts';
import { messageOf } from '../../recipe/error.ts';
import { type CurveRecipe, halvings } from '../../recipe/kinds/curve.ts';
import { button, el, slider } from '../dom.ts';
import { FigureLayer } from '../figure/layer.ts';
import { createReadings, type Measurement, reading } from '../figure/readings.ts';
import { tidy } from '../format.ts';
import type { ViewFactory } from '../stage/view.ts';
import { randomSeed } from '../state/store.ts';
import { latest } from '../work/latest.ts';
import { pictureWorker } from '../work/lazy-worker.ts';
import { Axes } from './axes.ts';
import { Handles } from './handles.ts';
import type { CurveSurvey } from './jobs.ts';

const MARGIN = 56;
const MAX_SAMPLES = 12;
/** During a drag a curve is halved no more often than this. Its coarse points are the same. */
const HURRIED_HALVINGS = 13;
/** A job that has run this many milliseconds is not waited for once the recipe has changed. */
const LONG_SURVEY_MS = 400;

function measurement({ H, shape, meander }: CurveRecipe, survey: CurveSurvey): Measurement {
  // A path that is rough in both directions has another dimension than a graph.
  const isPlanar = shape === 'trail' || (shape === 'outline' && meander > 0);
  const dimension = (hurst: number): number => (isPlanar ? Math.min(1 / Math.max(hurst, 0), 2) : 2 - hurst);
  const compare = (measured: number, asked: number): string => `${reading(measured)} measured, ${reading(asked)} asked`;
  const figures = {
    H: compare(survey.H, H),
    [isPlanar ? 'Dimension 1 / H' : 'Dimension 2 − H']: compare(dimension(survey.H), dimension(H)),
    Points: survey.points.toLocaleString('en'),
  };
  return { figures, samples: survey.samples, slope: H };
}

/** A curve on labelled axes, with handles on its points and its measured roughness. */
export const curveView: ViewFactory<CurveRecipe> = (host) => {
  const { camera } = host;
  const [worker, layer, axes, handles] = [pictureWorker(), new FigureLayer(host), new Axes(host), new Handles(host)];
  const showReadings = createReadings(host.instruments, 'Roughness against lag, log-log. The line is the H asked for.');
  let recipe: CurveRecipe;
  let survey: CurveSurvey | undefined;
  let others = 0;
  /** The part of the world that was last asked for. */
  let aim = '';
  let isOver = false;
  const currentAim = (): string => JSON.stringify([camera.visible(), camera.stage, camera.pixelRatio]);

  const render = latest<CurveRecipe>(
    async (wanted, isStale) => {
      if (isOver) return;
      survey = await worker.run((jobs) => jobs.surveyCurve(wanted, others));
      if (!handles.held) camera.frame(withArea(survey.bounds), { stretch: wanted.shape === 'graph', margin: MARGIN });
      showReadings(measurement(wanted, survey));
      aim = currentAim();
      const window = layer.windowOn(camera.visible());
      const lineWidth = (wanted.thickness / 100) * Math.max(camera.stage.width, camera.stage.height);
      const radius = Math.max(lineWidth * camera.pixelRatio, 1) / 2;
      if (window) await layer.show(await worker.run((jobs) => jobs.drawCurve(wanted, window, radius)));
      if (!isStale()) host.progress(1);
    },
    (error) => {
      if (isOver) return;
      host.notify(messageOf(error));
      host.progress(1);
    },
  );

  function refresh(): void {
    host.progress(0.5);
    render(recipe);
  }

  const count = el('output', {}, '1');
  const samples = slider('Samples', { min: 1, max: MAX_SAMPLES, step: 1, value: 1 }, (value) => {
    others = value - 1;
    count.value = String(value);
    refresh();
  });
  host.toolbar.append(
    button('New sample', () => host.edit({ seed: randomSeed() })),
    el('label', { class: 'tool' }, 'Samples', samples, count),
  );

  return {
    update(next, dragging) {
      const hurry = dragging && halvings(next) > HURRIED_HALVINGS;
      recipe = hurry ? { ...next, epsilon: undefined, iterations: HURRIED_HALVINGS } : next;
      refresh();
      if (survey && worker.busyFor() > LONG_SURVEY_MS) worker.stop();
    },
    draw() {
      if (!survey) return false;
      axes.draw(recipe.shape === 'graph' ? ['time', 'height'] : ['x', 'y']);
      layer.draw();
      handles.draw(recipe, survey.ends);
      if (aim !== currentAim()) refresh();
      return layer.hasDrawing();
    },
    describe: ([x, y]) => `x ${tidy(x, 5)}   y ${tidy(y, 5)}`,
    destroy() {
      isOver = true;
      worker.stop();
      layer.destroy();
      axes.destroy();
    },
  };
};
