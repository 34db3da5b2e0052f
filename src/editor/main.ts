import { bestMachine } from '../backends/simd/machine.ts';
import { NOISE_PRESETS } from '../presets/noise.ts';
import { messageOf } from '../recipe/error.ts';
import type { Channel } from '../recipe/kinds/pack.ts';
import { isProgram } from '../recipe/traits.ts';
import { type Actions, createActions } from './actions.ts';
import { createBar } from './bar.ts';
import { watchMissing } from './bitmaps/missing.ts';
import { byId, el, guardDoubleClicks } from './dom.ts';
import type { Editor } from './editor.ts';
import { LiveField } from './field/live-field.ts';
import { createRendererSwitch } from './field/renderer-switch.ts';
import { Sources } from './field/sources.ts';
import { report } from './notify.ts';
import { watchShortcuts } from './shortcuts.ts';
import { Stage } from './stage/stage.ts';
import { createViewSwitch } from './stage/views.ts';
import { Clock } from './state/clock.ts';
import { editedGraph, type Subject } from './state/fields.ts';
import { watchIntake } from './state/intake.ts';
import { openOutput } from './state/output.ts';
import { createSea } from './state/sea.ts';
import { openSession } from './state/session.ts';
import { Signal } from './state/signal.ts';
import { recall } from './state/storage.ts';
import { pause } from './work/latest.ts';

const NO_WEBGL2 =
  'It needs WebGL2, which this browser does not offer. Turn on hardware acceleration in its settings, or use a ' +
  'current Chrome, Edge, Firefox or Safari. The pollen command exports the same textures with no GPU.';

/** The controls wait no longer than this for the first picture. */
const MAX_WAIT_MS = 2000;
/** From this width on, the nodes start out beside the picture. */
const WIDE_WINDOW = 1340;

/** The controls take longer to load than the first picture, and a weak GPU longer to draw them, so it goes first. */
async function revealAfterPicture(editor: Editor, stage: Stage, actions: Actions): Promise<void> {
  const drawn = new Promise((resume) => stage.hasPicture.watch(() => requestAnimationFrame(resume)));
  await Promise.race([drawn, pause(MAX_WAIT_MS)]);
  document.body.classList.remove('starting');
  const { createPanel } = await import('./panel/panel.ts');
  createPanel(editor, actions);
  whenGraph(editor, () => import('./graph/view.ts').then(({ createNodeView }) => createNodeView(editor), report));
}

/** Calls `act` once, as soon as a graph is being edited. */
function whenGraph(editor: Editor, act: () => void): void {
  const stops = [editor.store, editor.channel].map((signal) => signal.watch(check));
  function check(): void {
    if (!editedGraph(editor)) return;
    for (const stop of stops) stop();
    act();
  }
  check();
}

/** The node view has its room before it has loaded, so that the first picture is made at the right size. */
function keepRoomForNodes(editor: Editor): void {
  document.body.classList.toggle('beside', Boolean(recall('nodesBeside') ?? innerWidth >= WIDE_WINDOW));
  const update = (): boolean => byId('nodes').toggleAttribute('hidden', !editedGraph(editor));
  for (const signal of [editor.store, editor.channel]) signal.watch(update);
  update();
}

async function start(): Promise<void> {
  // First, so that its worker starts while the page is made.
  const sources = new Sources();
  const gl = byId<HTMLCanvasElement>('picture').getContext('webgl2', { alpha: false, antialias: false });
  if (!gl) throw new Error(NO_WEBGL2);

  const store = await openSession(NOISE_PRESETS.islands);
  // The kernel makes a noise's or a graph's first draft, so it is fetched while the page is made.
  if (isProgram(store.value)) bestMachine().catch(report);
  const output = openOutput();
  const subject: Subject = {
    store,
    channel: new Signal<Channel>('r'),
    entered: new Signal<string[]>([]),
    chosen: new Signal<string[]>([]),
    viewed: new Signal<string | undefined>(undefined),
  };
  const editor: Editor = {
    ...subject,
    sources,
    output,
    sea: createSea(subject),
    clock: new Clock(store, output),
    picture: new LiveField(sources),
  };

  keepRoomForNodes(editor);
  const stage = new Stage(gl, store);
  for (const signal of [editor.viewed, editor.entered]) signal.watch(() => stage.refresh());
  const actions = createActions(editor, stage, createViewSwitch(editor, stage));
  createBar(editor, actions);
  createRendererSwitch(sources);
  watchShortcuts(actions);
  watchIntake(editor);
  watchMissing(store);
  guardDoubleClicks();
  revealAfterPicture(editor, stage, actions).catch(report);
}

start().catch((error) => {
  document.body.className = 'failed';
  byId('picture').ariaBusy = 'false';
  byId('stage').append(
    el('div', { role: 'alert' }, el('h2', {}, 'The editor cannot start'), el('p', {}, messageOf(error))),
  );
});
