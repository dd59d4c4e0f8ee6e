#nullable enable
using System.Threading;
using nanoFramework.Hardware.Esp32;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>
    /// Keeps time. Sample n is due at start + n * period, so the rate never drifts. A sleep ends only on the scheduler's
    /// 10 ms tick, so the pacer sleeps through whole ticks and polls the clock for the rest. Times are in microseconds.
    /// </summary>
    internal sealed class Pacer
    {
        public const int TickMilliseconds = 10;

        private const double Tick = 1000.0 * TickMilliseconds;

        /// <summary>What waking may take. A sleep ends at least this long before the sample.</summary>
        private const double WakeTime = 500;

        /// <summary>No other work begins this close to a sample.</summary>
        private const double LongestGuard = 400;

        /// <summary>A longer sleep would make Stop wait.</summary>
        private const int MostTicks = 10;

        // These are fields, since a property would cost a call.
        public readonly double Period, Lateness;

        /// <summary>The number of the next sample.</summary>
        public long Number;

        /// <summary>Periods without a reading since the last good one.</summary>
        public long Skipped;

        /// <summary>When the sample that <see cref="Next"/> chose is due.</summary>
        public double NextDue;

        public bool Polls = true, IsStopping;
        public IdleHandler? OnIdle;
        public Recorder? Recorder;
        public Counters Counters = new Counters();

        private readonly double _guard;
        private double _start;
        private long _lastLate = -1;
        private bool _hasBegun;

        public Pacer(double sampleRateHz)
        {
            Period = 1e6 / sampleRateHz;
            Lateness = Period / 4;
            _guard = Lateness < LongestGuard ? Lateness : LongestGuard;
        }

        /// <summary>Chooses the next sample. After a stop the numbers go on, as if time had not been taken off.</summary>
        public void Begin()
        {
            if (!_hasBegun)
            {
                _start = FirstDue();
                _hasBegun = true;
            }

            double now = (long)HighResTimer.GetCurrent();
            if (now > _start + Number * Period)
            {
                Number = 1 + (long)((now - _start) / Period);
            }
        }

        /// <summary>
        /// Waits for the next sample that can still be taken, and counts those that cannot. False if stopped. It may be
        /// asked twice about one sample.
        /// </summary>
        public bool Next()
        {
            double overdue = (long)HighResTimer.GetCurrent() - (NextDue = _start + Number * Period);
            if (overdue < 0)
            {
                overdue = WaitUntilDue();
            }

            if (IsStopping)
            {
                return false;
            }

            if (overdue > Lateness)
            {
                long missed = (long)(overdue / Period);
                Number += missed;
                Skipped += missed;
                Counters.MissedCount += missed;
                NextDue = _start + Number * Period;
                if (overdue - missed * Period > Lateness && Number != _lastLate)
                {
                    _lastLate = Number;
                    Counters.LateCount++;
                }
            }

            return true;
        }

        /// <summary>Returns how long the next sample is overdue, which is negative only if the sampler is stopping.</summary>
        private double WaitUntilDue()
        {
            double due = NextDue, overdue;
            while ((overdue = (long)HighResTimer.GetCurrent() - due) < 0 && !IsStopping)
            {
                bool isBusy = overdue < -_guard && Idle(-overdue - _guard);
                if (!isBusy && (overdue < -Tick || !Polls))
                {
                    Sleep(due - (long)HighResTimer.GetCurrent());
                }
            }

            return overdue;
        }

        /// <summary>Gives the other work of this thread its turn. True if it wants another soon.</summary>
        public bool Idle(double spareMicroseconds)
        {
            (Recorder as UsbRecorder)?.Idle(spareMicroseconds);
            return OnIdle != null && OnIdle(spareMicroseconds);
        }

        /// <summary>
        /// Where the period is a whole number of ticks, every sample keeps the first one's place between them. Just after a
        /// tick leaves little to poll; just before one lets a sampler that never polls wake on time.
        /// </summary>
        private double FirstDue()
        {
            if (Period < Tick)
            {
                return (long)HighResTimer.GetCurrent() + Period;
            }

            Thread.Sleep(1);
            return (long)HighResTimer.GetCurrent() + Period + (Polls ? 2 * WakeTime : -2 * WakeTime);
        }

        private void Sleep(double left)
        {
            // A sleep of n ticks ends on the nth tick from now, so it may be up to one tick shorter but not longer.
            int most = OnIdle == null ? MostTicks : 1;
            int ticks = left > most * Tick + WakeTime ? most : (int)((left - WakeTime) / Tick);
            if (ticks > 0)
            {
                Thread.Sleep(ticks * TickMilliseconds);
            }
            else if (!Polls && left > 0)
            {
                Thread.Sleep(1 + (int)(left / 1000));
            }
        }
    }
}
