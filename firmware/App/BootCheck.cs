#nullable enable
using System;
using System.Device.Adc;
using nanoFramework.Hardware.Esp32;
using Filter = NanoIir.Generated.SensorFilter;

namespace NanoIir.Firmware.App
{
    /// <summary>Checks the filter against the designer's reference vector, times this board, and prints what it found.</summary>
    internal static class BootCheck
    {
        private const int Rounds = 32;

        public static void Run(AdcChannel adc, BoardState state)
        {
            state.SelfTestPassed = GivesReferenceOutputs();
            var filter = new Filter();
            int raw = 0;
            long start = (long)HighResTimer.GetCurrent();
            for (int i = 0; i < Rounds; i++)
            {
                raw = adc.ReadValue();
            }

            long read = (long)HighResTimer.GetCurrent();
            for (int i = 0; i < Rounds; i++)
            {
                filter.Process(raw);
            }

            long filtered = (long)HighResTimer.GetCurrent();
            for (int i = 0; i < Rounds; i++)
            {
                HighResTimer.GetCurrent();
            }

            // Streaming a sample is about as much work as ten reads of the timer in this loop.
            long total = filtered - start + 10 * ((long)HighResTimer.GetCurrent() - filtered);
            state.HighestRateHz = (int)(1000000L * Rounds / (total < Rounds ? Rounds : total));

            Console.WriteLine("# NanoIir filter " + Filter.Fingerprint + ", " + Filter.Format + ", self-test "
                + (state.SelfTestPassed ? "passed" : "FAILED"));
            Console.WriteLine("# ADC read " + ((read - start) / Rounds).ToString() + " us, filter "
                + ((filtered - read) / Rounds).ToString()
                + " us, highest rate about " + state.HighestRateHz.ToString() + " Hz");
            if (Filter.SampleRateHz > state.HighestRateHz)
            {
                Console.WriteLine("# warning: the design needs " + ((long)(Filter.SampleRateHz + 0.5)).ToString()
                    + " Hz, so samples will be missed. Design for a lower rate.");
            }

            Console.WriteLine("raw,filtered");
        }

        private static bool GivesReferenceOutputs()
        {
            var filter = new Filter();
            int[] inputs = Filter.ReferenceInput();
            var expected = Filter.ReferenceOutput();
            filter.Reset(inputs[0]);
            for (int i = 0; i < inputs.Length; i++)
            {
                for (int held = 1; held < Filter.ReferenceHold; held++)
                {
                    filter.Process(inputs[i]);
                }

                if (filter.Process(inputs[i]) != expected[i])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
