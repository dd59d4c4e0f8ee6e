using System.Runtime.ExceptionServices;

namespace NanoIir.Firmware.Hosted;

/// <summary>
/// The interpreter's threads. One runs at a time, until it sleeps or has had a slice of 20 ms, and a sleep ends on a tick.
/// Each has a thread of this computer, which waits for its turn.
/// </summary>
internal sealed class SimulatedScheduler(SimulatedBoard board)
{
    private const double SliceMicroseconds = 20_000, Tick = SimulatedClock.TickMicroseconds;

    private readonly object _turn = new();

    /// <summary>The running thread is first, and the others follow in the order of their turns.</summary>
    private readonly List<Entry> _threads = [];
    private Entry? _running;
    private ExceptionDispatchInfo? _crash;
    private double _sliceEnd;
    private int _started;

    public Thread Running => _threads[0].Thread;

    /// <summary>Runs the main thread here, and returns when every thread has ended. A thread that throws stops the board.</summary>
    public void Run(Action main)
    {
        _threads.Add(_running = new(new(main.Invoke)));
        Live(_running, main.Invoke);
        lock (_turn)
        {
            while (_running is not null)
            {
                Monitor.Wait(_turn);
            }
        }

        _crash?.Throw();
    }

    /// <summary>Whether a thread has been started and has not ended.</summary>
    public bool IsAlive(Thread thread) => _threads.Exists(entry => entry.Thread == thread);

    public void Start(Thread thread, ThreadStart body)
    {
        var entry = new Entry(thread);
        thread.ManagedThreadId = ++_started;
        _threads.Add(entry);
        new System.Threading.Thread(() => Live(entry, body)) { IsBackground = true }.Start();
    }

    public void Sleep(int milliseconds)
    {
        // The interpreter's own clock moves only in ticks.
        double ticks = Math.Floor(board.Clock.Now / Tick) + Math.Ceiling(1000.0 * milliseconds / Tick);
        _threads[0].WakeAt = milliseconds == Timeout.Infinite ? double.PositiveInfinity : ticks * Tick;
        Yield();
    }

    /// <summary>Lets the running thread take some time, after which its slice may be over.</summary>
    public void Steps(int count)
    {
        board.Clock.Steps(count);
        if (_threads.Count > 1 && board.Clock.Now >= _sliceEnd)
        {
            Yield();
        }
    }

    private void Live(Entry entry, ThreadStart body)
    {
        SimulatedBoard.Current = board;
        try
        {
            AwaitTurn(entry);
            body();
        }
        catch (OperationCanceledException) when (board.Clock.IsStopped)
        {
            // The power is off.
        }
        catch (Exception failure)
        {
            _crash ??= ExceptionDispatchInfo.Capture(failure);
            board.Clock.Stop();
        }

        SimulatedBoard.Current = null;
        _threads.Remove(entry);
        HandOver();
    }

    private void Yield()
    {
        Entry entry = _threads[0];
        _threads.RemoveAt(0);
        _threads.Add(entry);
        HandOver();
        AwaitTurn(entry);
    }

    private void HandOver()
    {
        int next = _threads.Count == 0 ? -1 : IdleUntilReady();
        if (next > 0)
        {
            Entry entry = _threads[next];
            _threads.RemoveAt(next);
            _threads.Insert(0, entry);
        }

        _sliceEnd = board.Clock.Now + SliceMicroseconds;
        lock (_turn)
        {
            _running = next < 0 ? null : _threads[0];
            Monitor.PulseAll(_turn);
        }
    }

    /// <summary>The place of the next thread to run. Once the power is off, each is run so that it can end.</summary>
    private int IdleUntilReady()
    {
        SimulatedClock clock = board.Clock;
        try
        {
            while (true)
            {
                for (int i = 0; i < _threads.Count; i++)
                {
                    if (_threads[i].WakeAt <= clock.Now)
                    {
                        return i;
                    }
                }

                clock.SleepUntil(clock.Now + 1);
            }
        }
        catch (OperationCanceledException)
        {
            return 0;
        }
    }

    private void AwaitTurn(Entry entry)
    {
        lock (_turn)
        {
            while (_running != entry)
            {
                Monitor.Wait(_turn);
            }
        }

        board.Clock.Advance(0);
    }

    private sealed class Entry(Thread thread)
    {
        public Thread Thread => thread;

        public double WakeAt { get; set; }
    }
}
