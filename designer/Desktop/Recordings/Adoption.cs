using System.Globalization;
using NanoIir.Core.Chain;
using NanoIir.Core.Specification;

namespace NanoIir.Desktop.Recordings;

/// <summary>
/// A suggestion, with all that the user had said and a recording cannot know: units, names, limits and reports.
/// </summary>
internal sealed class Adoption
{
    private const string CalibrationKey = "calibration", UnitKey = "unit", InvalidKey = "invalid";

    /// <summary>
    /// The keys of the whole that are part of how the signal is filtered, which is the suggestion's to say.
    /// </summary>
    private static readonly string[] OfFiltering = ["fs", "period", "despike", "follow-steps", "noise"];

    /// <summary>The keys whose range must hold the readings. One that does not was for another sensor.</summary>
    private static readonly string[] OfRange = [InputRange.Key, "valid", "wraps"];

    private readonly List<SpecKey> _leftOut = [];

    /// <param name="suggested">The suggestion, whose values are all in the recording's unit.</param>
    /// <param name="own">The user's keys of the whole.</param>
    /// <param name="usualReading">A reading from the middle of the recording's.</param>
    public Adoption(SpecDocument suggested, SpecTable own, double usualReading)
    {
        Spec = suggested;
        if (own[CalibrationKey] is { } points)
        {
            Spec = Calibrated(Spec, points, own[UnitKey]);
        }

        foreach ((string name, string value) in own.Entries)
        {
            var key = SpecKey.Named(name);
            if (OfRange.Contains(name) && Excludes(value, usualReading))
            {
                _leftOut.Add(key);
            }
            else if (key.IsWhole && !OfFiltering.Contains(name) && value != Spec.Whole[name])
            {
                Keep(key, name == InvalidKey ? Both(value, suggested.Whole[name]) : value);
            }
        }
    }

    public SpecDocument Spec { get; private set; }

    /// <summary>The user's keys that the suggestion cannot take.</summary>
    public IReadOnlyList<SpecKey> LeftOut => _leftOut;

    /// <summary>A SPEC under another calibration. What it gives in the value's unit goes on meaning the same.</summary>
    public static SpecDocument Calibrated(SpecDocument spec, string points, string? unit)
    {
        const int Digits = 3;
        SpecTable whole = spec.Whole.With(CalibrationKey, points).With(UnitKey, unit);
        double factor = PerCount(points) / PerCount(spec.Whole[CalibrationKey]);
        foreach ((string name, string text) in spec.Whole.Entries)
        {
            if (SpecKey.Named(name).Unit == BlockKey.OfValue
                && double.TryParse(text, CultureInfo.InvariantCulture, out double amount))
            {
                whole = whole.With(name, Show(amount * factor, Digits));
            }
        }

        return spec with { Whole = whole };
    }

    /// <summary>A calibration that is half typed is kept as it is, for its field to complain of.</summary>
    private static double PerCount(string? points)
    {
        try
        {
            return points is null ? 1 : Calibration.Parse(points).SteepestSlope;
        }
        catch (RefusalException)
        {
            return 1;
        }
    }

    private static bool Excludes(string range, double reading) => range.Split(':', ',') is [var from, var to]
        && double.TryParse(from, CultureInfo.InvariantCulture, out double low)
        && double.TryParse(to, CultureInfo.InvariantCulture, out double high)
        && (reading < low || reading > high);

    private static string Both(string list, string? other) =>
        other is null ? list : string.Join(',', SpecValue.Items(list).Union(SpecValue.Items(other)));

    private static bool IsReadable(SpecDocument spec)
    {
        try
        {
            _ = new FilterSpec(spec);
            return true;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    private void Keep(SpecKey key, string value)
    {
        SpecDocument kept = Spec with { Whole = Spec.Whole.With(key.Name, value) };
        if (IsReadable(kept) || !IsReadable(Spec))
        {
            Spec = kept;
        }
        else
        {
            _leftOut.Add(key);
        }
    }
}
