import type { RendererName } from '../gpu/index.ts';
import { byId, el } from './dom.ts';
import type { Editor } from './editor.ts';
import { report } from './notify.ts';
import { recall, remember } from './state/storage.ts';

/** Shows which renderer makes the noise, and changes it. The choice holds on later visits. */
export function createRendererSwitch({ sources }: Editor): void {
  const options = [new Option('WebGL2', 'webgl2'), new Option('WebGPU', 'webgpu')];
  const select = el('select', { 'aria-label': 'Renderer', title: 'The renderer that makes the noise' }, ...options);
  // The one in effect is kept, so a renderer that is missing is not asked for at every visit.
  const use = (name: RendererName) => sources.use(name).then(() => remember('renderer', sources.value), report);
  select.addEventListener('change', () => use(select.value as RendererName));
  if (recall('renderer') === 'webgpu') use('webgpu');
  sources.watch(() => {
    select.value = sources.value;
  });
  byId('status').append(select);
}
