namespace NanoIir.Signals.Sniffing;

/// <summary>How a column moves from row to row, which tells a clock or a counter from a signal.</summary>
internal sealed class Trend
{
    /// <summary>A clock may restart, but on no more than one row in so many. A signal falls about as often as it rises.</summary>
    private const int RowsPerRestart = 10;

    /// <summary>So many stays of one length are no chance.</summary>
    private const int LeastEvenStays = 8;

    /// <summary>Something that happens on under one row in so many is a mishap, and no habit.</summary>
    private const int RowsPerMishap = 50;

    /// <summary>A noisy signal does not rise so many times without falling.</summary>
    private const int LeastUnevenRises = 20;

    /// <summary>
    /// A clock that is read in bursts still moves on one row in so many. A quiet signal that creeps up does not.
    /// </summary>
    private const int MostRowsPerBurst = 4;

    /// <summary>The share of the rows that stands for all of them, since a few may be lost or damaged.</summary>
    private const double NearlyAll = 0.9;

    /// <summary>The most that a clock's long steps exceed its short ones by, leaving out a tenth at either end.</summary>
    private const double MostJitter = 2.5;

    private readonly double[] _rises;
    private readonly int _steps, _falls, _countingSteps, _evenStays;

    public Trend(double[] values)
    {
        List<double> rises = [];
        int lastRise = 0, lastStay = 0;
        (First, Min, Max) = values.Length == 0 ? default : (values[0], values.Min(), values.Max());
        for (int i = 1; i < values.Length; i++)
        {
            double step = values[i] - values[i - 1];
            bool wraps = values[i] == Min && values[i - 1] == Max && Max - Min > 1;
            _countingSteps += step == 1 || wraps ? 1 : 0;
            _falls += step < 0 ? 1 : 0;
            if (step > 0)
            {
                rises.Add(step);
                _evenStays += i - lastRise == lastStay ? 1 : 0;
                (lastRise, lastStay) = (i, i - lastRise);
            }
        }

        rises.Sort();
        (_rises, _steps) = ([.. rises], Math.Max(0, values.Length - 1));
        IsConstant = Min == Max || (values.Length > LeastUnevenRises && !values.AsSpan(1).ContainsAnyExcept(values[1]));
        IsWhole = Array.TrueForAll(values, double.IsInteger);
    }

    public double First { get; }

    public double Min { get; }

    public double Max { get; }

    public bool IsWhole { get; }

    public int Falls => _falls;

    /// <summary>The median of the steps that go up; 0 if none does.</summary>
    public double UsualRise => _rises.Length == 0 ? 0 : _rises[_rises.Length / 2];

    /// <summary>Whether it stays the same on many rows, as a coarse clock does.</summary>
    public bool Repeats => _steps - _rises.Length - _falls > _steps / RowsPerMishap;

    /// <summary>Whether it goes up or stays, but for restarts.</summary>
    public bool Rises => _steps == 0 || (_rises.Length > 2 * _falls && _falls <= Math.Max(1, _steps / RowsPerRestart));

    public bool AlwaysFalls => _steps >= 3 && _falls == _steps;

    /// <summary>Whether it rises by like steps, though it may stand still between them.</summary>
    public bool Ticks => _steps >= 2 && Rises && _rises[_rises.Length * 9 / 10] < MostJitter * _rises[_rises.Length / 10];

    /// <summary>Whether it ticks on every row, or on every so many, as when several lines share each time.</summary>
    public bool RisesSteadily =>
        Ticks && (!Repeats || _evenStays >= Math.Max(LeastEvenStays, NearlyAll * (_rises.Length - 2)));

    /// <summary>Whether it keeps rising, by steps of any size, as the clock of a busy program does.</summary>
    public bool RunsOn => _rises.Length >= Math.Max(LeastUnevenRises, _steps / MostRowsPerBurst)
        && _falls <= _steps / RowsPerMishap;

    /// <summary>Whether it never changes, but perhaps after a first row that was printed too soon.</summary>
    public bool IsConstant { get; }

    /// <summary>The seconds in its unit if it has the size of a Unix time of this century; otherwise null.</summary>
    public double? UnixUnit =>
        Array.Find([1, 1e3, 1e6, 1e9], perSecond => First / perSecond is > 1e9 and < 4e9) is > 0 and double scale ? 1 / scale : null;

    public bool RisesEvenly => _steps > 0 && _rises.Length == _steps && _rises[^1] - _rises[0] <= 1e-6 * _rises[0];

    /// <summary>A counter may wrap, restart, or skip a lost row.</summary>
    public bool CountsRows => IsWhole && _steps > 0 && _countingSteps >= NearlyAll * _steps;
}
