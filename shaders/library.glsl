// Everything that a program's shader can be linked from, in any language.
#pragma glslify: perlin3 = require(./basis/perlin.glsl)
#pragma glslify: simplexNoise = require(./basis/simplex.glsl)
#pragma glslify: valueNoise = require(./basis/value.glsl)
#pragma glslify: nearestNoise = require(./basis/cellular.glsl)
#pragma glslify: addRidge = require(./fractal.glsl)
#pragma glslify: divide = require(./primitives.glsl)
#pragma glslify: colorOf = require(./color/stops.glsl)
#pragma glslify: locatePixel = require(./pixel.glsl)
