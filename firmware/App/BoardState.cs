#nullable enable
using NanoIir.Firmware.Dsp;
using NanoIir.Firmware.Link;
using Filter = NanoIir.Generated.SensorFilter;

namespace NanoIir.Firmware.App
{
    /// <summary>What the sampling loop and the host's commands share. These are fields, since a property would cost a call.</summary>
    internal sealed class BoardState
    {
        /// <summary>Samples taken.</summary>
        public long Taken;

        /// <summary>Samples taken more than a quarter of a period after their time.</summary>
        public long Late;

        /// <summary>Samples never taken, because the next was already due.</summary>
        public long Missed;

        /// <summary>Readings at either end of the ADC's range, or outside the design's input range.</summary>
        public long Clipped;

        public bool SelfTestPassed;
        public int HighestRateHz;
        public bool Streaming;

        /// <summary>The filter in use.</summary>
        public FilterInfo Info = BuiltIn();

        /// <summary>The table of a filter on trial, or null while the built-in one runs.</summary>
        public long[]? TrialTable;

        public static FilterInfo BuiltIn() => new FilterInfo(
            Filter.Fingerprint, Filter.Format, Filter.SampleRateHz, Filter.InputMin, Filter.InputMax,
            Filter.OutputFractionBits, Filter.OutputBits);

        /// <summary>A new instance of the filter on trial, or null.</summary>
        public ICascade? NewTrial() => TrialTable == null ? null : Cascades.Create(Info.Format, TrialTable);
    }
}
