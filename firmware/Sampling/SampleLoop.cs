#nullable enable
using System;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>Takes each sample through the chain: read, make up for any gap, filter, record, hand over. It allocates nothing.</summary>
    internal sealed class SampleLoop
    {
        /// <summary>Without a recorder, the idle handler is sure of a turn once in so many samples.</summary>
        public const int SamplesPerTurn = 16;

        public const int MostStartReads = 9;

        // These are fields, since a property would cost a call.
        public readonly Source Source;
        public readonly Channel[] Channels;
        public readonly Pacer Pacer;

        /// <summary>The last good readings, and the filters' outputs for them.</summary>
        public readonly double[] Raw, Filtered;

        public ValuesHandler? OnValues;
        public CountsHandler? OnCounts;
        public Recorder? Recorder;
        public Exception? Failure;
        public int StartReads = 3;
        public double InputLow = -double.MaxValue, InputHigh = double.MaxValue;

        /// <summary>The ends of the readings that are not clipped, by the source or by the input range.</summary>
        public double Lowest, Highest;

        /// <summary>Whether a setting has changed since the loop last looked.</summary>
        public bool IsChanged = true;

        /// <summary>Whether a read has succeeded. A guarded filter may still have no value.</summary>
        public bool HasRead;

        private readonly double _sampleRateHz;
        private readonly double[] _fresh, _window;

        /// <summary>The outputs after calibration; the same array as <see cref="Filtered"/> if there is none.</summary>
        private readonly double[] _values;
        private readonly Exception _notFinite = new ArgumentException("The reading was NaN or infinity.");

        /// <summary>Whether every filter rejects bad readings itself. Such filters also start, and time out, by themselves.</summary>
        private readonly bool _areGuarded = true;
        private AdcLoop? _adcLoop;
        private bool _isSettled;

        public SampleLoop(Source source, double sampleRateHz, Channel[] channels)
        {
            Source = source;
            Channels = channels;
            Pacer = new Pacer(sampleRateHz);
            Raw = new double[channels.Length];
            Filtered = new double[channels.Length];
            _sampleRateHz = sampleRateHz;
            _fresh = new double[channels.Length];
            _values = Filtered;
            foreach (Channel channel in channels)
            {
                _values = channel.HasUnits ? new double[channels.Length] : _values;
                _areGuarded &= channel.IsGuarded;
            }

            _window = new double[channels.Length * MostStartReads];
        }

        public bool HasValue
        {
            get
            {
                bool hasValue = HasRead;
                for (int i = 0; _areGuarded && i < Channels.Length; i++)
                {
                    hasValue &= Channels[i].HasValue;
                }

                return hasValue;
            }
        }

        /// <summary>Settles the filters if the source can be read, and starts the clock.</summary>
        public void Begin()
        {
            IsChanged = true;
            TakeUpSettings();
            _isSettled = false;
            if (_areGuarded)
            {
                Restart();
                Read();
                ProcessFresh();
            }
            else
            {
                Settle();
            }

            Pacer.Begin();
            Pacer.Recorder?.NextFrame(Pacer.Number);
        }

        /// <summary>Samples until the pacer is stopped.</summary>
        public void Run()
        {
            Pacer pacer = Pacer;
            while (pacer.Next())
            {
                bool wasBroken = pacer.Skipped > 0;
                if (Read() && (!wasBroken && _isSettled || Bridge()))
                {
                    bool isTurn = Take();
                    pacer.Number++;

                    // A board that has no spare time must not go deaf.
                    if (isTurn || wasBroken)
                    {
                        pacer.Idle(0);
                    }

                    if (_adcLoop != null && !IsChanged && _adcLoop.Run() is Exception failure)
                    {
                        Failure = failure;
                        Skip();
                    }
                }
                else
                {
                    Skip();
                }

                if (IsChanged)
                {
                    TakeUpSettings();
                }
            }

            pacer.Recorder?.NextFrame(pacer.Number);
        }

        private void TakeUpSettings()
        {
            IsChanged = false;
            Lowest = Source.Lowest > InputLow ? Source.Lowest : InputLow;
            Highest = Source.Highest < InputHigh ? Source.Highest : InputHigh;
            Recorder? recorder = Recorder;
            if (recorder != Pacer.Recorder)
            {
                recorder?.Begin(Source, _sampleRateHz, Pacer.Counters, Pacer.Number);
                Pacer.Recorder = recorder;
            }

            bool isPlain = Source.GivesAdcCounts && Channels.Length == 1 && !_areGuarded && OnValues == null
                && (recorder == null || !recorder.IsReal);
            _adcLoop = isPlain ? new AdcLoop(this) : null;
        }

        /// <summary>Gets fresh readings; false if the read failed.</summary>
        private bool Read()
        {
            double[] fresh = _fresh;
            try
            {
                Source.Read(fresh);
            }
            catch (Exception failure)
            {
                Failure = failure;
                for (int i = 0; i < fresh.Length; i++)
                {
                    fresh[i] = double.NaN;
                }

                return false;
            }

            for (int i = 0; i < fresh.Length; i++)
            {
                // NaN is not "at most" anything, here or on a desktop, so it comes this way too.
                double reading = fresh[i];
                if (!(reading <= Highest) || reading < Lowest)
                {
                    if (double.IsNaN(reading) || double.IsInfinity(reading))
                    {
                        Failure = _notFinite;
                        return false;
                    }

                    Pacer.Counters.ClippedCount += _isSettled ? 1 : 0;
                }
            }

            Failure = null;
            return true;
        }

        /// <summary>Lets a period go by whose read failed. To a guarded filter that is a reading to reject.</summary>
        private void Skip()
        {
            Pacer.Counters.FailedCount++;
            if (_areGuarded)
            {
                Bridge();
                ProcessFresh();
            }
            else
            {
                Pacer.Skipped++;
            }

            Pacer.Number++;
            Pacer.Recorder?.NextFrame(Pacer.Number);
            Pacer.Idle(0);
        }

        /// <summary>
        /// Gives the filters a reading for each period that had none, so that their time stays real time: the last good one,
        /// or for guarded filters one that they reject.
        /// After a long gap they are settled afresh instead; false if a read for that failed.
        /// </summary>
        private bool Bridge()
        {
            Pacer.Recorder?.NextFrame(Pacer.Number);
            if (_isSettled && Pacer.Skipped > Sampler.LongestHold)
            {
                Pacer.Counters.RestartsCount++;
                _isSettled = false;
            }

            if (!_isSettled)
            {
                return _areGuarded ? Restart() : Settle();
            }

            for (int i = 0; i < Channels.Length; i++)
            {
                for (int left = (int)Pacer.Skipped; left > 0; left--)
                {
                    Channels[i].Process(_areGuarded ? double.NaN : Raw[i]);
                }
            }

            Pacer.Skipped = 0;
            return true;
        }

        /// <summary>Leaves each guarded filter without a value, so that it starts afresh on its next good reading.</summary>
        private bool Restart()
        {
            foreach (Channel channel in Channels)
            {
                channel.Reset(double.NaN);
            }

            Pacer.Skipped = 0;
            _isSettled = HasRead = true;
            return true;
        }

        /// <summary>Gives guarded filters the fresh readings, good or not, outside any recording and handler.</summary>
        private void ProcessFresh()
        {
            for (int i = 0; i < Channels.Length; i++)
            {
                Filtered[i] = Channels[i].Process(_fresh[i]);
                Raw[i] = Failure == null ? _fresh[i] : Raw[i];
            }
        }

        /// <summary>Settles each filter on the median of a few readings, so that one bad first reading does no harm.</summary>
        private bool Settle()
        {
            int reads = StartReads;
            for (int n = 0; n < reads; n++)
            {
                if (!Read())
                {
                    return false;
                }

                for (int i = 0; i < Channels.Length; i++)
                {
                    InsertInOrder(i * MostStartReads, n, _fresh[i]);
                }
            }

            for (int i = 0; i < Channels.Length; i++)
            {
                Raw[i] = _window[i * MostStartReads + reads / 2];
                Channels[i].Reset(Raw[i]);
                Filtered[i] = Channels[i].Process(Raw[i]);
            }

            Pacer.Skipped = 0;
            _isSettled = HasRead = true;
            return true;
        }

        private void InsertInOrder(int first, int count, double reading)
        {
            int at = first + count;
            for (; at > first && _window[at - 1] > reading; at--)
            {
                _window[at] = _window[at - 1];
            }

            _window[at] = reading;
        }

        /// <summary>Filters the fresh readings and passes them on. True if the idle handler is due its turn.</summary>
        private bool Take()
        {
            Channel[] channels = Channels;
            double[] raw = Raw, filtered = Filtered, fresh = _fresh;
            for (int i = 0; i < channels.Length; i++)
            {
                filtered[i] = channels[i].Process(raw[i] = fresh[i]);
            }

            Pacer pacer = Pacer;
            pacer.Counters.TakenCount++;
            bool isTurn = pacer.Recorder is Recorder recorder
                ? recorder.Add(pacer.Number, raw, filtered)
                : pacer.Number % SamplesPerTurn == 0;
            if (_areGuarded && (OnCounts != null || OnValues != null) && !HasValue)
            {
                return isTurn;
            }

            OnCounts?.Invoke((int)raw[0], filtered[0]);
            if (OnValues is ValuesHandler onValues)
            {
                for (int i = 0; _values != filtered && i < channels.Length; i++)
                {
                    _values[i] = channels[i].ValueOf(filtered[i]);
                }

                onValues(fresh, _values);
            }

            return isTurn;
        }
    }
}
