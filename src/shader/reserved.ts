import type { Language } from './dialects/index.ts';

/** Words that one of the four languages keeps for itself or defines, and that could pass for a name of ours. */
const WORDS = `
abs abstract acos acosh active alias all alloc any array as asfloat asin asinh asint asm assert async atan atanh atomic attribute auto
await become bitcast break buffer case cast catch cbuffer ceil centroid char clamp class clip coherent common compile
concept const constexpr continue continuing cos cosh crate cross ddx ddy debugger decltype default degrees delete demote
determinant diagnostic discard distance do dot dst else enable enum equal exp exp2 explicit export extends extern
external faceforward fallthrough false filter final finally fixed flat floatBitsToInt floor fma fmod fn for frac fract fragment frexp
friend from fwidth get global goto groupshared highp if impl implements import in inline inout input instance instanceof
intBitsToFloat lessThan greaterThanEqual notEqual
interface invariant inverse inversesqrt isinf isnan layout ldexp length lerp let light line linear lit log log10 log2
long loop lowp macro mad main match matrix max mediump meta min mix mod modf module move mul mut mutable namespace new
nil noinline noise noperspective normalize not null of operator out output override package partition pass patch point
pow precise precision premerge priv private process protected ptr pub public radians rcp readonly ref reflect refract
register require requires resource restrict return round rsqrt sample sampler saturate select self set shared short sign
signed sin sincos sinh sizeof sky fog smooth smoothstep snorm sqrt start static std step string struct subroutine super
switch tan tanh target technique template texture this throw trait transpose triangle true trunc try type typedef typeid
typename typeof uniform union unless unorm unsafe unsigned unsized use using var varying vector vertex virtual void
volatile wgsl where while with writeonly yield`.split(/\s/);

const TYPES_AND_PREFIXES =
  /^((bool|u?int|float|half|double|dword)\d?(x\d)?|[iubdhf]?vec\d[fiuh]?|d?mat\d(x\d[fh]?)?|[iuf](16|32|64)|(gl|webgl)(_.*)?|[iu]?(sampler|texture|Texture)(\d|Cube|_).*)$/;

/** Words that fail in one language only, and stay free in the others. */
const OWN_WORDS: Partial<Record<Language, RegExp>> = {
  glsl: /^(GL_.*|superp|atomic_uint|[iu]?(image(\dD|Cube|Buffer)(Array|Rect|MS|MSArray)?|samplerBuffer)|texture(Size|(Proj)?(Lod|Grad)?(Offset)?)|texelFetch(Offset)?|dFd[xy]|roundEven|outerProduct|matrixCompMult|greaterThan|lessThanEqual|floatBitsToUint|uintBitsToFloat|(un)?pack(Half|[SU]norm)2x16)$/,
  wgsl: /^(NULL|Self|align(as|of)|(asm|compile)_fragment|co_(await|return|yield)|column_major|(const|static)_assert|(const|dynamic|reinterpret|static)_cast|const(eval|init)|demote_to_helper|fxgroup|macro_rules|noexcept|nointerpolation|non_?coherent|nullptr|packoffset|pixelfragment|regardless|thread_local)$/,
};

export function isReserved(word: string, language: Language): boolean {
  return WORDS.includes(word) || TYPES_AND_PREFIXES.test(word) || OWN_WORDS[language]?.test(word) === true;
}
