using System.Numerics;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;

namespace NanoIir.Harness.Verification;

/// <summary>
/// Measures the gain at an edge from a target's output, and judges it within 1 dB of what was asked. It fails when it is further
/// off than the proved errors can explain. When they could explain a miss, or could hide one, the check is inconclusive.
/// </summary>
internal sealed class EdgeGain
{
    private const double AllowanceDb = 1, Sigmas = 3;

    /// <summary>Without a mask, a gain above this share of the peak is one that must be kept, and any other must stay low.</summary>
    private const double Passed = 0.1;

    /// <summary>What is left of a transient, as a share of the peak gain, once a tone has had its time to settle.</summary>
    private const double TransientLeft = 1e-5;

    private const string Noisy = "The arithmetic's own noise is too large to show this gain within 1 dB. A more accurate format would show it.";
    private const string TooShort = "The run is too short to show this gain within 1 dB. A larger --length would show it.";
    private const string Mixed = "The median adds other tones, and only a comparison with the firmware can take them out.";

    private readonly FilterDesign _design;
    private readonly Edge _edge;
    private readonly SineFit _fit;
    private readonly double _omega, _peak;
    private readonly Complex _drive, _designed;

    public EdgeGain(FilterDesign design, Edge edge, Stimulus stimulus)
    {
        (_design, _edge, _omega) = (design, edge, design.Spec.ToOmega(edge.FrequencyHz));
        _fit = new(_omega, edge.Settling, stimulus.Input.Length);

        // The cascade's gain is measured against what reaches it, which is what the median leaves.
        _drive = _fit.Phasor(design.Chain.Staged(stimulus.LevelValue, stimulus.Values));
        _designed = design.Ideal.Sections.Response(_omega);
        _peak = FrequencyGrid.Coarse(design.Ideal.Sections).Max(point => design.Ideal.Sections.At(point).Magnitude);
    }

    private Mask? Mask => _edge.Kind is Edge.Passband or Edge.Stopband ? _design.Spec.Stages[_edge.Stage].Mask : null;

    private bool IsFloor => Mask is null ? _designed.Magnitude > Passed * _peak : _edge.Kind == Edge.Passband;

    private bool IsCutShort => _design.Ideal.Sections.DecaySamples() > _edge.Settling;

    /// <summary>The gain that the firmware's output shows.</summary>
    public Check OfFirmware(double[] output, double[] reference)
    {
        // The tone is in whole counts and its start has not quite died away. The unrounded filter shows what those
        // two add to the fit, so that it can be taken out; deep in a stopband it would hide the tone.
        Complex spurious = (_fit.Phasor(reference) / _drive) - _designed;
        double gain = ((_fit.Phasor(output) / _drive) - spurious).Magnitude;

        // A mask is met by the rounded coefficients themselves, so once their transient is over only the arithmetic is in doubt.
        ErrorBounds error = _design.Error;
        double worst = (Mask is null || IsCutShort ? error.Worst : error.Arithmetic) * _fit.WorstGain / _drive.Magnitude;

        // A tone below half of the output's last bit may not show at all.
        double lastBit = _design.Rounded is FixedFilter ? Math.ScaleB(1, -_design.Rounded.OutputFractionBits) : 0;
        double likely = Math.Min(worst, ((Sigmas * error.RmsNoise * _fit.NoiseGain) + (lastBit / 2)) / _drive.Magnitude);
        bool isShort = _fit.Cycles < 1 || (IsCutShort && spurious.Magnitude > Math.Abs(Allowed() - Asked()));
        return Judge(gain, worst, likely, isShort ? TooShort : null);
    }

    /// <summary>The gain that the unrounded design shows, fitted as it is: there is nothing else to compare it with.</summary>
    public Check OfReference(double[] output)
    {
        double gain = (_fit.Phasor(output) / _drive).Magnitude;
        if (_design.Spec.Chain.Delay > 0 || IsCutShort || _fit.Cycles < 1)
        {
            return Judge(gain, double.PositiveInfinity, 0, _design.Spec.Chain.Delay > 0 ? Mixed : TooShort);
        }

        return Judge(gain, TransientLeft * _peak, 0, null);
    }

    private static double Level(double gain) => Decibels.FromGain(Math.Max(gain, 1e-20));

    /// <param name="gain">What was measured.</param>
    /// <param name="worst">The most that errors can have moved it.</param>
    /// <param name="likely">The most that they are likely to have.</param>
    /// <param name="doubt">Why the measurement cannot be trusted at all, if it cannot.</param>
    private Check Judge(double gain, double worst, double likely, string? doubt)
    {
        // Counting towards the wrong side makes a floor and a ceiling one case.
        int wrong = IsFloor ? -1 : 1;
        double explained = Expected() + (wrong * worst), allowed = Allowed();
        double limit = wrong * Math.Min(wrong * explained, wrong * allowed);
        bool canBeExplained = wrong * gain <= wrong * explained, isShown = (wrong * gain) + likely <= wrong * allowed;
        doubt ??= isShown ? null : Noisy;

        string stage = _design.Spec.Stages.Count > 1 ? $" (stage {_edge.Stage + 1})" : "";
        var check = new Check($"gain at the {_edge.Kind}, {Hz(_edge.FrequencyHz)}{stage}", Level(gain), Level(limit), "dB", IsFloor);
        return canBeExplained && doubt is not null ? check.Inconclusive(doubt) : check;
    }

    /// <summary>The mask's level, or else the design's gain.</summary>
    private double Expected()
    {
        if (Mask is not { } mask)
        {
            return _designed.Magnitude;
        }

        // The other stages' gain at this frequency moves the limit with it.
        StageSummary own = _design.Ideal.Stages[_edge.Stage];
        Section[] others = [.. _design.RoundedSections.Where((_, k) => !own.SectionIndices.Contains(k))];
        double scale = others.Response(_omega).Magnitude / Math.Abs(own.Gain) * _design.Spec.Stages[_edge.Stage].NominalGain;
        return scale * Decibels.ToGain(IsFloor ? -mask.RippleDb - Mask.ToleranceDb : Mask.ToleranceDb - mask.AttenDb);
    }

    /// <summary>Nobody asks for a notch's infinite depth. A stage without a mask promises its response to a share of the peak.</summary>
    private double Asked() => Mask is null ? Math.Max(Expected(), StageVerdict.MaxDeviation * _peak) : Expected();

    private double Allowed() => Asked() * Decibels.ToGain(IsFloor ? -AllowanceDb : AllowanceDb);
}
