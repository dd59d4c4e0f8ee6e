namespace NanoIir.Signals.Recordings;

/// <summary>A line that holds no reading, among lines that do.</summary>
/// <param name="Number">Where it is.</param>
/// <param name="Text">What it says.</param>
/// <param name="SaysFailure">Whether those are words for a failed read.</param>
internal sealed record IdleLine(long Number, string Text, bool SaysFailure)
{
    /// <summary>Its own time, or the one that its place gives it; NaN without a clock.</summary>
    public double Time { get; init; } = double.NaN;

    public string? TimeText { get; init; }
}

/// <summary>
/// Tells the lines that stand in place of a reading, such as "no target", from other messages. A clock shows how many
/// readings are absent, and so do the lines of another sensor. Where there is neither, the words decide.
/// </summary>
internal sealed class FailedReads
{
    /// <summary>Lines beyond so many between two readings are only skipped, so that memory stays bounded.</summary>
    private const int MostWaiting = 100_000;

    private readonly List<IdleLine> _waiting = [];
    private readonly Pace _clock = new(), _otherRows = new();
    private long _otherRowCount;

    /// <summary>Keeps a line until the next reading shows what it was. False if there is no room for it.</summary>
    public bool TryKeep(IdleLine line)
    {
        bool hasRoom = _waiting.Count < MostWaiting;
        if (hasRoom)
        {
            _waiting.Add(line);
        }

        return hasRoom;
    }

    public void CountOtherRow() => _otherRowCount++;

    /// <summary>At a reading: sorts the lines since the one before.</summary>
    /// <param name="time">The reading's time; NaN without a clock.</param>
    /// <param name="failed">Takes those that stand for a reading.</param>
    /// <param name="skip">Is told of the others.</param>
    public void Settle(double time, Queue<IdleLine> failed, Action<IdleLine> skip)
    {
        int absent = 0, failures = 0;
        if (_waiting.Count > 0)
        {
            failures = Failures;
            absent = _clock.AbsentBefore(time)
                ?? Math.Min(failures, _otherRows.AbsentBefore(_otherRowCount) ?? failures);
            absent = Math.Min(absent, _waiting.Count);
            Sort(absent, (time - _clock.Last) / (absent + 1), failed, skip);
        }

        _clock.MoveTo(time, isUsualStep: absent == 0);
        _otherRows.MoveTo(_otherRowCount, isUsualStep: failures == 0);
    }

    /// <summary>At the end of the file, where only the words can tell.</summary>
    public void Finish(Queue<IdleLine> failed, Action<IdleLine> skip)
    {
        bool hasOtherSensor = _otherRows.AbsentBefore(_otherRowCount) is not null;
        Sort(hasOtherSensor ? 0 : Failures, _clock.MeanStep, failed, skip);
    }

    private int Failures => _waiting.Count(line => line.SaysFailure);

    private void Sort(int absent, double step, Queue<IdleLine> failed, Action<IdleLine> skip)
    {
        int othersToTake = absent - Failures, taken = 0;
        foreach (IdleLine line in _waiting)
        {
            if (taken < absent && (line.SaysFailure || othersToTake-- > 0))
            {
                taken++;
                bool fits = line.Time >= _clock.Last && line.Time <= _clock.Last + ((absent + 1) * step);
                failed.Enqueue(fits ? line : line with { Time = _clock.Last + (taken * step), TimeText = null });
            }
            else
            {
                skip(line);
            }
        }

        _waiting.Clear();
    }

    /// <summary>Something that moves on from one reading to the next.</summary>
    private sealed class Pace
    {
        /// <summary>What stands still at more than this share of the readings is too coarse to count them by.</summary>
        private const double MostStillShare = 0.1;

        private double _total;
        private long _steps, _stills;

        public double Last { get; private set; } = double.NaN;

        public double MeanStep => _total / Math.Max(1, _steps);

        /// <summary>How many readings would fit between the last and this one; null if this cannot tell.</summary>
        public int? AbsentBefore(double now)
        {
            if (_total == 0 || _stills > MostStillShare * _steps || double.IsNaN(now))
            {
                return null;
            }

            return (int)Math.Clamp(Math.Round((now - Last) / MeanStep) - 1, 0, int.MaxValue);
        }

        public void MoveTo(double now, bool isUsualStep)
        {
            if (isUsualStep && now >= Last)
            {
                _total += now - Last;
                _steps++;
                _stills += now == Last ? 1 : 0;
            }

            Last = now;
        }
    }
}
