// Written by NanoIir. Do not edit; to regenerate, run this in the file's folder:
//   nanoiir design --fs 20 --order 3 --cutoff 1 --despike 5 --calibration 200:100,2000:25,3700:-20 --unit "°C" --format fixed64 --language csharp,c --out .
//
// Running median of 5 samples, which removes bursts of up to 2
// Butterworth low-pass, bilinear transform, prototype order 3
//   Asked: order 3, cutoff 1 Hz
//   Rounded: meets it; the response is within 0.001% of the design's
//
// Format fixed64, for input from 0 to 4095 counts.
// Error bound 2.2e-5 counts (9.1e-7 °C) against the unrounded design; typical noise 4.4e-6 counts RMS.
//
// To use it from C99 or C++, with each reading an int32_t in counts:
//   static SensorFilter state; // one for each channel
//   SensorFilter_reset(&state, reading); // once, to start steady
//   double value = SensorFilter_to_units(SensorFilter_process(&state, reading)); // every 50 ms; the value is in °C.

#ifndef NANOIIR_SensorFilter_63CF52DC_H
#define NANOIIR_SensorFilter_63CF52DC_H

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

#define SensorFilter_SAMPLE_RATE_HZ 20.0
#define SensorFilter_FINGERPRINT "63CF52DC"
#define SensorFilter_FORMAT "fixed64"
#define SensorFilter_INPUT_MIN 0
#define SensorFilter_INPUT_MAX 4095
#define SensorFilter_MEDIAN_LENGTH 5
#define SensorFilter_HAS_CALIBRATION 1
#define SensorFilter_UNIT "°C"

// The output is counts * 2^OUTPUT_FRACTION_BITS. For input in range, it stays within +/- 2^OUTPUT_BITS counts.
#define SensorFilter_OUTPUT_FRACTION_BITS 16
#define SensorFilter_OUTPUT_BITS 13

// Section n, in Direct Form II transposed, has the constants Sn... and the states sna and snb:
//   acc = B0*x + sa
//   y   = acc >> Shift
//   sa  = B1*x - A1*y + sb
//   sb  = B2*x - A2*y
//   A sum may wrap on the way; every acc is proved to fit.

#define SensorFilter_S1_B0 ((uint64_t)23865334956032)
#define SensorFilter_S1_B1 ((uint64_t)47730669912064)
#define SensorFilter_S1_B2 ((uint64_t)23865334956032)
#define SensorFilter_S1_A1 ((uint64_t)-884522860)
#define SensorFilter_S1_A2 ((uint64_t)393171462)
#define SensorFilter_S1_SHIFT 29 // leaves y with 21 fraction bits
#define SensorFilter_S1_DC 2097152.0

#define SensorFilter_S2_B0 ((uint64_t)73405681)
#define SensorFilter_S2_B1 ((uint64_t)73405681)
#define SensorFilter_S2_B2 ((uint64_t)0)
#define SensorFilter_S2_A1 ((uint64_t)-195029775)
#define SensorFilter_S2_A2 ((uint64_t)0)
#define SensorFilter_S2_SHIFT 28 // leaves y with 22 fraction bits
#define SensorFilter_S2_DC 2.0

#define SensorFilter_OUTPUT_SHIFT 6
#define SensorFilter_OUTPUT_HALF ((uint64_t)32)

// The state of one filter. All zeros is the zero state, so a static one is ready to use.
typedef struct SensorFilter
{
    int32_t m1, m2, m3, m4;
    uint64_t s1a, s1b, s2a;
} SensorFilter;

// Settles as if this input had always been there.
static inline void SensorFilter_reset(SensorFilter *f, int32_t input)
{
    if ((input & ~SensorFilter_INPUT_MAX) != 0) input = input < 0 ? 0 : SensorFilter_INPUT_MAX;
    f->m1 = input;
    f->m2 = input;
    f->m3 = input;
    f->m4 = input;
    uint64_t x = (uint64_t)input, y;
    y = (uint64_t)(int64_t)nanoiir_f64((double)(int64_t)x * SensorFilter_S1_DC);
    f->s1a = (y << SensorFilter_S1_SHIFT) - SensorFilter_S1_B0 * x;
    f->s1b = SensorFilter_S1_B2 * x - SensorFilter_S1_A2 * y;
    x = y;
    y = (uint64_t)(int64_t)nanoiir_f64((double)(int64_t)x * SensorFilter_S2_DC);
    f->s2a = (y << SensorFilter_S2_SHIFT) - SensorFilter_S2_B0 * x;
}

