import type REGL from 'regl';
import type { Editor } from '../editor.ts';
import type { View, ViewHost } from '../stage/view.ts';
import type { Painter } from './painter.ts';
import type { Sheet, Shot } from './sheet.ts';

/** What sets one view of a field apart from the others. */
export interface Scene extends Pick<View, 'describe' | 'drag' | 'reset'> {
  /** How the painted sheet continues sideways. */
  wrap?: REGL.TextureWrapModeType;
  /** Places the camera, and says what to read where it differs from the active field's flat frame. */
  aim(aspect: number): Pick<Shot, 'scale'> & Partial<Shot>;
  draw(sheet: Sheet, painter: Painter): void;
  /** The recipe, the frame or the time has changed. */
  update?(): void;
  destroy?(): void;
}

export type SceneFactory = (host: ViewHost, editor: Editor) => Scene;
