using NanoIir.Core.Numerics;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Events;
using NanoIir.Signals.Spectra;
using ScottPlot;
using Range = System.Range;

namespace NanoIir.Reports.Plots;

/// <summary>A part of a recording that is worth a plot of its own.</summary>
/// <param name="Subject">What kind of event it shows.</param>
/// <param name="Caption">What happens there, and when.</param>
/// <param name="Samples">Where.</param>
internal sealed record Scene(string Subject, string Caption, Range Samples);

/// <summary>What an earlier design makes of the same channel.</summary>
/// <param name="Filter">That design.</param>
/// <param name="After">Its output, in the unit that is shown; NaN where there is no value.</param>
/// <param name="Spectrum">The output's spectrum.</param>
internal sealed record KeptOutput(Core.Designs.IdealFilter Filter, double[] After, Spectrum Spectrum);

/// <summary>A recording before and after a filter, with its peer.</summary>
internal static class BenefitPlots
{
    private const int FewestShown = 40, CyclesShown = 4;

    public static Scene Whole { get; } = new("Waveform", "Waveform", Range.All);

    /// <summary>The largest step and the largest spike; or else a few cycles around the signal's greatest swing.</summary>
    public static IEnumerable<Scene> CloseUps(Benefit benefit)
    {
        Analysis before = benefit.Before;
        int length = before.Samples.Length, wait = Math.Min(benefit.PassesLevel ? benefit.Settling : 0, length / 8);
        wait = Math.Max(Math.Max(wait, benefit.AverageLength), FewestShown / 2);
        Range Around(int index, int back, int ahead) => Math.Max(0, index - back)..Math.Min(length, index + ahead);
        if (before.Steps.MaxBy(step => Math.Abs(step.Size)) is { } step)
        {
            int back = step.Reach + (benefit.Delay == 0 ? wait : wait / 2);
            yield return new("Largest step", $"The step at {before.Moment(step.Index)}", Around(step.Index, back, step.Reach + (2 * wait)));
        }

        bool IsClearOfSteps(Spike spike) => !before.Steps.Any(each => Math.Abs(each.Index - spike.Index) < 2 * wait);
        Spike? largest = before.Spikes.MaxBy(each => (IsClearOfSteps(each), each.Length * Math.Abs(each.Height)));
        if (benefit.KeepsTones && largest is { } spike)
        {
            string caption = spike.Index == 0 ? "The bad first reading" : $"The spike at {before.Moment(spike.Index)}";
            yield return new("Largest spike", caption, Around(spike.Index, wait, 2 * wait));
        }

        double cycle = before.Rate / (before.OwnTones.Concat(before.Tones).FirstOrDefault()?.FrequencyHz ?? double.PositiveInfinity);
        int span = (int)Math.Clamp(
            Math.Max(CyclesShown * cycle, 8 * benefit.AverageLength), 5 * FewestShown, Math.Max(5 * FewestShown, length / 8));
        bool swings = before.Spikes is [] || !benefit.PassesLevel;
        if (before.Steps is [] && swings && length > 2 * span)
        {
            int skipped = Math.Min(benefit.Settling, length / 2);
            double middle = benefit.After.Skip(skipped).Where(double.IsFinite).DefaultIfEmpty().Average();
            int peak = Enumerable.Range(skipped, length - skipped).MaxBy(n => Math.Abs(benefit.After[n] - middle));
            peak = Math.Clamp(peak, span / 2, length - (span / 2));
            yield return new("Close-up", $"Close up, around {before.Moment(peak)}", Around(peak, span / 2, span / 2));
        }
    }

    public static void Waveform(Plot plot, Theme theme, Benefit benefit, Scene scene, KeptOutput? kept = null)
    {
        Analysis before = benefit.Before;
        (int first, int count) = scene.Samples.GetOffsetAndLength(before.Samples.Length);
        double period = RecordingPlots.BeginWaveform(plot, theme, before.SampleRateHz, before.Samples.Length, before.Unit);

        // A filter that takes the mean away would leave its output far from its input, and both too flat to compare.
        double mean = before.Despiked[scene.Samples].Average();
        bool isShifted = !benefit.PassesLevel && Math.Abs(mean) > 2 * before.Rms;
        double[] Part(double[] samples, bool shifts) =>
            Array.ConvertAll(benefit.Beside(samples)[scene.Samples], value => shifts ? value - mean : value);
        double[] after = Part(benefit.After, shifts: false),
            averaged = Part(benefit.Averaged, isShifted && benefit.KeepsTones);
        double[] accepted =
            [.. benefit.Recorded.Select((reading, n) => benefit.Marks.IsRejected[n] ? double.NaN : reading)];
        MarkedSignal.Curve(plot, isShifted ? "Before, less its mean" : "Before", Part(accepted, isShifted), first,
            period, theme.Analog, 1);
        if (kept is not null)
        {
            MarkedSignal.Curve(plot, KeptCurves.Name, Part(kept.After, shifts: false), first, period, theme.Kept,
                KeptCurves.LineWidth);
        }

        if (benefit.AverageLength > 1)
        {
            MarkedSignal.Curve(plot, benefit.AverageName, averaged, first, period, theme.Other, 1.5f);
        }

        MarkedSignal.Curve(plot, "After", after, first, period, theme.Digital, 2.2f);

        // The height is the signal's, so a spike runs off the plot. An output that keeps the level goes only a little
        // beyond it.
        double[] signal = Part(before.Despiked, isShifted);
        Interval near = new Interval(signal.Min(), signal.Max()).Widened(signal.Max() - signal.Min());
        double[] fitted = [.. signal, .. after.Concat(averaged)
            .Where(value => benefit.PassesLevel ? near.Contains(value) : double.IsFinite(value))];
        RecordingPlots.Frame(
            plot, first * period, (first + Math.Max(1, count - 1)) * period, fitted.Min(), fitted.Max());
        MarkedSignal.Marks(plot, theme, benefit.Marks, after, scene.Samples, period);
    }

    public static void Spectrum(
        Plot plot, Theme theme, Benefit benefit, Core.Designs.IdealFilter filter, KeptOutput? kept = null)
    {
        Analysis before = benefit.Before;
        RecordingPlots.Spectrum(plot, theme, before.SampleRateHz is not null, before.Spectrum, benefit.AfterSpectrum, filter, before.Tones);
        if (kept is not null)
        {
            var earlier = Theme.Samples(
                plot, KeptCurves.Name, RecordingPlots.LevelsDb(kept.Spectrum), kept.Spectrum.BinHz, theme.Kept);
            earlier.LineWidth = KeptCurves.LineWidth / 2;
            plot.MoveToBack(earlier);
            RecordingPlots.Gain(plot, $"{KeptCurves.Name} gain", before.Spectrum, kept.Filter, theme.Kept);
        }

        if (before is { Unit: { } unit, SampleRateHz: not null })
        {
            plot.Axes.Left.Label.Text = $"Density (dB, {(unit.All(char.IsLetter) ? unit : $"({unit})")}²/Hz)";
        }
    }
}
