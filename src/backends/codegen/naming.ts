import type { ShadingLanguage } from './dialects/index.ts';
import type { Naming } from './link.ts';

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

/** Godot's built-in values, of every type of shader and every stage. */
const GODOT_BUILT_INS = `
TIME PI TAU E OUTPUT_IS_SRGB CLIP_SPACE_FAR IN_SHADOW_PASS UV UV2 COLOR VERTEX VERTEX_ID INSTANCE_ID INSTANCE_CUSTOM
CUSTOM[0-3] POSITION POINT_SIZE POINT_COORD FRAGCOORD FRONT_FACING NORMAL NORMAL_MAP NORMAL_MAP_DEPTH BENT_NORMAL_MAP
TANGENT BINORMAL VIEW VIEW_INDEX VIEW_MONO_LEFT VIEW_RIGHT VIEWPORT_SIZE EYE_OFFSET EYEDIR DEPTH Z_CLIP_SCALE ALBEDO ALPHA
ALPHA_(SCISSOR_THRESHOLD|HASH_SCALE|ANTIALIASING_EDGE|TEXTURE_COORDINATE) PREMUL_ALPHA_FACTOR METALLIC SPECULAR ROUGHNESS
RIM RIM_TINT CLEARCOAT CLEARCOAT_ROUGHNESS ANISOTROPY ANISOTROPY_FLOW SSS_(STRENGTH|TRANSMITTANCE_(COLOR|DEPTH|BOOST))
BACKLIGHT AO AO_LIGHT_AFFECT EMISSION FOG RADIANCE IRRADIANCE ATTENUATION (DIFFUSE|SPECULAR)_LIGHT SPECULAR_AMOUNT
SPECULAR_SHININESS(_TEXTURE)? LIGHT LIGHT[0-3]?_(COLOR|DIRECTION|ENABLED|ENERGY|IS_DIRECTIONAL|POSITION|SIZE|VERTEX)
SHADOW_(MODULATE|VERTEX) TEXTURE TEXTURE_PIXEL_SIZE NORMAL_TEXTURE REGION_RECT SCREEN_(UV|PIXEL_SIZE) BONE_(INDICES|WEIGHTS)
(MODEL|MODELVIEW)(_NORMAL)?_MATRIX (INV_)?(VIEW|PROJECTION)_MATRIX MAIN_CAM_INV_VIEW_MATRIX (CANVAS|SCREEN)_MATRIX
NODE_POSITION_(WORLD|VIEW) CAMERA_(POSITION_WORLD|DIRECTION_WORLD|VISIBLE_LAYERS) AT_(LIGHT|CUBEMAP|HALF_RES|QUARTER_RES)_PASS
SKY_COORDS (HALF|QUARTER)_RES_COLOR (WORLD|OBJECT)_POSITION UVW SIZE SDF DENSITY VELOCITY MASS ACTIVE CUSTOM TRANSFORM
LIFETIME DELTA NUMBER INDEX RANDOM_SEED RESTART(_(POSITION|ROT_SCALE|VELOCITY|COLOR|CUSTOM))? USERDATA[1-6] COLLIDED
COLLISION_(NORMAL|DEPTH) ATTRACTOR_FORCE AMOUNT_RATIO INTERPOLATE_TO_END EMISSION_TRANSFORM EMITTER_VELOCITY
FLAG_EMIT_(POSITION|ROT_SCALE|VELOCITY|COLOR|CUSTOM) CURRENT_RENDERER RENDERER_(COMPATIBILITY|MOBILE|FORWARD_PLUS)`
  .trim()
  .split(/\s/);

const GODOT_WORDS =
  /shader_type|(render|stencil)_mode|group_uniforms|instance_index|source_color|color_conversion_disabled|samplerExternalOES|hint_(range|enum|normal|anisotropy|default_(white|black|transparent)|roughness_([rgba]|normal|gray)|(screen|depth|normal_roughness)_texture)|filter_(nearest|linear)(_mipmap(_anisotropic)?)?|repeat_(enable|disable)|texture_sdf(_normal)?|sdf_to_screen_uv|screen_uv_to_sdf|emit_subparticle|(dFd[xy]|fwidth)(Coarse|Fine)|texture(Gather|QueryLod|QueryLevels)|bit(Count|field(Extract|Insert|Reverse))|find[LM]SB|[iu]mulExtended|uaddCarry|usubBorrow|(un)?pack[SU]norm4x8/;

