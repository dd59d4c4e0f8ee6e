using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;

namespace NanoIir.Harness.Verification;

/// <summary>Measures the gain at an edge from a target's output, by fitting a sine to the end of a tone.</summary>
internal static class EdgeGain
{
    public static Check Measure(FilterDesign design, Edge edge, int[] input, double[] output, double[] reference)
    {
        double omega = design.Spec.ToOmega(edge.FrequencyHz);
        int from = edge.Settling, count = input.Length - from;
        Matrix<double> basis = CreateMatrix.Dense(count, 3, (n, column) =>
            column switch { 0 => Math.Cos(omega * n), 1 => -Math.Sin(omega * n), _ => 1 });
        Matrix<double> fit = basis.TransposeThisAndMultiply(basis).PseudoInverse().TransposeAndMultiply(basis);
        Complex[] weights = [.. Enumerable.Range(0, count).Select(n => new Complex(fit[0, n], fit[1, n]))];
        Complex Phasor(Func<int, double> signal) => weights.Select((weight, n) => weight * signal(from + n)).Aggregate(Complex.Add);

        // The tone is in whole counts and its start has not quite died away. The unrounded filter shows what those
        // two add to the fit, so that it can be taken out; deep in a stopband it would hide the tone.
        Complex drive = Phasor(n => input[n]), designed = design.Ideal.Sections.Response(omega);
        Complex spurious = Phasor(n => reference[n]) - (designed * drive);
        double gain = ((Phasor(n => output[n]) - spurious) / drive).Magnitude;

        // A bounded error in each sample can move the fit by this much at most.
        double perCount = weights.Sum(weight => weight.Magnitude) / drive.Magnitude;
        string name = $"gain at the {edge.Kind}, {Hz(edge.FrequencyHz)}"
            + (design.Spec.Stages.Count > 1 ? $" (stage {edge.Stage + 1})" : "");
        static double Level(double linear) => Decibels.FromGain(Math.Max(linear, 1e-20));
        if (design.Spec.Stages[edge.Stage].Mask is not { } mask || edge.Kind == "cutoff")
        {
            bool isPassed = designed.Magnitude > 0.1;
            return new(
                name,
                Level(gain),
                Level(designed.Magnitude + ((isPassed ? -1 : 1) * perCount * design.Error.Worst)),
                "dB",
                IsFloor: isPassed);
        }

        // The other stages' gain at this frequency moves the limit with it.
        int[] own = [.. design.Ideal.Stages[edge.Stage].SectionIndices];
        double others = design.RoundedSections.Where((_, k) => !own.Contains(k)).ToList()
            .Response(omega).Magnitude / Math.Abs(design.Ideal.Stages[edge.Stage].Gain);
        double noise = perCount * (design.Error.Arithmetic + (design.Ideal.Sections.DecaySamples() > from ? design.Error.Coefficients : 0));
        return edge.Kind == "passband edge"
            ? new(name, Level(gain), Level((others * Decibels.ToGain(-mask.RippleDb - Mask.ToleranceDb)) - noise), "dB", IsFloor: true)
            : new(name, Level(gain), Level((others * Decibels.ToGain(Mask.ToleranceDb - mask.AttenDb)) + noise), "dB");
    }
}