// One sample's work, for the two functions below. Two variables take turns as a section's x and y.
NANOIIR_INLINE int32_t SensorFilter_step(SensorFilter *f, int32_t input)
{
    if ((input & ~SensorFilter_INPUT_MAX) != 0) input = input < 0 ? 0 : SensorFilter_INPUT_MAX;
    // The median of this input and the 4 before it.
    int32_t w1 = f->m1, w2 = f->m2, w3 = f->m3, w4 = f->m4, t;
    f->m1 = input;
    f->m2 = w1;
    f->m3 = w2;
    f->m4 = w3;
    if (w1 > w2) { t = w1; w1 = w2; w2 = t; }
    if (w3 > w4) { t = w3; w3 = w4; w4 = t; }
    if (w1 > w3) w3 = w1;
    if (w2 > w4) w2 = w4;
    if (w2 > w3) { t = w2; w2 = w3; w3 = t; }
    if (w2 > input) input = w2;
    if (input > w3) input = w3;

    uint64_t x = (uint64_t)input, y;

    x = SensorFilter_S1_B0 * x;
    y = (uint64_t)((int64_t)(x + f->s1a) >> SensorFilter_S1_SHIFT);
    f->s1a = x + x - SensorFilter_S1_A1 * y + f->s1b;
    f->s1b = x - SensorFilter_S1_A2 * y;

    y = SensorFilter_S2_B0 * y;
    x = (uint64_t)((int64_t)(y + f->s2a) >> SensorFilter_S2_SHIFT);
    f->s2a = y - SensorFilter_S2_A1 * x;

    return (int32_t)((int64_t)(x + SensorFilter_OUTPUT_HALF) >> SensorFilter_OUTPUT_SHIFT);
}

// Filters one sample.
static inline int32_t SensorFilter_process(SensorFilter *f, int32_t input)
{
    return SensorFilter_step(f, input);
}

// Filters count samples in place, and faster, since a copy of the state can stay in registers.
static inline void SensorFilter_process_block(SensorFilter *f, int32_t *samples, size_t count)
{
    struct SensorFilter copy = *f;
    for (size_t i = 0; i < count; i++)
    {
        samples[i] = SensorFilter_step(&copy, samples[i]);
    }

    *f = copy;
}

// Turns an output of the filter into the calibrated value, in UNIT.
static inline double SensorFilter_to_units(int32_t output)
{
    double counts = nanoiir_f64((double)output * 1.52587890625e-05);
    if (counts < 2000.0) return 100.0 + nanoiir_f64((counts - 200.0) * -0.041666666666666664);
    return 25.0 + nanoiir_f64((counts - 2000.0) * -0.026470588235294117);
}

// The designer's last output for each of these inputs, when each is given REFERENCE_HOLD times.
#define SensorFilter_REFERENCE_COUNT 12
#define SensorFilter_REFERENCE_HOLD 5
static const int32_t SensorFilter_reference_input[SensorFilter_REFERENCE_COUNT] =
{
    1279, 4095, 4095, 0,
    2815, 767, 3583, 0,
    0, 4095, 1791, 2303,
};
static const int32_t SensorFilter_reference_output[SensorFilter_REFERENCE_COUNT] =
{
    83820544, 94626508, 192814107, 257455336,
    133805104, 94751823, 98924820, 153549307,
    96553589, 20679778, 134220486, 185095701,
};

// Returns 1 if this compiler and chip give exactly those outputs, and 0 if not.
static inline int SensorFilter_self_test(void)
{
    struct SensorFilter f;
    SensorFilter_reset(&f, SensorFilter_reference_input[0]);
    for (int i = 0; i < SensorFilter_REFERENCE_COUNT; i++)
    {
        int32_t output = 0;
        for (int n = 0; n < SensorFilter_REFERENCE_HOLD; n++)
        {
            output = SensorFilter_process(&f, SensorFilter_reference_input[i]);
        }

        if (output != SensorFilter_reference_output[i]) return 0;
    }

    return 1;
}

#endif
