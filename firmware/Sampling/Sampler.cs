#nullable enable
using System;
using System.Threading;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>Takes each sample: every channel's reading, and its filtered value after any calibration. Only read the arrays.</summary>
    public delegate void ValuesHandler(double[] raw, double[] values);

    /// <summary>Takes each sample of the first channel, with the reading and the filter's output both in counts.</summary>
    public delegate void CountsHandler(int raw, double filtered);

    /// <summary>Does other work between samples. It returns true to be called again at once, and false to allow a sleep.</summary>
    /// <param name="spareMicroseconds">The time that it may take; 0 for the turn that it gets now and then, spare time or not.</param>
    public delegate bool IdleHandler(double spareMicroseconds);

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
        public const int LongestHold = 256;

        /// <summary>A sampler that never polls wakes at most once in a tick.</summary>
        private const double HighestSleepingRateHz = 1000 / Pacer.TickMilliseconds;

        private const int NoThread = -1;

        private readonly SampleLoop _loop;
        private readonly Pacer _pacer;
        private int _threadId = NoThread;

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

            SampleRateHz = sampleRateHz;
            _loop = new SampleLoop(source, sampleRateHz, channels);
            _pacer = _loop.Pacer;
        }

        public double SampleRateHz { get; }

        public bool IsRunning { get; private set; }

        /// <summary>False until the source has first been read without a failure, and while a filter has timed out.</summary>
        public bool HasValue => _loop.HasValue;

        /// <summary>Why the last read failed; null if it did not.</summary>
        public Exception? Failure => _loop.Failure;

        /// <summary>The periods since the first start, whether or not each had a sample.</summary>
        public long Periods => _pacer.Number;

        /// <summary>Several samplers may share one set, if it is given before they start.</summary>
        public Counters Counters
        {
            get => _pacer.Counters;
            set => _pacer.Counters = value;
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
            get => _pacer.OnIdle;
            set => _pacer.OnIdle = value;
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
            get => _pacer.Polls;
            set => _pacer.Polls = value || SampleRateHz <= HighestSleepingRateHz
                ? value
                : throw new ArgumentException("Above 100 Hz a sampler has to poll.");
        }

        /// <summary>The filters start settled on the median of so many readings: 1 to 9, and 3 unless set.</summary>
        public int StartReads
        {
            get => _loop.StartReads;
            set => _loop.StartReads = value >= 1 && value <= SampleLoop.MostStartReads
                ? value
                : throw new ArgumentException("StartReads is 1 to 9.");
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
        public void Start()
        {
            if (Begin())
            {
                new Thread(Sample) { Priority = ThreadPriority.Highest }.Start();
            }
        }

        /// <summary>As <see cref="Start"/>, but on this thread. It returns when the sampler is stopped.</summary>
        public void Run()
        {
            if (Begin())
            {
                Sample();
            }
        }

        /// <summary>Stops the sampling. Unless it is called from a handler, it waits until the last sample is done.</summary>
        public void Stop()
        {
            _pacer.IsStopping = true;
            while (IsRunning && _pacer.IsStopping && Thread.CurrentThread.ManagedThreadId != _threadId)
            {
                Thread.Sleep(Pacer.TickMilliseconds);
            }
        }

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

        /// <summary>False if the sampler is running already, in which case it goes on.</summary>
        private bool Begin()
        {
            _pacer.IsStopping = false;
            if (IsRunning)
            {
                return false;
            }

            _loop.Begin();
            IsRunning = true;
            return true;
        }

        private void Sample()
        {
            _threadId = Thread.CurrentThread.ManagedThreadId;
            try
            {
                _loop.Run();
            }
            finally
            {
                _threadId = NoThread;
                IsRunning = false;
            }
        }
    }
}