/** Functions of GLSL that Godot has too. */
const GLSL_FUNCTIONS =
  /texture(Size|(Proj)?(Lod|Grad)?)|texelFetch|dFd[xy]|roundEven|outerProduct|matrixCompMult|greaterThan|lessThanEqual|floatBitsToUint|uintBitsToFloat|(un)?pack(Half|[SU]norm)2x16/;

function anyOf(...patterns: string[]): RegExp {
  return new RegExp(`^(${patterns.join('|')})$`);
}

/** Words that fail in one language only, and stay free in the others. */
const OWN_WORDS: Partial<Record<ShadingLanguage, RegExp>> = {
  glsl: anyOf(
    GLSL_FUNCTIONS.source,
    /GL_.*|superp|atomic_uint|[iu]?(image(\dD|Cube|Buffer)(Array|Rect|MS|MSArray)?|samplerBuffer)/.source,
    'texture(Proj)?(Lod|Grad)?Offset|texelFetchOffset',
  ),
  hlsl: /^((row|column)_major|nointerpolation|packoffset|lineadj|triangleadj|(pixel|vertex)fragment|stateblock(_state)?|technique1[01]|tbuffer|fxgroup|(asm|compile)_fragment|globallycoherent|(const|dynamic|reinterpret|static)_cast|min1[026](float|u?int)\d?(x\d)?|(float|u?int)(16|32|64)_t\d?(x\d)?|NULL|(RW|Append|Consume)?(Structured|ByteAddress)?Buffer|RWTexture\dD(Array)?|(Point|Line|Triangle)Stream|(Input|Output)Patch|(Vertex|Pixel|Geometry|Hull|Domain|Compute)Shader|(Blend|DepthStencil|Rasterizer|Sampler|SamplerComparison)State|(DepthStencil|RenderTarget)View|CompileShader|asuint|asdouble|atan2|countbits|reversebits|firstbit(high|low)|f16tof32|f32tof16|isfinite|dd[xy]_(coarse|fine)|tex([123]D|CUBE)(bias|grad|lod|proj)?)$/,
  godot: anyOf(...GODOT_BUILT_INS, GODOT_WORDS.source, GLSL_FUNCTIONS.source),
  wgsl: /^(NULL|Self|align(as|of)|(asm|compile)_fragment|co_(await|return|yield)|column_major|(const|static)_assert|(const|dynamic|reinterpret|static)_cast|const(eval|init)|demote_to_helper|fxgroup|macro_rules|noexcept|nointerpolation|non_?coherent|nullptr|packoffset|pixelfragment|regardless|thread_local)$/,
};

export function isReserved(word: string, language: ShadingLanguage): boolean {
  return WORDS.includes(word) || TYPES_AND_PREFIXES.test(word) || OWN_WORDS[language]?.test(word) === true;
}

/** What JavaScript keeps for itself in a module, and the names that a module of nodes uses inside. */
const MODULE_WORDS = `
arguments await break case catch class const continue debugger default delete do else enum eval export extends false
finally for function if implements import in instanceof interface let new null package private protected public return
static super switch this throw true try typeof var void while with yield TSL WGSL GLSL VALUE COLOR MATERIAL native`.split(
  /\s/,
);

export function isReservedInModule(word: string): boolean {
  return MODULE_WORDS.includes(word);
}

/**
 * The names in an exported shader. All at the top level start with `prefix`, and keep clear of those that are `promised`
 * to users. In Godot so do parameters and variables, since there none may share a name with a uniform of the shader that it is pasted in.
 */
export function exportNaming(prefix: string, language: ShadingLanguage, promised: string[]): Naming {
  const names = new Set(promised);
  function global(word: string): string {
    // GLSL keeps two underscores in a row for itself, and has a limit on length.
    const wanted = `${prefix}_${word}`.replace(/_+/g, '_').slice(0, 160).replace(/_$/, '');
    let name = wanted;
    for (let count = 2; names.has(name) || isReserved(name, language); count++) name = `${wanted}_v${count}`;
    names.add(name);
    return name;
  }
  const locals = new Map<string, string>();
  function local(word: string): string {
    const name = locals.get(word) ?? (language === 'godot' ? global(word) : word);
    locals.set(word, name);
    return name;
  }
  return { global, local, uniform: global };
}
