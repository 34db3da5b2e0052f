import type { RendererName } from '../gpu/index.ts';
import { byId, el } from './dom.ts';
import type { Editor } from './editor.ts';
import { report } from './notify.ts';

/** Shows which renderer makes the noise, and changes it. */
export function createRendererSwitch({ sources }: Editor): void {
  const options = [new Option('WebGL2', 'webgl2'), new Option('WebGPU', 'webgpu')];
  const select = el('select', { 'aria-label': 'Renderer', title: 'The renderer that makes the noise' }, ...options);
  select.addEventListener('change', () => sources.use(select.value as RendererName).catch(report));
  sources.watch(() => {
    select.value = sources.value;
  });
  byId('status').append(select);
}
