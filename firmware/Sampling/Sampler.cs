#nullable enable
using System;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>Takes each sample: every channel's reading, and its filtered value after any calibration. Only read the arrays.</summary>
    public delegate void ValuesHandler(double[] raw, double[] values);

    /// <summary>Takes each sample of the first channel, with the reading and the filter's output both in counts.</summary>
    public delegate void CountsHandler(int raw, double filtered);

    /// <summary>
    /// Reads a source at a steady rate and filters each channel. Handlers run on the sampler's thread, and must return well
    /// within a period.
    /// </summary>
    public sealed class Sampler
    {
        /// <summary>
        /// The filters get the last good reading in place of each one that is missed or fails, so their timing stays true.
        /// After a gap of more periods than this they are settled afresh, which is counted as a restart.
        /// </summary>
        public const int LongestHold = SampleLoop.LongestHold;

        private readonly ChannelLoop _loop;

        /// <param name="source">What to read.</param>
        /// <param name="sampleRateHz">The filter's <c>SampleRateHz</c>.</param>
        /// <param name="channels">A filter of its own for each of the source's channels.</param>
        public Sampler(Source source, double sampleRateHz, params Channel[] channels)
        {
            // Comparisons with NaN go wrong on this interpreter, so it is tested for by name.
            if (double.IsNaN(sampleRateHz) || double.IsInfinity(sampleRateHz) || sampleRateHz <= 0)
            {
                throw new ArgumentException("The sample rate must be above zero.");
            }

            if (channels.Length != source.Channels || ShareAFilter(channels))
            {
                throw new ArgumentException("Each of the source's channels needs its own instance of the filter.");
            }

            _loop = new ChannelLoop(source, sampleRateHz, channels);
        }

        public double SampleRateHz => _loop.SampleRateHz;

        public bool IsRunning => _loop.IsRunning;

        /// <summary>False until the source has first been read without a failure, and while a filter has timed out.</summary>
        public bool HasValue => _loop.HasValue;

        /// <summary>Why the last read failed; null if it did not.</summary>
        public Exception? Failure => _loop.Failure;

        /// <summary>The periods since the first start, whether or not each had a sample.</summary>
        public long Periods => _loop.Periods;

        /// <summary>Several samplers may share one set, if it is given before they start.</summary>
        public Counters Counters
        {
            get => _loop.Counters;
            set => _loop.Counters = value;
        }

        public ValuesHandler? OnValues
        {
            get => _loop.OnValues;
            set
            {
                _loop.OnValues = value;
                _loop.IsChanged = true;
            }
        }

        /// <summary>For one ADC channel this costs much less than <see cref="OnValues"/>.</summary>
        public CountsHandler? OnCounts
        {
            get => _loop.OnCounts;
            set
            {
                _loop.OnCounts = value;
                _loop.IsChanged = true;
            }
        }

        /// <summary>While there is one, the sampler wakes on every tick to call it.</summary>
        public IdleHandler? OnIdle
        {
            get => _loop.OnIdle;
            set => _loop.OnIdle = value;
        }

        /// <summary>Sends every sample to a host; see <see cref="UsbRecorder"/>.</summary>
        public Recorder? Recorder
        {
            get => _loop.Recorder;
            set
            {
                _loop.Recorder = value;
                _loop.IsChanged = true;
            }
        }

        /// <summary>
        /// Whether to poll the clock for the last part of each wait, which is the default. If not, other threads get all the
        /// spare time, a sample may be up to 10 ms late, and the rate can be at most 100 Hz.
        /// </summary>
        public bool Polls
        {
            get => _loop.Polls;
            set => _loop.Polls = value;
        }

        /// <summary>The filters start settled on the median of so many readings: 1 to 9, and 3 unless set.</summary>
        public int StartReads
        {
            get => _loop.StartReads;
            set => _loop.StartReads = value;
        }

        /// <summary>Counts readings outside this range as clipped. Give it the filter's input range, for which its bound holds.</summary>
        public void ExpectInput(double lowest, double highest)
        {
            _loop.InputLow = lowest;
            _loop.InputHigh = highest;
            _loop.IsChanged = true;
        }

        /// <summary>A channel's newest value, after any calibration and tare. It is NaN while the channel has none.</summary>
        public double Latest(int channel = 0) => Has(channel) ? _loop.Channels[channel].ValueOf(_loop.Filtered[channel]) : double.NaN;

        /// <summary>The same before any calibration and tare.</summary>
        public double LatestFiltered(int channel = 0) => Has(channel) ? _loop.Filtered[channel] : double.NaN;

        /// <summary>A channel's newest reading.</summary>
        public double LatestRaw(int channel = 0) => Has(channel) ? _loop.Raw[channel] : double.NaN;

        /// <summary>Settles the filters on the first readings, and then samples on a thread of its own.</summary>
        public void Start() => _loop.Start();

        /// <summary>As <see cref="Start"/>, but on this thread. It returns when the sampler is stopped.</summary>
        public void Run() => _loop.Run();

        /// <summary>Stops the sampling. Unless it is called from a handler, it waits until the last sample is done.</summary>
        public void Stop() => _loop.Stop();

        private static bool ShareAFilter(Channel[] channels)
        {
            for (int i = 1; i < channels.Length; i++)
            {
                for (int before = 0; before < i; before++)
                {
                    if (channels[i].Instance == channels[before].Instance)
                    {
                        return true;
                    }
                }
            }

            return false;
        }

        private bool Has(int channel) => _loop.HasRead && _loop.Channels[channel].HasValue;
    }
}
