// A thread that counts as fast as it can, alone or beside a sampler, on this computer's own clock.
using System;
using NanoIir.Firmware.Sampling;

internal static class Sharing
{
    public static void Run(int seconds, bool samples)
    {
        var sampler = new App.SensorSampler();
        if (samples)
        {
            sampler.Start();
        }

        long rounds = 0;
        for (long end = DateTime.UtcNow.Ticks + seconds * TimeSpan.TicksPerSecond; DateTime.UtcNow.Ticks < end; rounds++)
        {
            for (int i = 0; i < 1000; i++)
            {
            }
        }

        sampler.Stop();
        Counters counters = sampler.Counters;
        Console.WriteLine("result " + rounds.ToString() + " " + counters.Taken.ToString() + " " + counters.Late.ToString() + " "
            + counters.Missed.ToString());
    }
}

namespace System.Device.Adc
{
    internal sealed class AdcController
    {
        public AdcChannel OpenChannel(int channelNumber) => new AdcChannel();
    }

    internal sealed class AdcChannel
    {
        public int ReadValue() => 2048;
    }
}

namespace nanoFramework.Hardware.Esp32
{
    internal static class HighResTimer
    {
        private static readonly long Boot = DateTime.UtcNow.Ticks;

        public static ulong GetCurrent() => (ulong)((DateTime.UtcNow.Ticks - Boot) / 10);
    }
}
