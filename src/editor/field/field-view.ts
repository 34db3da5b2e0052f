import type REGL from 'regl';
import { longerSide } from '../../raster/bounds.ts';
import { byId } from '../dom.ts';
import type { Editor } from '../editor.ts';
import type { View, ViewFactory, ViewHost } from '../stage/view.ts';
import { activeField } from '../state/fields.ts';
import { aspectOf } from '../state/output.ts';
import { createHistogram } from './histogram.ts';
import { Painter } from './painter.ts';
import { frameBounds, type Sheet, type Shot } from './sheet.ts';
import { createTimeline } from './timeline.ts';

/** What sets one view of a field apart from the others. */
export interface Scene extends Pick<View, 'describe' | 'drag' | 'reset'> {
  /** How the painted sheet continues sideways. */
  wrap?: REGL.TextureWrapModeType;
  /** Places the camera, and says what to read where it differs from the active field's flat frame. */
  aim(aspect: number): Pick<Shot, 'scale'> & Partial<Shot>;
  /** Gives false if the sheet, which may have been read for another view, lacks what it needs. */
  draw(sheet: Sheet, painter: Painter): boolean;
  /** Whether it waits for something other than its sheet. It then asks for a `draw` itself. */
  isLoading?(): boolean;
  hidesHistogram?: boolean;
  /** The recipe, the frame or the time has changed. */
  update?(): void;
  destroy?(): void;
}

export type SceneFactory = (host: ViewHost, editor: Editor) => Scene;

/** A larger sheet would cost more memory than it shows. */
const MAX_SIDE = 4096;

function withinTextureLimit(shot: Shot, limit: number): Shot {
  // A sheet may have a few pixels more than was asked for.
  const longest = Math.min(limit, MAX_SIDE) - 6;
  return { ...shot, scale: Math.min(shot.scale, longest / longerSide(shot.bounds ?? frameBounds(shot.aspect))) };
}

/** Whether a sheet read for one shot can stand in for the other, until that is read. */
function canStandIn(old: Shot, next: Shot): boolean {
  return old.projection === next.projection && !old.bounds === !next.bounds && old.fields.length === next.fields.length;
}

/** A view of noise, a surface, a pack or a tree's field: a scene, with the histogram and the timeline. */
export function fieldView(editor: Editor, createScene: SceneFactory): ViewFactory {
  const { picture, clock, output, channel, sources, store } = editor;
  return (host) => {
    const timeline = createTimeline(clock);
    host.toolbar.append(timeline.element);
    const scene = createScene(host, editor);
    const histogram = scene.hidesHistogram ? undefined : createHistogram(editor);
    if (histogram) host.instruments.prepend(histogram.element);
    const showProgress = (): void => host.progress(scene.isLoading?.() ? 0 : picture.progress.value);
    const painter = new Painter(host.regl, scene.wrap);

    function aim(): Shot {
      const aspect = aspectOf(output.value);
      const flat: Omit<Shot, 'scale'> = {
        fields: [activeField(editor)],
        aspect,
        z: clock.value,
        projection: 'flat',
        maps: [],
      };
      const shot = withinTextureLimit({ ...flat, ...scene.aim(aspect) }, host.regl.limits.maxTextureSize);
      picture.want(shot);
      return shot;
    }

    function update(): void {
      picture.hurried = store.dragging || clock.playing;
      aim();
      timeline.update();
      histogram?.update();
      scene.update?.();
    }

    const refresh = (): void => {
      update();
      // While time runs, each new sheet asks for a frame, and one in between would show nothing new.
      if (!clock.playing) host.redraw();
    };
    const watches = [
      ...[clock, output, channel, sources].map((signal) => signal.watch(refresh)),
      picture.watch(host.redraw),
      picture.progress.watch(showProgress),
    ];

    return {
      update,
      draw() {
        const [shot, sheet] = [aim(), picture.value];
        showProgress();
        if (!sheet || !canStandIn(sheet.shot, shot) || !scene.draw(sheet, painter)) return false;
        const device = sheet.whyOnCpu ? `On the CPU: ${sheet.whyOnCpu}   ` : '';
        byId('timing').textContent = `${device}frame ${Math.round(picture.frameTime)} ms`;
        return true;
      },
      isWaiting: () => picture.isBehind(),
      describe: scene.describe,
      drag: scene.drag,
      reset: scene.reset,
      toggle: () => clock.toggle(),
      destroy() {
        for (const unwatch of watches) unwatch();
        picture.stop();
        scene.destroy?.();
        painter.destroy();
      },
    };
  };
}
