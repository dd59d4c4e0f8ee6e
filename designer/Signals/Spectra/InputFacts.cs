using NanoIir.Core.Numerics;
using NanoIir.Signals.Events;

namespace NanoIir.Signals.Spectra;

/// <summary>What some channels have in common as the input of one design.</summary>
internal sealed class InputFacts
{
    /// <summary>A scale may be emptied, or take so many times the load that was recorded.</summary>
    private const double HeavierLoad = 2;

    public InputFacts(IReadOnlyList<Analysis> channels, bool isScale)
    {
        Analysis first = channels[0];
        Turn = channels.All(found => found.Turn == first.Turn) ? first.Turn : null;
        string? unit = channels.All(found => found.Unit == first.Unit) ? first.Unit : null;

        // What fails in one channel may be true in another.
        IEnumerable<double> failures =
            channels.SelectMany(found => found.Invalid).Select(each => each.Value).Distinct();
        Invalid = [.. failures.Where(value => !channels.Any(found => found.Valid.Contains(value)))
            .Take(InvalidReadings.MostValues).Order()];

        var seen = new Interval(channels.Min(found => found.Valid.Min()), channels.Max(found => found.Valid.Max()));
        var loaded = new Interval(Math.Min(0, HeavierLoad * seen.Low), Math.Max(0, HeavierLoad * seen.High));
        bool areCounts = unit is null && channels.All(found => found.AreWholeNumbers) && Invalid.All(double.IsInteger);
        Range = areCounts ? SensorRange.OfCounts(seen) : null;
        if (Range is null && SensorRange.OfReals(isScale ? loaded : seen) is { } real)
        {
            // Without a unit, it takes a fraction to tell a design that its input is no count.
            bool looksWhole = unit is null && double.IsInteger(real.Low) && double.IsInteger(real.High);
            (Range, Unit) = (real with { High = real.High + (looksWhole ? 0.5 : 0) }, unit);
        }
    }

    public string? Unit { get; }

    /// <summary>The readings that mean failure in some channel, and are true in none.</summary>
    public double[] Invalid { get; }

    /// <summary>The range of an angle that they all share.</summary>
    public Interval? Turn { get; }

    /// <summary>Null if the readings are too large or too small for a design.</summary>
    public Interval? Range { get; }
}
