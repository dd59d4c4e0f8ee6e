using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Events;
using NanoIir.Signals.Spectra;
using ScottPlot;

namespace NanoIir.Reports.Plots;

/// <summary>A recording in time and in frequency, before and after a filter. Without a rate, the axes count samples.</summary>
public static class RecordingPlots
{
    public static void Waveform(Plot plot, Theme theme, double? sampleRateHz, double[] before, double[]? after = null)
    {
        double period = BeginWaveform(plot, theme, sampleRateHz, before.Length, unit: null);
        Theme.Samples(
            plot, after is null ? "Recording" : "Before", before, period, after is null ? theme.Digital : theme.Analog).LineWidth = 1;
        if (after is not null)
        {
            Theme.Samples(plot, "After", after, period, theme.Digital);
        }

        double[] either = after ?? before;
        Frame(plot, 0, Math.Max(1, before.Length - 1) * period, Math.Min(before.Min(), either.Min()), Math.Max(before.Max(), either.Max()));
    }

    /// <summary>
    /// The spectrum, with the filter's gain on an axis of its own, whose 0 dB lies at the spectrum's peak.
    /// </summary>
    public static void Spectrum(
        Plot plot, Theme theme, bool hasRate, Spectrum before, Spectrum? after = null,
        IdealFilter? filter = null, IEnumerable<Tone>? tones = null)
    {
        theme.Begin(plot, hasRate ? "Frequency (Hz)" : "Frequency (cycles/sample)", hasRate ? "Density (dB, units²/Hz)" : "Density (dB)");
        double[] levels = LevelsDb(before);
        double top = levels.Max(), bottom = Math.Max(levels.Order().ElementAt(levels.Length / 20) - (after is null ? 10 : 40), top - 160);
        Theme.Samples(
            plot,
            after is null ? "Welch spectrum" : "Before",
            levels,
            before.BinHz,
            after is null ? theme.Digital : theme.Analog).LineWidth = 1;
        if (after is not null)
        {
            Theme.Samples(plot, "After", LevelsDb(after), before.BinHz, theme.Digital);
        }

        foreach (IGrouping<bool, Tone> kind in (tones ?? []).Take(8).GroupBy(tone => tone.HumHarmonic > 0))
        {
            Coordinates[] peaks = [.. kind.Select(tone =>
                new Coordinates(tone.FrequencyHz, levels[Math.Min(levels.Length - 1, (int)Math.Round(tone.FrequencyHz / before.BinHz))]))];
            var marks = plot.Add.ScatterPoints(peaks, kind.Key ? theme.Other : theme.Text);
            (marks.LegendText, marks.MarkerShape, marks.MarkerSize, marks.MarkerLineWidth) =
                (kind.Key ? "Hum" : "Tone", MarkerShape.OpenCircle, 11, 2);
        }

        plot.Axes.SetLimits(0, Math.Max(1, levels.Length - 1) * before.BinHz, bottom, top + 8);
        if (filter is not null)
        {
            var gainAxis = new OffsetAxis(zeroAt: top);
            gainAxis.Align(plot.Axes);
            plot.Axes.Rules.Add(gainAxis);
            plot.Axes.Right.Label.Text = "Filter's gain (dB)";
            plot.Axes.Right.Label.ForeColor = plot.Axes.Right.TickLabelStyle.ForeColor = theme.Rounded;
            Gain(plot, "Filter's gain (right axis)", before, filter, theme.Rounded);
        }
    }

    /// <summary>A spectrum in dB. The mean has been taken out, so DC is drawn level with its neighbour.</summary>
    internal static double[] LevelsDb(Spectrum spectrum) =>
        [.. spectrum.Density.Select(
            (power, k) => 10 * Math.Log10((k == 0 ? spectrum.Density.ElementAtOrDefault(1) : power) + 1e-300))];

    /// <summary>Draws a filter's gain at a spectrum's frequencies, on the right axis.</summary>
    internal static void Gain(Plot plot, string name, Spectrum spectrum, IdealFilter filter, Color color)
    {
        const double FloorDb = -400;
        (int count, IReadOnlyList<Core.Sections.Section> sections) = (spectrum.Density.Length, filter.Linear);
        double GainDb(int k) => Decibels.FromGain(sections.Response(Math.PI * k / Math.Max(1, count - 1)).Magnitude);
        IEnumerable<int> bins = Enumerable.Range(0, count);
        Theme.Curve(plot, name, bins.Select(k => k * spectrum.BinHz), bins.Select(k => Math.Max(FloorDb, GainDb(k))),
            color, Theme.Dashes)
            .Axes.YAxis = plot.Axes.Right;
    }

    /// <summary>A recording alone, in its own unit.</summary>
    internal static void Waveform(Plot plot, Theme theme, Analysis found)
    {
        Waveform(plot, theme, found.SampleRateHz, found.Samples);
        plot.Axes.Left.Label.Text = ValueLabel(found.Unit);
    }

    /// <summary>
    /// What one choice makes of a recording. Invalid readings run off the plot, so as not to flatten the rest.
    /// </summary>
    internal static void Trial(Plot plot, Theme theme, Benefit benefit)
    {
        Analysis before = benefit.Before;
        double[] after = Bridging.Of(benefit.After, double.IsFinite);
        double period = BeginWaveform(plot, theme, before.SampleRateHz, after.Length, before.Unit);
        double shift = benefit.PassesLevel ? 0 : before.Valid.Average();
        double[] recorded = Array.ConvertAll(before.Samples, value => value - shift);
        Theme.Samples(plot, shift == 0 ? "Before" : "Before, less its mean", recorded, period, theme.Analog)
            .LineWidth = 1;
        Theme.Samples(plot, "After", after, period, theme.Digital);

        // A drift that has been taken away may be far larger than what is left.
        const double LargestShown = 5;
        double[] settled = after[Math.Min(benefit.PassesLevel ? 0 : benefit.Settling, after.Length / 4)..];
        double[] fitted = before.Turn is null ? before.Despiked : before.Valid;
        double reach = benefit.PassesLevel ? double.MaxValue : LargestShown * settled.Max(Math.Abs);
        double low = Math.Min(settled.Min(), Math.Max(fitted.Min() - shift, -reach));
        double high = Math.Max(settled.Max(), Math.Min(fitted.Max() - shift, reach));
        Frame(plot, 0, Math.Max(1, after.Length - 1) * period, low, high);
    }

    /// <summary>Empties a plot and labels its axes. Returns the distance between two samples on the time axis.</summary>
    internal static double BeginWaveform(Plot plot, Theme theme, double? sampleRateHz, int length, string? unit)
    {
        (string timeUnit, double perSecond) = sampleRateHz is { } rate ? Theme.TimeUnit(length / rate) : ("samples", 1);
        theme.Begin(plot, $"Time ({timeUnit})", ValueLabel(unit));
        return perSecond / (sampleRateHz ?? 1);
    }

    internal static void Frame(Plot plot, double from, double to, double low, double high)
    {
        double margin = high > low ? 0.06 * (high - low) : Math.Max(1, Math.Abs(high) / 100);
        plot.Axes.SetLimits(from, to, low - margin, high + margin);
    }

    private static string ValueLabel(string? unit) => $"Value ({unit ?? "as recorded"})";
}
