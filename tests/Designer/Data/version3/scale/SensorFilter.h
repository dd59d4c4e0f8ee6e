// Written by NanoIir. Do not edit; to regenerate, run this in the file's folder:
//   nanoiir design --fs 10 --settle 2 --order 2 --invalid -1,8388607 --timeout 2 --despike 3 --follow-steps true --noise 150 --stable-within 0.5 --calibration 84213:0,294213:500 --unit g --tare true --report-change 2 --report-every 60 --input-range -8388608:8388607 --language csharp,c --out .
//
// Low-pass by settling time, order 2
//   Asked: within 1% of a step from 2 s on
//   Rounded: meets it; off by at most 0.97% by then, with white noise 3.94 times lower
//
// Bad readings: -1, 8388607, NaN and infinity are rejected, and the last good reading stands in. After 2 s (20
//   samples) of them there is no value, until it starts afresh on a good one.
// Spikes: a median of 3 removes bursts of up to 1 sample.
// Smallest step: 1.4 g is noticed within 1 s (10 samples), and a large one at once. A smaller one comes through the
//   low-pass.
// Stable: within 0.5 g and marked, 1 s (10 samples) after a large step.
// Noise at rest: 0.098 g RMS, from 0.36 g.
// At rest only: the frequency response, the delay, the settling time and the error bound. One rounding can move the
//   moment at which a step is noticed by a sample.
// Units: 2 points give the value in g; a count is 0.002381 g.
// Tare: the value can be made zero at run time, and a stored tare can be brought back.
// Due: a value is due at first, and when it has moved by 2 g, and at least every 60 s (600 samples); except for the
//   last, it waits until it is stable.
//
// Format double, for input from -8388608 to 8388607 counts.
// Error bound 2.7e-7 counts (6.3e-10 g) against the unrounded design; typical noise 3.2e-9 counts RMS.
//
// To use it from C99 or C++, with each reading a double in counts:
//   static SensorFilter state; // one for each channel
//   SensorFilter_process(&state, reading); // every 100 ms; if the read failed, give it SensorFilter_NO_READING
//   double value = SensorFilter_value(&state); // in g; NaN unless SensorFilter_has_value(&state)

#ifndef NANOIIR_SensorFilter_5C08B95D_H
#define NANOIIR_SensorFilter_5C08B95D_H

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

#define SensorFilter_SAMPLE_RATE_HZ 10.0
#define SensorFilter_FINGERPRINT "5C08B95D"
#define SensorFilter_CHAIN_IDENTITY "502639A5"
#define SensorFilter_FORMAT "double"
#define SensorFilter_INPUT_MIN (-8388608)
#define SensorFilter_INPUT_MAX 8388607
#define SensorFilter_MEDIAN_LENGTH 3
#define SensorFilter_HAS_CALIBRATION 1
#define SensorFilter_UNIT "g"

// The output is counts * 2 to this power.
#define SensorFilter_OUTPUT_FRACTION_BITS 0

// For input in range, the output stays within +/- 2 to this power, in counts.
#define SensorFilter_OUTPUT_BITS 24

#define SensorFilter_NO_READING ((double)NANOIIR_NAN) // the input for a read that failed
#define SensorFilter_TIMEOUT_SAMPLES 20 // so many rejected readings in a row end the value

// Section n, in Direct Form II transposed, has the constants Sn... and the states sna and snb:
//   y  = B0*x + sa
//   sa = B1*x - A1*y + sb
//   sb = B2*x - A2*y
//   The next section takes y*Gain.
//   Adding 0 to the output turns -0 into 0, as the table-driven cascade does.

#define SensorFilter_S1_B0 1.0
#define SensorFilter_S1_B1 (-0.9934376185369735)
#define SensorFilter_S1_B2 0.5944775518592356
#define SensorFilter_S1_A1 (-1.6517886669441202)
#define SensorFilter_S1_A2 0.6930260095858604
#define SensorFilter_S1_GAIN 0.06860998804821472
#define SensorFilter_S1_DC 14.575137358969714

// The reading less the output is summed, less StepSlack on each sample. Past StepDoubt the value is not
// stable. Past StepLimit there was a step, and the output is the mean since then, of up to StepSpan readings.
#define SensorFilter_STEP_SLACK 122.17500000000001
#define SensorFilter_STEP_DOUBT 734.9999999999999
#define SensorFilter_STEP_LIMIT 1140.3
#define SensorFilter_STEP_STRAY 570.15
#define SensorFilter_STEP_SPAN 16.0
#define SensorFilter_STABLE_WAIT 9
#define SensorFilter_OLDEST_AGE 16

#define SensorFilter_REPORT_CHANGE 2.0
#define SensorFilter_REPORT_EVERY_SAMPLES 600

