#nullable enable
using System;
using System.Threading;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>Does other work between samples. True asks for another call at once; false allows a sleep.</summary>
    /// <param name="spareMicroseconds">The time that it may take; 0 for a turn that it gets without any.</param>
    public delegate bool IdleHandler(double spareMicroseconds);

    /// <summary>Starts and stops a loop that keeps a pacer's time.</summary>
    internal abstract class PacedThread
    {
        /// <summary>A sampler that never polls wakes at most once in a tick.</summary>
        private const double HighestSleepingRateHz = 1000 / Pacer.TickMilliseconds;

        private const int NoThread = -1;

        protected readonly Pacer Pacer;

        private int _threadId = NoThread;

        protected PacedThread(double sampleRateHz)
        {
            SampleRateHz = sampleRateHz;
            Pacer = new Pacer(sampleRateHz);
        }

        public double SampleRateHz { get; }

        public bool IsRunning { get; private set; }

        /// <summary>The periods since the first start, whether or not each had a sample.</summary>
        public long Periods => Pacer.Number;

        /// <summary>How the sampling has gone.</summary>
        public Counters Counters
        {
            get => Pacer.Counters;
            set => Pacer.Counters = value;
        }

        /// <summary>Other work for the sampler's thread. While there is some, the sampler wakes on each tick.</summary>
        public IdleHandler? OnIdle
        {
            get => Pacer.OnIdle;
            set => Pacer.OnIdle = value;
        }

        /// <summary>Whether to poll the clock at the end of each wait. If not, a sample may be 10 ms late.</summary>
        public bool Polls
        {
            get => Pacer.Polls;
            set => Pacer.Polls = value || SampleRateHz <= HighestSleepingRateHz
                ? value
                : throw new ArgumentException("Above 100 Hz a sampler has to poll.");
        }

        /// <summary>Settles the filters on the first readings, and then samples on a thread of its own.</summary>
        public void Start()
        {
            if (Prepare())
            {
                new Thread(Sample) { Priority = ThreadPriority.Highest }.Start();
            }
        }

        /// <summary>As <see cref="Start"/>, but on this thread. It returns when the sampler is stopped.</summary>
        public void Run()
        {
            if (Prepare())
            {
                Sample();
            }
        }

        /// <summary>Stops the sampling. From another thread, it waits until the last sample is done.</summary>
        public void Stop()
        {
            Pacer.IsStopping = true;
            while (IsRunning && Pacer.IsStopping && Thread.CurrentThread.ManagedThreadId != _threadId)
            {
                Thread.Sleep(Pacer.TickMilliseconds);
            }
        }

        /// <summary>Gets ready, on the caller's thread, and starts the clock.</summary>
        protected abstract void Begin();

        /// <summary>Samples until the pacer is stopped.</summary>
        protected abstract void Loop();

        /// <summary>False if the sampler is running already, in which case it goes on.</summary>
        private bool Prepare()
        {
            Pacer.IsStopping = false;
            if (IsRunning)
            {
                return false;
            }

            Begin();
            IsRunning = true;
            return true;
        }

        private void Sample()
        {
            _threadId = Thread.CurrentThread.ManagedThreadId;
            try
            {
                Loop();
            }
            finally
            {
                _threadId = NoThread;
                IsRunning = false;
            }
        }
    }
}
