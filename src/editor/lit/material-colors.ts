import type REGL from 'regl';
import { hasNodes } from '../../recipe/traits.ts';
import type { Editor } from '../editor.ts';
import type { Shot } from '../field/sheet.ts';
import type { ViewHost } from '../stage/view.ts';
import { momentOf } from '../state/clock.ts';
import { activeField } from '../state/fields.ts';
import { Bakery } from './bakery.ts';
import { mapTexture } from './textures.ts';

type Aim = Pick<Shot, 'aspect' | 'scale' | 'projection'>;

const MAX_SIDE = 2048;

/** The colour map of a graph whose material has layers, for the scenes that otherwise paint with its ramp. */
export class MaterialColors {
  /** In sRGB codes, top row first. None while the ramp gives the colours. */
  texture: REGL.Texture2D | undefined;
  /** Counts the textures, and is 0 while there is none. */
  edition = 0;
  private readonly bakery = new Bakery();
  private readonly host: ViewHost;
  private readonly editor: Editor;

  constructor(host: ViewHost, editor: Editor, wrap: 'ring' | 'none') {
    this.host = host;
    this.editor = editor;
    let editions = 0;
    this.bakery.watch(() => {
      const [image] = this.bakery.value ?? [];
      this.texture?.destroy();
      this.texture = image && mapTexture(host.regl, image, 'codes', wrap);
      this.edition = image ? ++editions : 0;
      host.redraw();
    });
  }

  /** Orders the colours for the shot that a scene aims at, and gives that back. */
  follow(aim: Aim): Aim {
    const { aspect, scale, projection } = aim;
    const field = activeField(this.editor);
    if (hasNodes(field) && field.material?.color) {
      const side = Math.min(Math.round(scale / Math.min(aspect, 1)), MAX_SIDE);
      const moment = momentOf(field, this.editor.clock.value);
      this.bakery.want({ field: moment, maps: ['color'], aspect, side, options: { projection } });
    } else this.bakery.want(undefined);
    return aim;
  }

  /** Call it in each `draw`: the picture is final only once its colours are too. */
  showProgress(): void {
    this.host.progress(Math.min(this.bakery.progress, this.editor.picture.progress.value));
  }

  destroy(): void {
    this.bakery.want(undefined);
  }
}
