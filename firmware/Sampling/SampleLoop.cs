#nullable enable
using System;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>
    /// What is done around the samples: starting the filters, making up for gaps, counting, and sending frames. The
    /// samples themselves go through a subclass's <see cref="TakeSamples"/>, which is one method on locals, because a
    /// call costs as much as half a filter section. Nothing here allocates.
    /// </summary>
    internal abstract class SampleLoop : PacedThread
    {
        /// <summary>After a gap of more periods than this, the filters are settled afresh.</summary>
        internal const int LongestHold = 256;

        /// <summary>Without a recorder, the idle handler is sure of a turn once in so many samples.</summary>
        private const int SamplesPerTurn = 16;

        private const int MostStartReads = 9;

        // These are fields, since a property would cost a call.

        /// <summary>The newest readings, and the last that were good.</summary>
        internal readonly double[] Fresh, Raw;

        /// <summary>Whether every filter rejects bad readings, and so starts and times out by itself.</summary>
        internal readonly bool AreGuarded;

        /// <summary>The ends of the readings that are not clipped.</summary>
        internal double Lowest = -double.MaxValue, Highest = double.MaxValue;

        /// <summary>Whether a setting has changed since the loop last looked.</summary>
        internal bool IsChanged;

        /// <summary>Whether the filters have been started. A guarded filter may still have no value.</summary>
        internal bool HasRead;

        /// <summary>The recorder that is wanted. The pacer has the one in use.</summary>
        internal Recorder? Recorder;

        /// <summary>
        /// The place in the frame, what a sample adds to it, and where <see cref="Report"/> must be called. The place
        /// also counts the samples, so it moves on even where there is no frame.
        /// </summary>
        protected int Position, SampleLength, Pause;

        protected long Checksum;

        private readonly double[] _window;
        private readonly Exception _notFinite = new ArgumentException("The reading was NaN or infinity.");
        private int _half, _full, _startReads = 3;
        private bool _isSettled, _owesTurn;

        protected SampleLoop(double sampleRateHz, int channels, bool areGuarded) : base(sampleRateHz)
        {
            Fresh = new double[channels];
            Raw = new double[channels];
            AreGuarded = areGuarded;
            _window = new double[channels * MostStartReads];
        }

        /// <summary>Why the last read failed; null if it did not.</summary>
        public Exception? Failure { get; protected set; }

        /// <summary>A filter without a guard starts settled on the median of so many readings: 1 to 9.</summary>
        public int StartReads
        {
            get => _startReads;
            set => _startReads = value >= 1 && value <= MostStartReads
                ? value
                : throw new ArgumentException("StartReads is 1 to 9.");
        }

        /// <summary>Whether every reading is a whole number from 0 to 4095.</summary>
        protected abstract bool GivesAdcCounts { get; }

        /// <summary>
        /// The nearest int. A cast alone would truncate, and on this interpreter it wraps. NaN and infinity become
        /// int's lowest value, which is a fixed-point filter's NoReading.
        /// </summary>
        internal static int Whole(double input)
        {
            if (input < 0)
            {
                return input > int.MinValue ? (int)(input - 0.5) : int.MinValue;
            }

            if (input < int.MaxValue)
            {
                return (int)(input + 0.5);
            }

            return input <= double.MaxValue ? int.MaxValue : int.MinValue;
        }

        /// <summary>Stores a reading of each channel. It may throw.</summary>
        protected abstract void ReadInto(double[] readings);

        /// <summary>Settles each filter on its level. NaN leaves a guarded filter without a value.</summary>
        protected abstract void ResetTo(double[] levels);

        /// <summary>Gives each filter an input that is no sample: it is not counted, recorded or handed over.</summary>
        protected abstract void StandIn(double[] inputs);

        /// <summary>
        /// Takes the fresh readings as a sample, and then further samples while <see cref="Report"/> and
        /// <see cref="Await"/> allow. It ends with one of those, and returns false if a read failed.
        /// </summary>
        protected abstract bool TakeSamples();

        protected override void Begin()
        {
            TakeUpSettings();
            _isSettled = false;
            if (AreGuarded)
            {
                Restart();
                Read();
                StandInFresh();
            }
            else
            {
                Settle();
            }

            Pacer.Begin();
            NextFrame();
        }

        protected override void Loop()
        {
            Pacer pacer = Pacer;
            while (pacer.Next())
            {
                bool wasBroken = pacer.Skipped > 0;
                if (!(Read() && (!wasBroken && _isSettled || Bridge()) && Take(wasBroken)))
                {
                    Skip();
                }

                if (IsChanged)
                {
                    TakeUpSettings();
                }
            }

            NextFrame();
        }

        protected virtual void TakeUpSettings()
        {
            IsChanged = false;
            Recorder? recorder = Recorder;
            if (recorder != Pacer.Recorder || SampleLength == 0)
            {
                recorder?.Begin(Fresh.Length, GivesAdcCounts, SampleRateHz, Pacer.Counters);
                Pacer.Recorder = recorder;
                SampleLength = recorder == null ? 1 : recorder.SampleLength;
                _half = Recorder.FirstSample + (recorder == null ? 0 : recorder.PerFrame / 2) * SampleLength;
                _full = Recorder.FirstSample + (recorder == null ? SamplesPerTurn : recorder.PerFrame) * SampleLength;
                Position = Recorder.FirstSample;
                NextFrame();
            }
        }

        /// <summary>
        /// Brings up to date what <see cref="TakeSamples"/> keeps in locals. At <see cref="Pause"/> it also sends a
        /// full frame, or gives other work a turn half way through one. False if the loop must end.
        /// </summary>
        protected bool Report(int position, long checksum)
        {
            Pacer pacer = Pacer;
            long samples = (position - Position) / SampleLength;
            pacer.Number += samples;
            pacer.Counters.TakenCount += samples;
            bool isPause = position == Pause;
            if (position == _full)
            {
                // As NextFrame, without the call.
                Recorder? recorder = pacer.Recorder;
                checksum = recorder == null ? 0 : recorder.NextFrame(pacer.Number, position, checksum);
                position = Recorder.FirstSample;
            }

            Position = position;
            Checksum = checksum;
            if (!isPause)
            {
                return true;
            }

            int half = _half;
            Pause = position < half ? half : _full;
            if (position == half || _owesTurn)
            {
                _owesTurn = false;
                pacer.Idle(0);
            }

            return !(IsChanged || pacer.IsStopping);
        }

        /// <summary>
        /// To be called unless the next sample is just due: waits for it. False if the loop must end.
        /// </summary>
        protected bool Await(int position, long checksum)
        {
            Report(position, checksum);
            return Pacer.Next() && Pacer.Skipped == 0 && !IsChanged;
        }

        /// <summary>Counts the fresh readings that are clipped. False if one is not a number at all.</summary>
        protected bool Judge()
        {
            double[] fresh = Fresh;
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

            return true;
        }

        /// <summary>Notes a read that threw.</summary>
        protected void Fail(Exception failure)
        {
            Failure = failure;
            Blank(Fresh);
        }

        private static void Blank(double[] readings)
        {
            for (int i = 0; i < readings.Length; i++)
            {
                readings[i] = double.NaN;
            }
        }

        /// <summary>Gets fresh readings; false if the read failed.</summary>
        private bool Read()
        {
            try
            {
                ReadInto(Fresh);
            }
            catch (Exception failure)
            {
                Fail(failure);
                return false;
            }

            if (!Judge())
            {
                return false;
            }

            Failure = null;
            return true;
        }

        private bool Take(bool wasBroken)
        {
            // A board that has no spare time must not go deaf, so other work gets a turn after this sample.
            _owesTurn = wasBroken;
            Pause = wasBroken ? Position + SampleLength : Pause;
            return TakeSamples();
        }

        /// <summary>Sends what the frame holds, and starts one at the next sample.</summary>
        private void NextFrame()
        {
            if (Pacer.Recorder is Recorder recorder)
            {
                Checksum = recorder.NextFrame(Pacer.Number, Position, Checksum);
            }

            Position = Recorder.FirstSample;
            Pause = Recorder.FirstSample < _half ? _half : _full;
        }

        /// <summary>Lets a period go by whose read failed. To a guarded filter that is a reading to reject.</summary>
        private void Skip()
        {
            Pacer.Counters.FailedCount++;
            if (AreGuarded)
            {
                Bridge();
                StandInFresh();
            }
            else
            {
                Pacer.Skipped++;
            }

            Pacer.Number++;
            NextFrame();
            Pacer.Idle(0);
        }

        /// <summary>
        /// Gives the filters a reading for each period that had none, so that their time stays real time: the last good
        /// one, or for guarded filters one that they reject. After a long gap they are settled afresh instead; false if
        /// a read for that failed.
        /// </summary>
        private bool Bridge()
        {
            NextFrame();
            if (_isSettled && Pacer.Skipped > LongestHold)
            {
                Pacer.Counters.RestartsCount++;
                _isSettled = false;
            }

            if (!_isSettled)
            {
                return AreGuarded ? Restart() : Settle();
            }

            // Guarded filters have no use for the window, so it can hold their NaNs.
            for (; Pacer.Skipped > 0; Pacer.Skipped--)
            {
                StandIn(AreGuarded ? _window : Raw);
            }

            return true;
        }

        /// <summary>Leaves each guarded filter without a value, to start afresh on its next good reading.</summary>
        private bool Restart()
        {
            Blank(_window);
            ResetTo(_window);
            Pacer.Skipped = 0;
            _isSettled = HasRead = true;
            return true;
        }

        private void StandInFresh()
        {
            StandIn(Fresh);
            if (Failure == null)
            {
                Array.Copy(Fresh, Raw, Raw.Length);
            }
        }

        /// <summary>Settles each filter on the median of a few readings, so that one bad one does no harm.</summary>
        private bool Settle()
        {
            int reads = _startReads;
            for (int n = 0; n < reads; n++)
            {
                if (!Read())
                {
                    return false;
                }

                for (int i = 0; i < Raw.Length; i++)
                {
                    InsertInOrder(i * MostStartReads, n, Fresh[i]);
                }
            }

            for (int i = 0; i < Raw.Length; i++)
            {
                Raw[i] = _window[i * MostStartReads + reads / 2];
            }

            ResetTo(Raw);
            StandIn(Raw);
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
    }
}