// The state of one filter. All zeros is that of a new one, so a static one is ready to use.
typedef struct SensorFilter
{
    double held, output, m1, m2, s1a, s1b, sum, suspectMean;
    double suspects, mean, averaged, tare, lastDue;
    int32_t patience, rejected, age, waited;
    bool isDue, isFirst;
} SensorFilter;

// Turns an output of the filter into the calibrated value.
static inline double SensorFilter_to_units(double output)
{
    output = nanoiir_f64(output);
    double counts = output;
    return 0.0 + nanoiir_f64((counts - 84213.0) * 0.002380952380952381);
}

// Settles as if this input had always been there.
static inline void SensorFilter_reset(SensorFilter *f, double input)
{
    if (input <= 8388608000.0 && input >= -8388608000.0 && input != -1.0 && input != 8388607.0)
    {
        double first = input;
        f->m1 = first;
        f->m2 = first;
        f->held = first;
        double x = first, y;
        y = nanoiir_f64(x * SensorFilter_S1_DC);
        f->s1a = y - nanoiir_f64(SensorFilter_S1_B0 * x);
        f->s1b = nanoiir_f64(SensorFilter_S1_B2 * x) - nanoiir_f64(SensorFilter_S1_A2 * y);
        f->mean = f->held;
        f->averaged = 0.0;
        f->sum = 0.0;
        f->age = 0;
        f->isDue = false;
        f->isFirst = true;
        f->waited = 0;
        f->output = f->mean;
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
    if (input <= 8388608000.0 && input >= -8388608000.0 && input != -1.0 && input != 8388607.0)
    {
        // After a rejected reading, or with no value yet.
        if (f->patience != SensorFilter_TIMEOUT_SAMPLES)
        {
            if (f->patience == 0)
            {
                double first = input;
                f->m1 = first;
                f->m2 = first;
                f->held = first;
                double x = first, y;
                y = nanoiir_f64(x * SensorFilter_S1_DC);
                f->s1a = y - nanoiir_f64(SensorFilter_S1_B0 * x);
                f->s1b = nanoiir_f64(SensorFilter_S1_B2 * x) - nanoiir_f64(SensorFilter_S1_A2 * y);
                f->mean = f->held;
                f->averaged = 0.0;
                f->sum = 0.0;
                f->age = 0;
                f->isDue = false;
                f->isFirst = true;
                f->waited = 0;
                f->output = f->mean;
                f->patience = SensorFilter_TIMEOUT_SAMPLES;
            }
            else
            {
                f->patience = SensorFilter_TIMEOUT_SAMPLES;
            }
        }

        // The median of this input and the 2 before it.
        double w1 = f->m1, w2 = f->m2, t;
        f->m1 = input;
        f->m2 = w1;
        if (w1 > w2) { t = w1; w1 = w2; w2 = t; }
        if (w1 > input) input = w1;
        if (input > w2) input = w2;

        f->held = input;
    }
    else
    {
        if (f->rejected < 2147483647) f->rejected = f->rejected + 1;
        if (f->patience != 0) f->patience = f->patience - 1;
        input = f->held;
    }

    double y2;

    y2 = input + f->s1a;
    f->s1a = nanoiir_f64(SensorFilter_S1_B1 * input) - nanoiir_f64(SensorFilter_S1_A1 * y2) + f->s1b;
    f->s1b = nanoiir_f64(SensorFilter_S1_B2 * input) - nanoiir_f64(SensorFilter_S1_A2 * y2);
    double level = nanoiir_f64(SensorFilter_S1_GAIN * y2) + 0.0;

    if (f->averaged < SensorFilter_STEP_SPAN) level = f->mean;
    if (f->patience > 19)
    {
        double reading = f->held;
        double total = f->sum + reading - level;
        if (total > SensorFilter_STEP_SLACK || total < -SensorFilter_STEP_SLACK)
        {
            total = total > 0.0 ? total - SensorFilter_STEP_SLACK : total + SensorFilter_STEP_SLACK;
            if (total > SensorFilter_STEP_LIMIT || total < -SensorFilter_STEP_LIMIT)
            {
                if (nanoiir_f64(total * f->sum) > 0.0 && reading - f->suspectMean <= SensorFilter_STEP_STRAY && reading - f->suspectMean >= -SensorFilter_STEP_STRAY)
                {
                    f->mean = f->suspectMean;
                    f->averaged = f->suspects < SensorFilter_STEP_SPAN ? f->suspects : SensorFilter_STEP_SPAN - 1.0;
                }
                else
                {
                    f->mean = reading;
                    f->averaged = 0.0;
                }
                f->age = 0;
                total = 0.0;
            }
            if (nanoiir_f64(total * f->sum) > 0.0)
            {
                f->suspects = f->suspects + 1.0;
                f->suspectMean = f->suspectMean + (reading - f->suspectMean) / f->suspects;
            }
            else
            {
                f->suspectMean = reading;
                f->suspects = 1.0;
            }
            f->sum = total;
        }
        else
        {
            f->sum = 0.0;
        }
        if (f->age < SensorFilter_OLDEST_AGE)
        {
            f->age = f->age + 1;
            if (f->averaged < SensorFilter_STEP_SPAN)
            {
                f->averaged = f->averaged + 1.0;
                f->mean = f->mean + (reading - f->mean) / f->averaged;
                level = f->mean;
                if (f->averaged == SensorFilter_STEP_SPAN)
                {
                    double x2 = level, y3;
                    y3 = nanoiir_f64(x2 * SensorFilter_S1_DC);
                    f->s1a = y3 - nanoiir_f64(SensorFilter_S1_B0 * x2);
                    f->s1b = nanoiir_f64(SensorFilter_S1_B2 * x2) - nanoiir_f64(SensorFilter_S1_A2 * y3);
                }
            }
        }
    }

    // Whether this value is due.
    double value = SensorFilter_to_units(level) - f->tare;
    double moved = value - f->lastDue;
    f->waited = f->waited + 1;
    if (((f->isFirst || moved >= SensorFilter_REPORT_CHANGE || moved <= -SensorFilter_REPORT_CHANGE) && f->age >= SensorFilter_STABLE_WAIT && f->sum <= SensorFilter_STEP_DOUBT && f->sum >= -SensorFilter_STEP_DOUBT && f->patience > 15) || f->waited >= SensorFilter_REPORT_EVERY_SAMPLES)
    {
        f->isDue = true;
        f->isFirst = false;
        f->lastDue = value;
        f->waited = 0;
    }
    else
    {
        f->isDue = false;
    }
    f->output = level;

    return level;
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

    f->held = copy.held;
    f->output = copy.output;
    f->patience = copy.patience;
    f->rejected = copy.rejected;
    f->m1 = copy.m1;
    f->m2 = copy.m2;
    f->s1a = copy.s1a;
    f->s1b = copy.s1b;
    f->sum = copy.sum;
    f->suspectMean = copy.suspectMean;
    f->suspects = copy.suspects;
    f->mean = copy.mean;
    f->averaged = copy.averaged;
    f->age = copy.age;
    f->isDue = copy.isDue;
    f->isFirst = copy.isFirst;
    f->lastDue = copy.lastDue;
    f->waited = copy.waited;
}

// False until the first accepted reading, and from a timeout until the next.
static inline bool SensorFilter_has_value(const SensorFilter *f)
{
    return f->patience != 0;
}

// The last sample's value, in its unit; NaN while there is none.
static inline double SensorFilter_value(const SensorFilter *f)
{
    return f->patience != 0 ? SensorFilter_to_units(f->output) - f->tare : (double)NANOIIR_NAN;
}

// How many readings have been rejected.
static inline int32_t SensorFilter_rejected(const SensorFilter *f)
{
    return f->rejected;
}

// Whether the value is near the true level, and nothing suggests movement.
static inline bool SensorFilter_is_stable(const SensorFilter *f)
{
    return f->age >= SensorFilter_STABLE_WAIT && f->sum <= SensorFilter_STEP_DOUBT && f->sum >= -SensorFilter_STEP_DOUBT && f->patience > 15;
}

// What is taken off the value. Set it to bring back a stored tare.
static inline double SensorFilter_tare_value(const SensorFilter *f)
{
    return f->tare;
}

static inline void SensorFilter_set_tare_value(SensorFilter *f, double value)
{
    f->tare = value;
}

// Makes the present value zero. While there is no value it does nothing.
static inline void SensorFilter_tare(SensorFilter *f)
{
    if (f->patience != 0) f->tare = SensorFilter_to_units(f->output);
}

// Whether the last sample's value is one to publish.
static inline bool SensorFilter_is_due(const SensorFilter *f)
{
    return f->isDue && f->patience != 0;
}

// For a self-test: settle on the first of these inputs, then give each input as many times as the hold says.
// The last output for each must equal the designer's, exactly.
#define SensorFilter_REFERENCE_COUNT 12
#define SensorFilter_REFERENCE_HOLD 4
static const double SensorFilter_reference_input[SensorFilter_REFERENCE_COUNT] =
{
    -5767169.0, -2.0, -2.0, -77.0,
    -26.0, -63.0, -12.0, -77.0,
    -77.0, -2.0, -45.0, -35.0,
};
static const double SensorFilter_reference_output[SensorFilter_REFERENCE_COUNT] =
{
    -5767169.0, -2.0, -2.0, -22.454545454545453,
    -26.8, -33.33403077593907, -36.29691002495159, -40.512274475159096,
    -54.1793899997106, -52.59465350738946, -42.08459117116257, -37.97936354563917,
};

// Returns 1 if this compiler and chip give exactly those outputs, and 0 if not.
static inline int SensorFilter_self_test(void)
{
    struct SensorFilter f = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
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
