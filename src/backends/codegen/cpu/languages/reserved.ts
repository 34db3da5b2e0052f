// The names that each language keeps for itself. A word here may be a regular expression.

export function anyOf(words: string): (word: string) => boolean {
  const pattern = new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`);
  return (word) => pattern.test(word);
}

/** The keywords of C and C++, common macros, and what the printed code itself calls. */
export const isCKeyword = /* @__PURE__ */ anyOf(`
alignas alignof and and_eq asm auto bitand bitor bool break case catch char char(8|16|32)_t class compl concept const
const(eval|expr|init) (const|dynamic|reinterpret|static)_cast continue co_(await|return|yield) decltype default delete do
double else enum explicit export extern false float for friend goto if inline int long mutable namespace new noexcept not
not_eq nullptr operator or or_eq private protected public register requires restrict return short signed sizeof static
static_assert struct switch template this thread_local throw true try typedef typeid typename typeof typeof_unqual union
unsigned using virtual void volatile while xor xor_eq main std linux unix near far small \\w+_t NULL NAN INFINITY
HUGE_VAL\\w* fabs floor sqrt exp log pow sin cos atan2`);

/** What the headers that the code includes declare, with those that C++ and most programs bring along. */
export const isInCLibrary = /* @__PURE__ */ anyOf(`
(a?(sin|cos|tan)h?|atan2|sincos|exp(2|10|m1)?|log(2|10|1p|b)?|l?logb|ilogb|ldexp|frexp|modf|scalb(l?n)?|cbrt|sqrt|pow|hypot|erfc?|[lt]?gamma|ceil|floor|trunc|nearbyint|l{0,2}(rint|round)|roundeven|fabs|fmod|remainder|remquo|drem|copysign|nan|next(after|toward|up|down)|fdim|fma|f(min|max)(mag|imum(_mag)?(_num)?)?|[jy][01n]|finite|significand|is(inf|nan)|[gs]etpayload(sig)?|totalorder(mag)?|canonicalize|u?fromfpx?|(d|f(\\d+x?)?)(add|sub|mul|div|sqrt|fma))([fl]|f\\d+x?)?
lgamma\\w*_r signgam lerp fpclassify signbit math_errhandling offsetof
is(finite|normal|greater|greaterequal|less|lessequal|lessgreater|unordered|zero|subnormal|signaling|canonical|eqsig)
M_(E|LOG(2|10)E|LN(2|10)|PI(_[24])?|[12]_PI|2_SQRTPI|SQRT(1_)?2)([fl]|f\\d+x?)? (FP|MATH)_[A-Z\\d_]+ MAXFLOAT SNAN\\w*
(U?INT\\w*|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)_(MIN|MAX|C|WIDTH) l{0,2}(abs|div) abort alloca assert atexit ato[fil]
bsearch calloc clock errno exit free getenv index malloc qsort raise s?rand(om)? realloc remove rename select signal system
time mem(chr|cmp|cpy|move|set) str(n?(cat|cmp|cpy)|len|str|to[dfkl]) v?(f|s|sn)?(printf|scanf) std(in|out|err)
f(open|close|read|write|flush|seek|tell) f?(get|put)[cs] EOF FILE`);

export const isCSharpKeyword = /* @__PURE__ */ anyOf(`
abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum
event explicit extern false file finally fixed float for foreach goto if implicit in int interface internal is lock long
namespace new null object operator out override params private protected public readonly record ref required return sbyte
scoped sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe
ushort using var virtual void volatile while`);

/** GDScript's keywords, constants and global functions. */
export const isGdscriptWord = /* @__PURE__ */ anyOf(`
and as assert await break breakpoint class class_name const continue elif else enum extends false for func if in is match
namespace not null or pass preload return self signal static super trait true var void when while yield bool int float
PI TAU INF NAN OK FAILED (abs|ceil|clamp|floor|lerp|max|min|round|sign|snapped|wrap)[fi]? a?(sin|cos|tan)h? atan2 char convert
ease exp fmod f?posmod hash len load log ord pingpong pow print rand[fi] randomize range remap seed smoothstep sqrt str
typeof weakref script reference`);
