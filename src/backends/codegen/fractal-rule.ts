// Which of the library's functions a fractal calls, and how it combines its octaves. `Code` is a shader's text, or the
// values of code for the CPU.
import type { Plan } from '../../noise/plan.ts';

/** How code is put together. Only a product is ever added to, so text needs no parentheses. */
export interface Algebra<Code> {
  /** Calls a function of the library. */
  call(name: string, ...args: Code[]): Code;
  binary(operator: '+' | '*', left: Code, right: Code): Code;
  abs(value: Code): Code;
  component(vector: Code, axis: number): Code;
}

/** What a basis needs of an octave. */
export interface BasisInputs<Code> {
  point: Code;
  jitter: Code;
  direction: Code;
  anisotropy: Code;
}

/** What a fractal needs of an octave, besides its noise. */
export interface FractalInputs<Code> {
  weight: Code;
  /** What a product's factor is without its noise. */
  base: Code;
  offset: Code;
  gain: Code;
  /** Applies antialiasing to the octave's term. */
  faded(term: Code): Code;
}

export interface FractalRule<Code> {
  /** What the state is called, and its components before the first octave. The first is the fractal's value. */
  name: string;
  start: number[];
  /** How an octave's term joins the state. With none, it replaces the state. */
  operator: '+' | '*' | '';
  term(state: Code, noise: Code, octave: FractalInputs<Code>): Code;
}

/** One octave's noise. */
export function basisCode<Code>(
  { call, component }: Algebra<Code>,
  { basis, dimensions, cell }: Plan,
  octave: BasisInputs<Code>,
): Code {
  const { point } = octave;
  if (basis === 'gabor') return call('gaborNoise', point, octave.direction, octave.anisotropy);
  if (basis !== 'cellular') return call(basis === 'perlin' ? `perlin${dimensions}` : `${basis}Noise`, point);
  if (typeof cell === 'number') return component(call('toNearest', point, octave.jitter), cell);
  return call(cell === 'value' ? 'cellValueNoise' : `${cell}Noise`, point, octave.jitter);
}

export function fractalRule<Code>({ call, binary, abs }: Algebra<Code>, { fractal }: Plan): FractalRule<Code> {
  if (fractal === 'ridged' || fractal === 'hybrid') {
    const term: FractalRule<Code>['term'] = (state, noise, { weight, gain, offset, faded }) =>
      fractal === 'ridged'
        ? call('addRidge', state, weight, gain, faded(call('ridge', noise, offset)))
        : call('addHybrid', state, weight, gain, binary('+', faded(noise), offset));
    return { name: 'state', start: [0, 1], operator: '', term };
  }
  const weighted: FractalRule<Code>['term'] = (_, noise, { weight, faded }) =>
    binary('*', weight, faded(fractal === 'turbulence' ? abs(noise) : noise));
  if (fractal === 'fbm' || fractal === 'turbulence') return { name: 'sum', start: [0], operator: '+', term: weighted };
  return {
    name: 'product',
    start: [1],
    operator: '*',
    term: (state, noise, octave) => binary('+', octave.base, weighted(state, noise, octave)),
  };
}
