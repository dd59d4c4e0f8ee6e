// Written by NanoIir. Do not edit; to regenerate, run this in the file's folder:
//   nanoiir design design.json --language csharp,c --out .
//
// Butterworth high-pass, bilinear transform, prototype order 1
//   Asked: order 1, cutoff 5 Hz
//   Rounded: meets it; the response is within 0.001% of the design's
// RMS: Butterworth low-pass, bilinear transform, prototype order 2
//   Asked: order 2, cutoff 4 Hz
//   Rounded: meets it; the response is within 0.001% of the design's
//
// Bad readings: all outside 1 to 4094 counts, NaN and infinity are rejected, and the last good reading stands in.
//   After 25 ms (50 samples) of them there is no value, until it starts afresh on a good one.
// RMS: the root of the mean square of what the earlier stages pass, whose frequency response is the one shown. Times
//   are for a tone that starts; when one stops, 1% left of the mean square is 10% of the RMS.
//
// Format double, for input from 1 to 4094 counts.
// Error bound 0.014 counts against the unrounded design; typical noise 1.2e-10 counts RMS.
//
// To use it from C99 or C++, with each reading a double in counts:
//   static SensorFilter state; // one for each channel
//   SensorFilter_process(&state, reading); // every 500 µs; if the read failed, give it SensorFilter_NO_READING
//   double value = SensorFilter_value(&state); // in counts; NaN unless SensorFilter_has_value(&state)

#ifndef NANOIIR_SensorFilter_CD2F9067_H
#define NANOIIR_SensorFilter_CD2F9067_H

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

#if DBL_MANT_DIG != 53
#error "This format needs a 64-bit double, which 8-bit Arduinos lack. Design the filter with --format float."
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

#define SensorFilter_SAMPLE_RATE_HZ 2000.0
#define SensorFilter_FINGERPRINT "CD2F9067"
#define SensorFilter_CHAIN_IDENTITY "30AD9E57"
#define SensorFilter_FORMAT "double"
#define SensorFilter_INPUT_MIN 1
#define SensorFilter_INPUT_MAX 4094
#define SensorFilter_MEDIAN_LENGTH 0
#define SensorFilter_HAS_CALIBRATION 0
#define SensorFilter_UNIT ""

// The output is counts * 2 to this power.
#define SensorFilter_OUTPUT_FRACTION_BITS 0

// For input in range, the output stays within +/- 2 to this power, in counts.
#define SensorFilter_OUTPUT_BITS 13

#define SensorFilter_NO_READING ((double)NANOIIR_NAN) // the input for a read that failed
#define SensorFilter_TIMEOUT_SAMPLES 50 // so many rejected readings in a row end the value

// Section n, in Direct Form II transposed, has the constants Sn... and the states sna and snb:
//   y  = B0*x + sa
//   sa = B1*x - A1*y + sb
//   sb = B2*x - A2*y
//   The next section takes y*Gain.
//   Adding 0 to the output turns -0 into 0, as the table-driven cascade does.

#define SensorFilter_S1_B0 1.0
#define SensorFilter_S1_B1 (-1.0)
#define SensorFilter_S1_B2 0.0
#define SensorFilter_S1_A1 (-0.9844141274160969)
#define SensorFilter_S1_A2 0.0
#define SensorFilter_S1_GAIN 0.9922070637080485
#define SensorFilter_S1_DC 0.0

#define SensorFilter_S2_B0 1.0
#define SensorFilter_S2_B1 2.0
#define SensorFilter_S2_B2 1.0
#define SensorFilter_S2_A1 (-1.9822289297925284)
#define SensorFilter_S2_A2 0.9823854506141251
#define SensorFilter_S2_GAIN 3.913020539916823e-05
#define SensorFilter_S2_DC 25555.70536364362

// The state of one filter. All zeros is that of a new one, so a static one is ready to use.
typedef struct SensorFilter
{
    double held, output, s1a, s2a, s2b, guess;
    int32_t patience, rejected;
} SensorFilter;

// Settles as if this input had always been there.
static inline void SensorFilter_reset(SensorFilter *f, double input)
{
    if (input <= 4094.0 && input >= 1.0)
    {
        double first = input;
        f->held = first;
        double x = first, y;
        y = nanoiir_f64(x * SensorFilter_S1_DC);
        f->s1a = y - nanoiir_f64(SensorFilter_S1_B0 * x);
        double size = nanoiir_f64(y * SensorFilter_S1_GAIN);
        size = nanoiir_f64(size * size);
        double x2 = size, y2;
        y2 = nanoiir_f64(x2 * SensorFilter_S2_DC);
        f->s2a = y2 - nanoiir_f64(SensorFilter_S2_B0 * x2);
        f->s2b = nanoiir_f64(SensorFilter_S2_B2 * x2) - nanoiir_f64(SensorFilter_S2_A2 * y2);
        f->guess = 4.094e-06;
        double square = nanoiir_f64(y2 * SensorFilter_S2_GAIN);
        double root = 0.0;
        if (square > 1.6760836e-11)
        {
            // One step from any guess lands above the root. The next ones fall to it, until rounding stops them.
            root = nanoiir_f64((f->guess + square / f->guess) * 0.5);
            double next = nanoiir_f64((root + square / root) * 0.5);
            while (next < root)
            {
                root = next;
                next = nanoiir_f64((root + square / root) * 0.5);
            }
            f->guess = root;
        }
        f->output = root;
        f->patience = SensorFilter_TIMEOUT_SAMPLES;
    }
    else
    {
        f->patience = 0;
    }
}

