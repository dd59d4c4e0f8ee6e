// Written by NanoIir. Do not edit; to regenerate, run this in the file's folder:
//   nanoiir design --fs 80 --order 2 --cutoff 4 --despike 3 --unit g --input-range -200:700 --language csharp,c --out .
//
// Running median of 3 samples, which removes bursts of up to 1
// Butterworth low-pass, bilinear transform, prototype order 2
//   Asked: order 2, cutoff 4 Hz
//   Rounded: meets it; the response is within 0.001% of the design's
//
// Format float, for input from -200 to 700 g.
// Error bound 0.0031 g against the unrounded design; typical noise 0.0001 g RMS.
//
// To use it from C99 or C++, with each reading a float in g:
//   static SensorFilter state; // one for each channel
//   SensorFilter_reset(&state, reading); // once, to start steady
//   float value = SensorFilter_process(&state, reading); // every 12.5 ms; the value is in g.

#ifndef NANOIIR_SensorFilter_44C54249_H
#define NANOIIR_SensorFilter_44C54249_H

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

#define SensorFilter_SAMPLE_RATE_HZ 80.0
#define SensorFilter_FINGERPRINT "44C54249"
#define SensorFilter_FORMAT "float"
#define SensorFilter_INPUT_MIN (-200.0)
#define SensorFilter_INPUT_MAX 700.0
#define SensorFilter_MEDIAN_LENGTH 3
#define SensorFilter_HAS_CALIBRATION 0
#define SensorFilter_UNIT "g"

// The output is counts * 2^OUTPUT_FRACTION_BITS. For input in range, it stays within +/- 2^OUTPUT_BITS counts.
#define SensorFilter_OUTPUT_FRACTION_BITS 0
#define SensorFilter_OUTPUT_BITS 10

// Section n, in Direct Form II transposed, has the constants Sn... and the states sna and snb:
//   y  = B0*x + sa
//   sa = B1*x - A1*y + sb
//   sb = B2*x - A2*y
//   The next section takes y*Gain.
//   Adding 0 to the output turns -0 into 0, as the table-driven cascade does.

#define SensorFilter_S1_B0 1.0f
#define SensorFilter_S1_B1 2.0f
#define SensorFilter_S1_B2 1.0f
#define SensorFilter_S1_A1 (-1.5610181f)
#define SensorFilter_S1_A2 0.6413516f
#define SensorFilter_S1_GAIN 0.020083368f
#define SensorFilter_S1_DC 49.792446f

// The state of one filter. All zeros is the zero state, so a static one is ready to use.
typedef struct SensorFilter
{
    float m1, m2, s1a, s1b;
} SensorFilter;

// Settles as if this input had always been there.
static inline void SensorFilter_reset(SensorFilter *f, float input)
{
    f->m1 = input;
    f->m2 = input;
    float x = input, y;
    y = nanoiir_f32(x * SensorFilter_S1_DC);
    f->s1a = y - nanoiir_f32(SensorFilter_S1_B0 * x);
    f->s1b = nanoiir_f32(SensorFilter_S1_B2 * x) - nanoiir_f32(SensorFilter_S1_A2 * y);
}

// One sample's work, for the two functions below. Two variables take turns as a section's x and y.
NANOIIR_INLINE float SensorFilter_step(SensorFilter *f, float input)
{
    input = nanoiir_f32(input);
    // The median of this input and the 2 before it.
    float w1 = f->m1, w2 = f->m2, t;
    f->m1 = input;
    f->m2 = w1;
    if (w1 > w2) { t = w1; w1 = w2; w2 = t; }
    if (w1 > input) input = w1;
    if (input > w2) input = w2;

    float y;

    y = input + f->s1a;
    f->s1a = input + input - nanoiir_f32(SensorFilter_S1_A1 * y) + f->s1b;
    f->s1b = input - nanoiir_f32(SensorFilter_S1_A2 * y);

    return nanoiir_f32(SensorFilter_S1_GAIN * y) + 0.0f;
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

// The designer's last output for each of these inputs, when each is given REFERENCE_HOLD times.
#define SensorFilter_REFERENCE_COUNT 12
#define SensorFilter_REFERENCE_HOLD 4
static const float SensorFilter_reference_input[SensorFilter_REFERENCE_COUNT] =
{
    81.25f, 700.0f, 700.0f, -200.0f,
    418.75f, -31.25f, 587.5f, -200.0f,
    -200.0f, 700.0f, 193.75f, 306.25f,
};
static const float SensorFilter_reference_output[SensorFilter_REFERENCE_COUNT] =
{
    81.25f, 211.4617f, 538.0995f, 510.8151f,
    193.2048f, 175.8069f, 179.37915f, 265.79337f,
    -4.3234353f, 10.232662f, 335.4734f, 335.21878f,
};

// Returns 1 if this compiler and chip give exactly those outputs, and 0 if not.
static inline int SensorFilter_self_test(void)
{
    struct SensorFilter f;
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
