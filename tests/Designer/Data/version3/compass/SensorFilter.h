// Written by NanoIir. Do not edit; to regenerate, run this in the file's folder:
//   nanoiir design --fs 20 --order 1 --cutoff 1 --wraps -180:180 --language csharp,c --out .
//
// Butterworth low-pass, bilinear transform, prototype order 1
//   Asked: order 1, cutoff 1 Hz
//   Rounded: meets it; the response is within 0.001% of the design's
//
// Bad readings: NaN and infinity are rejected, and the last good reading stands in. After 2.5 s (50 samples) of them
//   there is no value, until it starts afresh on a good one.
// Angle: filtered the short way round, and always from -180 up to 180 input units. The error bound holds while it
//   takes 2.4 s (48 samples) or more to go round, and no two readings in a row are just half a turn apart.
//
// Format float, for input from -180 to 180 input units.
// Error bound 0.0017 input units against the unrounded design; typical noise 2.1e-5 input units RMS.
//
// To use it from C99 or C++, with each reading a float in input units:
//   static SensorFilter state; // one for each channel
//   SensorFilter_process(&state, reading); // every 50 ms; if the read failed, give it SensorFilter_NO_READING
//   double value = SensorFilter_value(&state); // in input units; NaN unless SensorFilter_has_value(&state)

#ifndef NANOIIR_SensorFilter_F9CA6035_H
#define NANOIIR_SensorFilter_F9CA6035_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Makes the compiler round as C# does: after every operation, and to the operands' own type.
#ifndef NANOIIR_EXACT_H
#define NANOIIR_EXACT_H

#include <float.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__NO_SIGNED_ZEROS__) || defined(_M_FP_FAST)
#error "Fast-math reorders the arithmetic that NanoIir proved. Compile this file without -ffast-math, -Ofast and the like."
#endif

#if defined(__FLT_EVAL_METHOD__) && (__FLT_EVAL_METHOD__ < 0 || __FLT_EVAL_METHOD__ == 1 || __FLT_EVAL_METHOD__ == 2)
#error "This compiler keeps extra digits between operations, which changes the bits. On 32-bit x86, add -msse2 -mfpmath=sse."
#endif

// A compiler may fuse a*b + c into one instruction that rounds only once, and GCC ignores the pragma that forbids it.
// nanoiir_f32(x) and nanoiir_f64(x) are just x, but they hide where it came from, so that it is rounded first.
#if !defined(__GNUC__)
static inline float nanoiir_f32(float x) { volatile float stored = x; return stored; }
static inline double nanoiir_f64(double x) { volatile double stored = x; return stored; }
#define NANOIIR_INLINE static inline
#else
#if defined(__SSE2__)
#define NANOIIR_F32_REGISTER "+x"
#define NANOIIR_F64_REGISTER "+x"
#elif defined(__aarch64__)
#define NANOIIR_F32_REGISTER "+w"
#define NANOIIR_F64_REGISTER "+w"
#elif defined(__riscv_flen) || (defined(__XTENSA__) && defined(__FP_FAST_FMAF))
#define NANOIIR_F32_REGISTER "+f"
#define NANOIIR_F64_REGISTER "+r"
#else
#define NANOIIR_F32_REGISTER "+r"
#define NANOIIR_F64_REGISTER "+r"
#endif
#define NANOIIR_INLINE static inline __attribute__((always_inline, unused))
NANOIIR_INLINE float nanoiir_f32(float x) { __asm__("" : NANOIIR_F32_REGISTER(x)); return x; }
NANOIIR_INLINE double nanoiir_f64(double x) { __asm__("" : NANOIIR_F64_REGISTER(x)); return x; }
#endif

#endif

// This line fails to compile under -fsingle-precision-constant, which would round the constants below.
typedef char SensorFilter_needs_no_single_precision_constant[sizeof(0.1) == sizeof(double) ? 1 : -1];

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "This filter rejects NaN and infinity. Compile it without -ffinite-math-only."
#endif

#if !defined(NANOIIR_NAN) && defined(__GNUC__)
#define NANOIIR_NAN __builtin_nanf("")
#elif !defined(NANOIIR_NAN)
#include <math.h>
#define NANOIIR_NAN NAN
#endif

