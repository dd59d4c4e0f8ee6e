#nullable enable
namespace NanoIir.Firmware.Sampling
{
    /// <summary>How the sampling has gone. Stopping and starting a sampler leaves its counters as they are.</summary>
    public sealed class Counters
    {
        // The loops count in these fields, since a property would cost a call.
        internal long TakenCount, LateCount, MissedCount, ClippedCount, FailedCount, RestartsCount;

        /// <summary>Samples taken. A sample is one reading of every channel.</summary>
        public long Taken => TakenCount;

        /// <summary>Samples taken more than a quarter of a period after their time.</summary>
        public long Late => LateCount;

        /// <summary>Samples never taken, because the next was already due.</summary>
        public long Missed => MissedCount;

        /// <summary>Readings at either end of the ADC's range, or outside the sampler's input range.</summary>
        public long Clipped => ClippedCount;

        /// <summary>Reads that threw, or gave NaN or infinity.</summary>
        public long Failed => FailedCount;

        /// <summary>Gaps of more than 256 periods, after which the filters were settled afresh.</summary>
        public long Restarts => RestartsCount;

        public void Clear() => TakenCount = LateCount = MissedCount = ClippedCount = FailedCount = RestartsCount = 0;
    }
}
