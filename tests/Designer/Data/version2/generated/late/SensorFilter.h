// Written by NanoIir. Do not edit; to regenerate, run this in the file's folder:
//   nanoiir design design.json --language csharp,c --out .
//
// Notch, bilinear transform, prototype order 1
//   Asked: centre 50 Hz, Q 1
//   Rounded: meets it; the response is within 0.001% of the design's
// Low-pass by settling time, order 2
//   Asked: within 1% of a step from 200 ms on
//   Rounded: meets it; off by at most 0.97% by then, with white noise 8.96 times lower
//
// Format double, for input from 0 to 4095 counts.
// Error bound 3.5e-9 counts against the unrounded design; typical noise 2.7e-11 counts RMS.
//
// To use it from C99 or C++, with each reading a double in counts:
//   static SensorFilter state; // one for each channel
//   SensorFilter_reset(&state, reading); // once, to start steady
//   double value = SensorFilter_process(&state, reading); // every 2 ms; the value is in counts.

#ifndef NANOIIR_SensorFilter_DE648F67_H
#define NANOIIR_SensorFilter_DE648F67_H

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

#define SensorFilter_SAMPLE_RATE_HZ 500.0
#define SensorFilter_FINGERPRINT "DE648F67"
#define SensorFilter_FORMAT "double"
#define SensorFilter_INPUT_MIN 0
#define SensorFilter_INPUT_MAX 4095
#define SensorFilter_MEDIAN_LENGTH 0
#define SensorFilter_HAS_CALIBRATION 0
#define SensorFilter_UNIT ""

// The output is counts * 2^OUTPUT_FRACTION_BITS. For input in range, it stays within +/- 2^OUTPUT_BITS counts.
#define SensorFilter_OUTPUT_FRACTION_BITS 0
#define SensorFilter_OUTPUT_BITS 13

// Section n, in Direct Form II transposed, has the constants Sn... and the states sna and snb:
//   y  = B0*x + sa
//   sa = B1*x - A1*y + sb
//   sb = B2*x - A2*y
//   The next section takes y*Gain.

#define SensorFilter_S1_B0 1.0
#define SensorFilter_S1_B1 (-1.4413841717932663)
#define SensorFilter_S1_B2 0.5625084363778029
#define SensorFilter_S1_A1 (-1.9329006811342888)
#define SensorFilter_S1_A2 0.9345184476101548
#define SensorFilter_S1_GAIN 1.0
#define SensorFilter_S1_DC 74.87129099995704

#define SensorFilter_S2_B0 1.0
#define SensorFilter_S2_B1 (-1.6180339887498951)
#define SensorFilter_S2_B2 1.0
#define SensorFilter_S2_A1 (-1.2212317420824745)
#define SensorFilter_S2_A2 0.509525449494429
#define SensorFilter_S2_GAIN 0.010080802864046353
#define SensorFilter_S2_DC 1.3249196962329055

// The state of one filter. All zeros is the zero state, so a static one is ready to use.
typedef struct SensorFilter
{
    double s1a, s1b, s2a, s2b;
} SensorFilter;

// Settles as if this input had always been there.
static inline void SensorFilter_reset(SensorFilter *f, double input)
{
    double x = input, y;
    y = nanoiir_f64(x * SensorFilter_S1_DC);
    f->s1a = y - nanoiir_f64(SensorFilter_S1_B0 * x);
    f->s1b = nanoiir_f64(SensorFilter_S1_B2 * x) - nanoiir_f64(SensorFilter_S1_A2 * y);
    x = nanoiir_f64(y * SensorFilter_S1_GAIN);
    y = nanoiir_f64(x * SensorFilter_S2_DC);
    f->s2a = y - nanoiir_f64(SensorFilter_S2_B0 * x);
    f->s2b = nanoiir_f64(SensorFilter_S2_B2 * x) - nanoiir_f64(SensorFilter_S2_A2 * y);
}

// One sample's work, for the two functions below. Two variables take turns as a section's x and y.
NANOIIR_INLINE double SensorFilter_step(SensorFilter *f, double input)
{
    input = nanoiir_f64(input);
    double y;

    y = input + f->s1a;
    f->s1a = nanoiir_f64(SensorFilter_S1_B1 * input) - nanoiir_f64(SensorFilter_S1_A1 * y) + f->s1b;
    f->s1b = nanoiir_f64(SensorFilter_S1_B2 * input) - nanoiir_f64(SensorFilter_S1_A2 * y);

    input = y + f->s2a;
    f->s2a = nanoiir_f64(SensorFilter_S2_B1 * y) - nanoiir_f64(SensorFilter_S2_A1 * input) + f->s2b;
    f->s2b = y - nanoiir_f64(SensorFilter_S2_A2 * input);

    return nanoiir_f64(SensorFilter_S2_GAIN * input);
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

// The designer's last output for each of these inputs, when each is given REFERENCE_HOLD times.
#define SensorFilter_REFERENCE_COUNT 12
#define SensorFilter_REFERENCE_HOLD 10
static const double SensorFilter_reference_input[SensorFilter_REFERENCE_COUNT] =
{
    1279.0, 4095.0, 4095.0, 0.0,
    2815.0, 767.0, 3583.0, 0.0,
    0.0, 4095.0, 1791.0, 2303.0,
};
static const double SensorFilter_reference_output[SensorFilter_REFERENCE_COUNT] =
{
    1279.0000000000066, 1519.7664828862548, 1943.912753972532, 2067.562918091622,
    2133.2406376109298, 2065.7455433809723, 2121.934718351323, 2012.1046272830918,
    1724.2692338665854, 1720.9369120116103, 1796.8178515386542, 1884.6847484536236,
};

// Returns 1 if this compiler and chip give exactly those outputs, and 0 if not.
static inline int SensorFilter_self_test(void)
{
    struct SensorFilter f;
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
