#nullable enable
using System;
using System.Threading;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>What every generated sampler offers to the other threads of a program.</summary>
    internal abstract class GeneratedSampler : SampleLoop
    {
        /// <summary>The <see cref="Stamp"/> of values that are being written.</summary>
        protected const double Changing = 0;

        protected readonly SampledFilter[] Filters;

        /// <summary>
        /// It differs for every sample. A thread that finds the same stamp before and after it reads has read one
        /// sample's values, so the loop never waits for a lock.
        /// </summary>
        protected double Stamp = -1;

        private readonly string _unit;
        private readonly int _decimals;
        private readonly Reading _due;

        /// <summary>
        /// The loop's stamps are times. Those made here count down from -1, so that none comes twice.
        /// </summary>
        private double _ownStamp = -1;

        private double _dueStamp, _seenStamp;
        private bool _isOpen, _hasToldLoss;

        protected GeneratedSampler(double sampleRateHz, int channels, bool areGuarded, string unit, int decimals)
            : base(sampleRateHz, channels, areGuarded)
        {
            _unit = unit;
            _decimals = decimals;
            _due = NewReading();
            Filters = new SampledFilter[channels];
            for (int i = 0; i < channels; i++)
            {
                Filters[i] = NewFilter();
            }
        }

        /// <summary>The first channel's newest value, in its unit; NaN while there is none.</summary>
        public double Value => ValueOf(0);

        /// <summary>Whether every channel has a value.</summary>
        public bool HasValue
        {
            get
            {
                bool hasValue = true;
                for (int i = 0; i < Filters.Length; i++)
                {
                    hasValue &= !double.IsNaN(ValueOf(i));
                }

                return hasValue;
            }
        }

        /// <summary>How often a value is due, if the design has neither report-change nor report-every.</summary>
        public int DueEveryMilliseconds { get; set; } = 500;

        /// <summary>Whether the design says when a value is due.</summary>
        protected abstract bool MarksDue { get; }

        /// <summary>A filter without a guard would hold its last reading for ever, so a long gap ends it.</summary>
        private bool IsLive => HasRead && (AreGuarded || Pacer.Skipped <= LongestHold);

        /// <summary>A channel's newest value; NaN while there is none. This allocates nothing.</summary>
        public double ValueOf(int channel)
        {
            double value;
            for (double stamp = SteadyStamp(); ; stamp = SteadyStamp())
            {
                value = IsLive ? Filters[channel].Value : double.NaN;
                if (stamp == Stamp)
                {
                    return value;
                }
            }
        }

        /// <summary>The newest sample's values and marks.</summary>
        public Reading Latest()
        {
            Reading reading = NewReading();
            double stamp;
            do
            {
                stamp = SteadyStamp();
                reading.Fill(Filters, IsLive, Failure);
            }
            while (stamp != Stamp);

            return reading;
        }

        /// <summary>
        /// Waits for a value that is due and that this has not returned yet; of several, it gives the newest. It also
        /// returns once when the value is lost, and at once when the sampler is stopped. It is for one thread.
        /// </summary>
        public Reading WaitUntilDue()
        {
            if (!MarksDue && _seenStamp != Changing)
            {
                Thread.Sleep(DueEveryMilliseconds);
            }

            for (; IsRunning; Thread.Sleep(Pacer.TickMilliseconds))
            {
                bool hasValue = HasValue;
                bool isNews = MarksDue ? _dueStamp != _seenStamp : hasValue && Stamp != _seenStamp;
                if (isNews)
                {
                    _hasToldLoss = false;
                    return MarksDue ? TakeDue() : TakeLatest();
                }

                if (!hasValue && !_hasToldLoss)
                {
                    _hasToldLoss = true;
                    return Latest();
                }
            }

            return Latest();
        }

        /// <summary>
        /// Tests the filter, and then prints the results and every sample on the console, for <c>capture --usb</c> and
        /// <c>verify --target usb:PORT</c>. Call it once, before the start. Each frame allocates two strings.
        /// </summary>
        public void UseUsb()
        {
            BoardInfo board = Describe();
            board.SelfTestFailed = !PassesSelfTest();
            var usb = new UsbRecorder(board);
            usb.RepeatTestResults(board.Filter, StartTest);
            Recorder = usb;
            IsChanged = true;
        }

        protected abstract SampledFilter NewFilter();

        protected abstract BoardInfo Describe();

        protected abstract bool PassesSelfTest();

        /// <summary>Makes the sensor ready. It is called once, by the first start.</summary>
        protected abstract void OpenSensor();

        /// <summary>Whether a new filter gives these outputs, each after its input has been held so long.</summary>
        protected bool Gives(double[] inputs, int hold, double[] outputs)
        {
            SampledFilter filter = NewFilter();
            filter.Settle(inputs[0]);
            for (int i = 0; i < inputs.Length; i++)
            {
                for (int held = 1; held < hold; held++)
                {
                    filter.Step(inputs[i]);
                }

                if (filter.Step(inputs[i]) != outputs[i])
                {
                    return false;
                }
            }

            return true;
        }

        /// <summary>Makes every channel's present value zero.</summary>
        protected void TareAll()
        {
            double stamp;
            do
            {
                stamp = SteadyStamp();
                foreach (SampledFilter filter in Filters)
                {
                    filter.Tare();
                }
            }
            while (stamp != Stamp);
        }

        /// <summary>Keeps this sample's values for <see cref="WaitUntilDue"/>.</summary>
        protected void MarkDue()
        {
            Stamp = Changing;
            _due.Fill(Filters, isLive: true, Failure);
            Stamp = _dueStamp = --_ownStamp;
        }

        protected override void Begin()
        {
            if (!_isOpen)
            {
                OpenSensor();
                _isOpen = true;
            }

            base.Begin();
        }

        protected override void ResetTo(double[] levels)
        {
            Stamp = Changing;
            for (int i = 0; i < Filters.Length; i++)
            {
                Filters[i].Settle(levels[i]);
            }

            Stamp = --_ownStamp;
        }

        protected override void StandIn(double[] inputs)
        {
            bool isDue = false;
            Stamp = Changing;
            for (int i = 0; i < Filters.Length; i++)
            {
                Filters[i].Step(inputs[i]);
                isDue |= Filters[i].IsDue;
            }

            Stamp = --_ownStamp;
            if (isDue)
            {
                MarkDue();
            }
        }

        private Reading NewReading() => new Reading(Fresh.Length, _unit, _decimals);

        private TestStep StartTest(TestSignal signal)
        {
            SampledFilter filter = NewFilter();
            if (!signal.StartsAtZero)
            {
                filter.Settle(signal.Level);
            }

            return input => filter.Step(input);
        }

        /// <summary>The stamp, once the sampler has finished any sample that it was interrupted in.</summary>
        private double SteadyStamp()
        {
            double stamp;
            while ((stamp = Stamp) == Changing)
            {
                Thread.Sleep(0);
            }

            return stamp;
        }

        private Reading TakeLatest()
        {
            _seenStamp = SteadyStamp();
            return Latest();
        }

        private Reading TakeDue()
        {
            Reading reading = NewReading();
            double stamp;
            do
            {
                stamp = SteadyStamp();
                _seenStamp = _dueStamp;
                reading.Fill(_due);
            }
            while (stamp != Stamp);

            return reading;
        }
    }
}
