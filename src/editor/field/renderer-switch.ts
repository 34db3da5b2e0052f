import { byId, el } from '../dom.ts';
import { report } from '../notify.ts';
import { recall, remember } from '../state/storage.ts';
import type { RendererChoice } from '../work/gpu.ts';
import type { Sources } from './sources.ts';

const CHOICES: Record<RendererChoice, string> = { auto: 'Automatic', webgl2: 'WebGL2', webgpu: 'WebGPU' };
const HELP = 'What draws noises and graphs. Automatic is WebGL2, or the CPU where that is much quicker.';

/** Shows the choice of renderer, and changes it. The choice holds on later visits. */
export function createRendererSwitch(sources: Sources): void {
  const options = Object.entries(CHOICES).map(([choice, caption]) => new Option(caption, choice));
  const select = el('select', { 'aria-label': 'Renderer', title: HELP }, ...options);
  // The one in effect is kept, so a renderer that is missing is not asked for at every visit.
  const use = (choice: RendererChoice) => sources.use(choice).then(() => remember('renderer', sources.value), report);
  select.addEventListener('change', () => use(select.value as RendererChoice));
  const kept = recall('renderer');
  if (kept === 'webgl2' || kept === 'webgpu') use(kept);
  sources.watch(() => {
    select.value = sources.value;
  });
  byId('status').append(select);
}