#define SensorFilter_SAMPLE_RATE_HZ 20.0
#define SensorFilter_FINGERPRINT "F9CA6035"
#define SensorFilter_CHAIN_IDENTITY "17454B6B"
#define SensorFilter_FORMAT "float"
#define SensorFilter_INPUT_MIN (-180.0)
#define SensorFilter_INPUT_MAX 180.0
#define SensorFilter_MEDIAN_LENGTH 0
#define SensorFilter_HAS_CALIBRATION 0
#define SensorFilter_UNIT ""

// The output is counts * 2 to this power.
#define SensorFilter_OUTPUT_FRACTION_BITS 0

// For input in range, the output stays within +/- 2 to this power, in counts.
#define SensorFilter_OUTPUT_BITS 10

#define SensorFilter_NO_READING ((float)NANOIIR_NAN) // the input for a read that failed
#define SensorFilter_TIMEOUT_SAMPLES 50 // so many rejected readings in a row end the value

// Section n, in Direct Form II transposed, has the constants Sn... and the states sna and snb:
//   y  = B0*x + sa
//   sa = B1*x - A1*y + sb
//   sb = B2*x - A2*y
//   The next section takes y*Gain.
//   Adding 0 to the output turns -0 into 0, as the table-driven cascade does.

#define SensorFilter_S1_B0 1.0f
#define SensorFilter_S1_B1 1.0f
#define SensorFilter_S1_B2 0.0f
#define SensorFilter_S1_A1 (-0.72654253f)
#define SensorFilter_S1_A2 0.0f
#define SensorFilter_S1_GAIN 0.13672873f
#define SensorFilter_S1_DC 7.3137517f

// The state of one filter. All zeros is that of a new one, so a static one is ready to use.
typedef struct SensorFilter
{
    float held, output, lastAngle, s1a;
    int32_t patience, rejected;
} SensorFilter;

// The same angle, within one turn.
static inline float SensorFilter_wrapped_angle(float angle)
{
    angle = nanoiir_f32(angle);
    double wide = (double)angle;
    wide = wide - nanoiir_f64(360.0 * (double)(int64_t)(uint64_t)(int64_t)((wide - -180.0) / 360.0));
    if (wide < -180.0) wide = wide + 360.0;
    float result = (float)wide;
    return result < -180.0f || result >= 180.0f ? -180.0f : result;
}

// Settles as if this input had always been there.
static inline void SensorFilter_reset(SensorFilter *f, float input)
{
    if (input <= 1e+09f && input >= -1e+09f)
    {
        float first = input;
        if (first < -180.0f || first >= 180.0f) first = SensorFilter_wrapped_angle(first);
        f->lastAngle = first;
        f->held = first;
        float x = first, y;
        y = nanoiir_f32(x * SensorFilter_S1_DC);
        f->s1a = y - nanoiir_f32(SensorFilter_S1_B0 * x);
        float angle = nanoiir_f32(y * SensorFilter_S1_GAIN);
        if (angle < -180.0f || angle >= 180.0f) angle = SensorFilter_wrapped_angle(angle);
        f->output = angle;
        f->patience = SensorFilter_TIMEOUT_SAMPLES;
    }
    else
    {
        f->patience = 0;
    }
}

