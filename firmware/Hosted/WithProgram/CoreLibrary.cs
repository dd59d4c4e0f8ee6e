// The parts of CoreLibrary that touch time, threads or the console, on the simulated board. A type in a program's own
// sources is found before desktop .NET's.
using NanoIir.Firmware.Hosted;

namespace NanoIir.Firmware.Hosted
{
    internal static class Simulation
    {
        /// <summary>So many turns of a program's own loop take as long as one read of the timer.</summary>
        private const int TurnsPerStep = 10;

        private static readonly System.DateTime Boot = System.DateTime.UtcNow;
        private static int _turns;

        public static System.DateTime UtcNow
        {
            get
            {
                SimulatedBoard.Current.Scheduler.Steps(1);
                return Boot.AddMicroseconds(SimulatedBoard.Current.Clock.Now);
            }
        }

        /// <summary>Each turn of a loop calls this, so that time passes and the power can go off.</summary>
        public static void Turn() => SimulatedBoard.Current.Scheduler.Steps(++_turns % TurnsPerStep == 0 ? 1 : 0);

        public static double Read(int channel)
        {
            SimulatedBoard.Current.Scheduler.Steps(1);
            return SimulatedBoard.Current.SignalNow(channel);
        }

        /// <summary>Sleeps until something holds; false if the time runs out first.</summary>
        public static bool Await(System.Func<bool> holds, int milliseconds)
        {
            SimulatedBoard board = SimulatedBoard.Current;
            for (double start = board.Clock.Now; !holds(); board.Scheduler.Sleep(1))
            {
                if (milliseconds >= 0 && board.Clock.Now - start >= 1000.0 * milliseconds)
                {
                    return false;
                }
            }

            return true;
        }
    }
}

namespace System
{
    internal static class Console
    {
        public static void Write(string value) => SimulatedBoard.Current.Print(value ?? "");

        public static void WriteLine(string value = "") => Write(value + "\r\n");
    }
}

namespace System.Diagnostics
{
    // A program is built in Release, where these calls are left out.
    internal static class Debug
    {
        [Conditional("DEBUG")]
        public static void Write(string message) => Console.Write(message);

        [Conditional("DEBUG")]
        public static void WriteLine(string message = "") => Console.WriteLine(message);

        [Conditional("DEBUG")]
        public static void Assert(bool condition, string message = "") => Console.Write(condition ? "" : message);
    }

    internal sealed class Stopwatch
    {
        private DateTime _started;
        private TimeSpan _earlier;

        public bool IsRunning { get; private set; }

        public TimeSpan Elapsed => IsRunning ? _earlier + (Simulation.UtcNow - _started) : _earlier;

        public long ElapsedMilliseconds => (long)Elapsed.TotalMilliseconds;

        public static Stopwatch StartNew() => new Stopwatch { _started = Simulation.UtcNow, IsRunning = true };

        public void Start() => (_earlier, _started, IsRunning) = (Elapsed, Simulation.UtcNow, true);

        public void Stop() => (_earlier, IsRunning) = (Elapsed, false);

        public void Reset() => (_earlier, IsRunning) = (TimeSpan.Zero, false);

        public void Restart() => (_earlier, _started, IsRunning) = (TimeSpan.Zero, Simulation.UtcNow, true);
    }
}

namespace System.Threading
{
    using BoardThread = NanoIir.Firmware.Thread;

    public sealed class Thread
    {
        private readonly BoardThread _thread;

        public Thread(ThreadStart start) => _thread = new BoardThread(start);

        private Thread(BoardThread thread) => _thread = thread;

        public static Thread CurrentThread => new Thread(BoardThread.CurrentThread);

        public int ManagedThreadId => _thread.ManagedThreadId;

        public ThreadPriority Priority { get; set; }

        public bool IsAlive => SimulatedBoard.Current.Scheduler.IsAlive(_thread);

        public static void Sleep(int millisecondsTimeout) => BoardThread.Sleep(millisecondsTimeout);

        public static void Sleep(TimeSpan timeout) => Sleep((int)timeout.TotalMilliseconds);

        public void Start() => _thread.Start();

        public void Join() => Join(Timeout.Infinite);

        public bool Join(int millisecondsTimeout) => Simulation.Await(() => !IsAlive, millisecondsTimeout);
    }

    // Waiting for a real lock would stop the one thread that is allowed to run.
    internal static class Monitor
    {
        private static readonly Collections.Generic.List<(object Lock, BoardThread Owner)> Held = new();

        public static void Enter(object obj)
        {
            BoardThread self = BoardThread.CurrentThread;
            Simulation.Await(() => !Held.Exists(held => held.Lock == obj && held.Owner != self), Timeout.Infinite);
            Held.Add((obj, self));
        }

        public static void Enter(object obj, ref bool lockTaken)
        {
            Enter(obj);
            lockTaken = true;
        }

        public static void Exit(object obj) => Held.RemoveAt(Held.FindLastIndex(held => held.Lock == obj));
    }

    public abstract class WaitHandle
    {
        private readonly bool _resetsItself;
        private bool _isSet;

        protected WaitHandle(bool isSet, bool resetsItself) => (_isSet, _resetsItself) = (isSet, resetsItself);

        public bool Set() => _isSet = true;

        public bool Reset() => !(_isSet = false);

        public bool WaitOne(int millisecondsTimeout = Timeout.Infinite, bool exitContext = false)
        {
            bool wasSet = Simulation.Await(() => _isSet, millisecondsTimeout);
            _isSet &= !_resetsItself;
            return wasSet;
        }
    }

    public sealed class AutoResetEvent : WaitHandle
    {
        public AutoResetEvent(bool initialState) : base(initialState, resetsItself: true)
        {
        }
    }

    public sealed class ManualResetEvent : WaitHandle
    {
        public ManualResetEvent(bool initialState) : base(initialState, resetsItself: false)
        {
        }
    }

    public sealed class Timer : IDisposable
    {
        private readonly Action _fire;
        private int _setting;

        public Timer(TimerCallback callback, object state, int dueTime, int period)
        {
            _fire = () => callback(state);
            Change(dueTime, period);
        }

        public Timer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
            : this(callback, state, (int)dueTime.TotalMilliseconds, (int)period.TotalMilliseconds)
        {
        }

        public bool Change(TimeSpan dueTime, TimeSpan period) =>
            Change((int)dueTime.TotalMilliseconds, (int)period.TotalMilliseconds);

        public bool Change(int dueTime, int period)
        {
            int setting = ++_setting;
            new Thread(() =>
            {
                for (int wait = dueTime; wait >= 0; wait = period > 0 ? period : Timeout.Infinite)
                {
                    Thread.Sleep(wait);
                    if (setting != _setting)
                    {
                        return;
                    }

                    _fire();
                }
            }).Start();
            return true;
        }

        public void Dispose() => _setting++;
    }
}
