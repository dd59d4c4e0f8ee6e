#nullable enable
using NanoIir.Firmware.Dsp;
using NanoIir.Firmware.Link;
using NanoIir.Firmware.Sampling;
using Filter = NanoIir.Generated.SensorFilter;

namespace NanoIir.Firmware.App
{
    /// <summary>The source, and the filter that runs on it: the built-in one, or one that a host has loaded for a trial.</summary>
    internal sealed class BoardState
    {
        /// <summary>The table of a filter on trial, or null while the built-in one runs.</summary>
        private long[]? _table;

        /// <summary>Whether the source is the ADC, and Setup has left it in counts.</summary>
        private readonly bool _followsFilter;

        public BoardState(Source source)
        {
            Source = source;
            Info = new BoardInfo(BuiltIn(), source.Channels) { ChainIdentity = Filter.ChainIdentity };
            _followsFilter = source.GivesAdcCounts;
            ScaleAdc();
        }

        public Source Source { get; }

        public BoardInfo Info { get; }

        public Counters Counters { get; } = new Counters();

        /// <summary>The sampler that was made last.</summary>
        public Sampler? Sampler { get; private set; }

        public static FilterInfo BuiltIn() => new FilterInfo(
            Filter.Fingerprint, Filter.Format, Filter.SampleRateHz, Filter.InputMin, Filter.InputMax,
            Filter.OutputFractionBits, Filter.OutputBits)
        {
            MedianLength = Filter.MedianLength,
            InputIsReal = Filter.InputIsReal,
            InputLow = Filter.InputLow,
            InputHigh = Filter.InputHigh,
        };

        /// <summary>A filter on trial. The sensor is the same, so the built-in filter's calibration still applies.</summary>
        public static Channel NewTrial(FilterInfo info, long[] table)
        {
            var trial = new TableFilter(info.Format, table, info.MedianLength);
            Channel builtIn = Setup.NewChannel(new Filter());
            double scale = FilterInfo.PowerOfTwo(-info.OutputFractionBits);
            return new Channel(trial.Process, trial.Reset, info.OutputFractionBits, (double output) => builtIn.ToUnits(output * scale));
        }

        /// <summary>A new instance of the filter in use.</summary>
        public Channel NewChannel() => _table == null ? Setup.NewChannel(new Filter()) : NewTrial(Info.Filter, _table);

        /// <summary>A sampler for the filter in use.</summary>
        public Sampler NewSampler()
        {
            var channels = new Channel[Source.Channels];
            for (int i = 0; i < channels.Length; i++)
            {
                channels[i] = NewChannel();
            }

            FilterInfo filter = Info.Filter;
            Sampler = new Sampler(Source, filter.SampleRateHz, channels) { Counters = Counters };
            Sampler.ExpectInput(filter.InputLow, filter.InputHigh);
            if (filter.MedianLength > Sampler.StartReads)
            {
                Sampler.StartReads = filter.MedianLength;
            }

            return Sampler;
        }

        /// <summary>Changes to a filter on trial, or back to the built-in one if there is no table. This stops the sampler.</summary>
        public void Use(FilterInfo filter, long[]? table)
        {
            Info.Filter = filter;
            Info.RunsTrial = table != null;
            _table = table;
            Sampler?.Stop();
            ScaleAdc();
        }

        /// <summary>A filter for real input takes the ADC's full scale as its input range.</summary>
        private void ScaleAdc()
        {
            FilterInfo filter = Info.Filter;
            if (_followsFilter && Source is AdcSource adc)
            {
                adc.ScaleTo(filter.InputIsReal ? filter.InputLow : 0, filter.InputIsReal ? filter.InputHigh : AdcSource.FullScale);
            }
        }
    }
}