// One sample's work, for the two functions below. Two variables take turns as a section's x and y.
NANOIIR_INLINE double SensorFilter_step(SensorFilter *f, double input)
{
    input = nanoiir_f64(input);
    if (input <= 4094.0 && input >= 1.0)
    {
        // After a rejected reading, or with no value yet.
        if (f->patience != SensorFilter_TIMEOUT_SAMPLES)
        {
            if (f->patience == 0)
            {
                double first = input;
                f->held = first;
                double x = first, y;
                y = nanoiir_f64(x * SensorFilter_S1_DC);
                f->s1a = y - nanoiir_f64(SensorFilter_S1_B0 * x);
                double size = nanoiir_f64(y * SensorFilter_S1_GAIN);
                size = nanoiir_f64(size * size);
                double x2 = size, y2;
                y2 = nanoiir_f64(x2 * SensorFilter_S2_DC);
                f->s2a = y2 - nanoiir_f64(SensorFilter_S2_B0 * x2);
                f->s2b = nanoiir_f64(SensorFilter_S2_B2 * x2) - nanoiir_f64(SensorFilter_S2_A2 * y2);
                f->guess = 4.094e-06;
                double square = nanoiir_f64(y2 * SensorFilter_S2_GAIN);
                double root = 0.0;
                if (square > 1.6760836e-11)
                {
                    // One step from any guess lands above the root. The next ones fall to it, until rounding stops them.
                    root = nanoiir_f64((f->guess + square / f->guess) * 0.5);
                    double next = nanoiir_f64((root + square / root) * 0.5);
                    while (next < root)
                    {
                        root = next;
                        next = nanoiir_f64((root + square / root) * 0.5);
                    }
                    f->guess = root;
                }
                f->output = root;
                f->patience = SensorFilter_TIMEOUT_SAMPLES;
            }
            else
            {
                f->patience = SensorFilter_TIMEOUT_SAMPLES;
            }
        }

        f->held = input;
    }
    else
    {
        if (f->rejected < 2147483647) f->rejected = f->rejected + 1;
        if (f->patience != 0) f->patience = f->patience - 1;
        input = f->held;
    }

    double y3;

    y3 = input + f->s1a;
    f->s1a = nanoiir_f64(-SensorFilter_S1_A1 * y3) - input;
    double size2 = nanoiir_f64(SensorFilter_S1_GAIN * y3) + 0.0;
    size2 = nanoiir_f64(size2 * size2);
    double y4;

    y4 = size2 + f->s2a;
    f->s2a = size2 + size2 - nanoiir_f64(SensorFilter_S2_A1 * y4) + f->s2b;
    f->s2b = size2 - nanoiir_f64(SensorFilter_S2_A2 * y4);
    double square2 = nanoiir_f64(SensorFilter_S2_GAIN * y4);
    double root2 = 0.0;
    if (square2 > 1.6760836e-11)
    {
        // One step from any guess lands above the root. The next ones fall to it, until rounding stops them.
        root2 = nanoiir_f64((f->guess + square2 / f->guess) * 0.5);
        double next2 = nanoiir_f64((root2 + square2 / root2) * 0.5);
        while (next2 < root2)
        {
            root2 = next2;
            next2 = nanoiir_f64((root2 + square2 / root2) * 0.5);
        }
        f->guess = root2;
    }
    f->output = root2;

    return root2;
}

// Filters one sample.
static inline double SensorFilter_process(SensorFilter *f, double input)
{
    return SensorFilter_step(f, input);
}

// Filters count samples in place, and faster, since a copy of the state can stay in registers.
static inline void SensorFilter_process_block(SensorFilter *f, double *samples, size_t count)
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
    return f->patience != 0 ? f->output : (double)NANOIIR_NAN;
}

// How many readings have been rejected.
static inline int32_t SensorFilter_rejected(const SensorFilter *f)
{
    return f->rejected;
}

// For a self-test: settle on the first of these inputs, then give each input as many times as the hold says.
// The last output for each must equal the designer's, exactly.
#define SensorFilter_REFERENCE_COUNT 12
#define SensorFilter_REFERENCE_HOLD 38
static const double SensorFilter_reference_input[SensorFilter_REFERENCE_COUNT] =
{
    1280.0, 4094.0, 4094.0, 1.0,
    2814.0, 768.0, 3582.0, 1.0,
    1.0, 4094.0, 1791.0, 2303.0,
};
static const double SensorFilter_reference_output[SensorFilter_REFERENCE_COUNT] =
{
    0.0, 692.4995906780777, 1031.089862867353, 1380.4299183831577,
    1565.061236915767, 1580.1082141377085, 1559.4894818669616, 1585.3634645910988,
    1571.7048643730968, 1669.3336862028136, 1700.3393613775843, 1576.5187947356267,
};

// Returns 1 if this compiler and chip give exactly those outputs, and 0 if not.
static inline int SensorFilter_self_test(void)
{
    struct SensorFilter f = {0, 0, 0, 0, 0, 0, 0, 0};
    SensorFilter_reset(&f, SensorFilter_reference_input[0]);
    for (int i = 0; i < SensorFilter_REFERENCE_COUNT; i++)
    {
        double output = 0;
        for (int n = 0; n < SensorFilter_REFERENCE_HOLD; n++)
        {
            output = SensorFilter_process(&f, SensorFilter_reference_input[i]);
        }

        if (output != SensorFilter_reference_output[i]) return 0;
    }

    return 1;
}

#endif
