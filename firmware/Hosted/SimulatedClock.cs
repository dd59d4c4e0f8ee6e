using System.Diagnostics;

namespace NanoIir.Firmware.Hosted;

/// <summary>
/// The board's time, which moves only when the firmware does something that takes time. A busy desktop therefore
/// delays the board as a whole and never makes it miss a sample.
/// </summary>
/// <param name="stepMicroseconds">What one read of the timer takes.</param>
/// <param name="keepsRealTime">Whether to wait for the wall clock, rather than run as fast as possible.</param>
public sealed class SimulatedClock(double stepMicroseconds, bool keepsRealTime)
{
    /// <summary>The scheduler's tick: a thread that waits is woken only at the next one.</summary>
    private const double TickMicroseconds = 10_000;

    private readonly Stopwatch _wall = Stopwatch.StartNew();
    private readonly object _wake = new();
    private volatile bool _stopped, _hurried;
    private double _nextPause, _lead;

    /// <summary>Microseconds since boot.</summary>
    public double Now { get; private set; }

    /// <summary>The time at which the power goes off by itself.</summary>
    public double StopAt { get; init; } = double.PositiveInfinity;

    public bool IsStopped => _stopped || Now >= StopAt;

    /// <summary>Turns the power off, from any thread.</summary>
    public void Stop()
    {
        _stopped = true;
        Hurry(true);
    }

    /// <summary>Lets time pass on the firmware's thread; a test can use it to stall the board.</summary>
    public void Advance(double microseconds)
    {
        Now += microseconds;
        if (IsStopped)
        {
            throw new OperationCanceledException();
        }

        if (keepsRealTime && Now >= _nextPause)
        {
            Pause();
        }
    }

    internal void Steps(int count) => Advance(count * stepMicroseconds);

    internal void SleepUntil(double time) => Advance((Math.Ceiling(time / TickMicroseconds) * TickMicroseconds) - Now);

    /// <summary>While bytes wait to be read the board does not pause, so that a host's request is answered at once.</summary>
    internal void Hurry(bool hurried)
    {
        lock (_wake)
        {
            _hurried = hurried;
            Monitor.PulseAll(_wake);
        }
    }

    private void Pause()
    {
        _nextPause = Now + 200;
        double ahead = Now - _lead - _wall.Elapsed.TotalMicroseconds;
        lock (_wake)
        {
            if (_hurried)
            {
                _lead += Math.Max(0, ahead - TickMicroseconds);
            }
            else if (ahead > 2000 && !_stopped)
            {
                Monitor.Wait(_wake, TimeSpan.FromMicroseconds(ahead));
            }
        }
    }
}
