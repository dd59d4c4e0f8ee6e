// Runs a generated header for CTarget, which defines NANOIIR_FILTER as the filter's name and NANOIIR_SAMPLE as its sample's type.
// Every name here has a prefix and no library is included, so that the filter may have any name.
#include "nanoiir_filter.h"

// CTarget writes this for the design: NANOIIR_IDENTITY, NANOIIR_PROPERTIES, nanoiir_read_properties and nanoiir_carry_out.
#include "nanoiir_members.h"

#define NANOIIR_JOIN(a, b) a##b
#define NANOIIR_EXPAND(a, b) NANOIIR_JOIN(a, b)
#define NANOIIR_ITS(member) NANOIIR_EXPAND(NANOIIR_FILTER, member)

int nanoiir_read(void *bytes, size_t count);
void nanoiir_write(const void *bytes, size_t count);
void nanoiir_serve(void);

// The same numbers as CTarget.MostSamples and HostedTarget.Turn, and as Start and CTarget.Convert.
enum { NANOIIR_MOST_SAMPLES = 16384, NANOIIR_TURN = 37 };
enum { NANOIIR_CONTINUE, NANOIIR_ZERO, NANOIIR_STEADY, NANOIIR_CONVERT };

// A request is these numbers and then the inputs, all as doubles. The answer is the outputs, and then each sample's properties
// if they were asked for. The order, if it is not negative, is carried out after the last sample.
static struct { double kind, level, count, reads_properties, order, order_value; } nanoiir_request;
static double nanoiir_values[NANOIIR_MOST_SAMPLES];
static double nanoiir_properties[NANOIIR_MOST_SAMPLES * NANOIIR_PROPERTIES + 1];
static NANOIIR_FILTER nanoiir_state, nanoiir_zero_state;

// The two ways to process take turns, so both are tried and the state must carry between them.
static void nanoiir_run(size_t count)
{
    size_t most = nanoiir_request.reads_properties > 0 ? 1 : (size_t)NANOIIR_TURN;
    for (size_t at = 0; at < count; at += most)
    {
        size_t length = count - at < most ? count - at : most;
        int by_sample = at / NANOIIR_TURN % 2 == 0;
        NANOIIR_SAMPLE turn[NANOIIR_TURN];
        for (size_t i = 0; i < length; i++)
        {
            NANOIIR_SAMPLE input = (NANOIIR_SAMPLE)nanoiir_values[at + i];
            turn[i] = by_sample ? NANOIIR_ITS(_process)(&nanoiir_state, input) : input;
        }

        NANOIIR_ITS(_process_block)(&nanoiir_state, turn, by_sample ? 0 : length);
        for (size_t i = 0; i < length; i++)
        {
            nanoiir_values[at + i] = (double)turn[i];
        }

        if (at + length == count)
        {
            nanoiir_carry_out(&nanoiir_state, (int)nanoiir_request.order, nanoiir_request.order_value);
        }

        nanoiir_read_properties(&nanoiir_state, nanoiir_properties + at * NANOIIR_PROPERTIES);
    }
}

#if NANOIIR_ITS(_HAS_CALIBRATION)
#define NANOIIR_TO_UNITS(output) NANOIIR_ITS(_to_units)((NANOIIR_SAMPLE)(output))
enum { NANOIIR_HAS_UNITS = 1 };
#else
#define NANOIIR_TO_UNITS(output) (output)
enum { NANOIIR_HAS_UNITS = 0 };
#endif

void nanoiir_serve(void)
{
    const char names[2][16] = {NANOIIR_ITS(_FINGERPRINT), NANOIIR_IDENTITY};
    const double facts[3] = {NANOIIR_ITS(_OUTPUT_FRACTION_BITS), (double)NANOIIR_ITS(_self_test)(), NANOIIR_HAS_UNITS};
    nanoiir_write(names, sizeof names);
    nanoiir_write(facts, sizeof facts);
    while (nanoiir_read(&nanoiir_request, sizeof nanoiir_request))
    {
        size_t count = (size_t)nanoiir_request.count;
        if (count > NANOIIR_MOST_SAMPLES || !nanoiir_read(nanoiir_values, count * sizeof(double)))
        {
            return;
        }

        if ((int)nanoiir_request.kind == NANOIIR_ZERO)
        {
            nanoiir_state = nanoiir_zero_state;
        }
        else if ((int)nanoiir_request.kind == NANOIIR_STEADY)
        {
            NANOIIR_ITS(_reset)(&nanoiir_state, (NANOIIR_SAMPLE)nanoiir_request.level);
        }

        if ((int)nanoiir_request.kind == NANOIIR_CONVERT)
        {
            nanoiir_values[0] = NANOIIR_TO_UNITS(nanoiir_values[0]);
        }
        else
        {
            nanoiir_run(count);
        }

        nanoiir_write(nanoiir_values, count * sizeof(double));
        if (nanoiir_request.reads_properties > 0)
        {
            nanoiir_write(nanoiir_properties, count * NANOIIR_PROPERTIES * sizeof(double));
        }
    }
}
