import { choice, integer, optional, property, required, text } from '../property.ts';
import { rampType } from '../ramp.ts';

export const VERSION = 1;

/** The properties that every kind of recipe starts with. */
export function commonProperties<const Kind extends string>(kind: Kind) {
  return {
    version: property(integer(1, VERSION), VERSION, 'The version of the recipe format.'),
    kind: required(choice([kind]), 'What the recipe makes.'),
    name: optional(text(1000), 'A title, kept in exported files.'),
    seed: property(integer(0, 2 ** 32 - 1), 0, 'Another seed gives an unrelated picture with the same character.'),
    ramp: optional(rampType, 'The colours that values from 0 to 1 are shown in.'),
  };
}