// One sample's work, for the two functions below. Two variables take turns as a section's x and y.
NANOIIR_INLINE float SensorFilter_step(SensorFilter *f, float input)
{
    input = nanoiir_f32(input);
    if (input <= 1e+09f && input >= -1e+09f)
    {
        // After a rejected reading, or with no value yet.
        if (f->patience != SensorFilter_TIMEOUT_SAMPLES)
        {
            if (f->patience == 0)
            {
                float first = input;
                if (first < -180.0f || first >= 180.0f) first = SensorFilter_wrapped_angle(first);
                f->lastAngle = first;
                f->held = first;
                float x = first, y;
                y = nanoiir_f32(x * SensorFilter_S1_DC);
                f->s1a = y - nanoiir_f32(SensorFilter_S1_B0 * x);
                float angle = nanoiir_f32(y * SensorFilter_S1_GAIN);
                if (angle < -180.0f || angle >= 180.0f) angle = SensorFilter_wrapped_angle(angle);
                f->output = angle;
                f->patience = SensorFilter_TIMEOUT_SAMPLES;
            }
            else
            {
                f->patience = SensorFilter_TIMEOUT_SAMPLES;
            }
        }

        if (input < -180.0f || input >= 180.0f) input = SensorFilter_wrapped_angle(input);
        float jump = input - f->lastAngle;
        f->lastAngle = input;
        if (jump > 180.0f || jump < -180.0f)
        {
            // The angle has crossed the end of its turn, so all that is remembered moves by a turn.
            float shift = jump > 180.0f ? 360.0f : -360.0f;
            f->s1a = f->s1a + nanoiir_f32(6.3137517f * shift);
        }

        f->held = input;
    }
    else
    {
        if (f->rejected < 2147483647) f->rejected = f->rejected + 1;
        if (f->patience != 0) f->patience = f->patience - 1;
        input = f->held;
    }

    float y2;

    y2 = input + f->s1a;
    f->s1a = input - nanoiir_f32(SensorFilter_S1_A1 * y2);
    float angle2 = nanoiir_f32(SensorFilter_S1_GAIN * y2) + 0.0f;
    if (angle2 < -180.0f || angle2 >= 180.0f) angle2 = SensorFilter_wrapped_angle(angle2);
    f->output = angle2;

    return angle2;
}

// Filters one sample.
static inline float SensorFilter_process(SensorFilter *f, float input)
{
    return SensorFilter_step(f, input);
}

// Filters count samples in place, and faster, since a copy of the state can stay in registers.
static inline void SensorFilter_process_block(SensorFilter *f, float *samples, size_t count)
{
    struct SensorFilter copy = *f;
    for (size_t i = 0; i < count; i++)
    {
        samples[i] = SensorFilter_step(&copy, samples[i]);
    }

    *f = copy;
}

// False until the first accepted reading, and from a timeout until the next.
static inline bool SensorFilter_has_value(const SensorFilter *f)
{
    return f->patience != 0;
}

// The last sample's value, in its unit; NaN while there is none.
static inline double SensorFilter_value(const SensorFilter *f)
{
    return f->patience != 0 ? (double)f->output : (double)NANOIIR_NAN;
}

// How many readings have been rejected.
static inline int32_t SensorFilter_rejected(const SensorFilter *f)
{
    return f->rejected;
}

// For a self-test: settle on the first of these inputs, then give each input as many times as the hold says.
// The last output for each must equal the designer's, exactly.
#define SensorFilter_REFERENCE_COUNT 12
#define SensorFilter_REFERENCE_HOLD 3
static const float SensorFilter_reference_input[SensorFilter_REFERENCE_COUNT] =
{
    -27.0f, 72.0f, 72.0f, -72.0f,
    27.0f, -45.0f, 54.0f, -72.0f,
    -72.0f, 72.0f, -9.0f, 9.0f,
};
static const float SensorFilter_reference_output[SensorFilter_REFERENCE_COUNT] =
{
    -27.0f, 26.886703f, 54.698345f, -13.016115f,
    4.5079484f, -20.816385f, 18.161499f, -28.327703f,
    -55.250988f, 12.804168f, 5.2083488f, 6.246707f,
};

// Returns 1 if this compiler and chip give exactly those outputs, and 0 if not.
static inline int SensorFilter_self_test(void)
{
    struct SensorFilter f = {0, 0, 0, 0, 0, 0};
    SensorFilter_reset(&f, SensorFilter_reference_input[0]);
    for (int i = 0; i < SensorFilter_REFERENCE_COUNT; i++)
    {
        float output = 0;
        for (int n = 0; n < SensorFilter_REFERENCE_HOLD; n++)
        {
            output = SensorFilter_process(&f, SensorFilter_reference_input[i]);
        }

        if (output != SensorFilter_reference_output[i]) return 0;
    }

    return 1;
}

#endif
