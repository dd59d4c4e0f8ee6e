using NanoIir.Core.Chain;
using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;
using NanoIir.Signals.Benefits;
using NanoIir.Signals.Recordings;
using NanoIir.Signals.Spectra;

namespace NanoIir.Harness.Filtering;

/// <summary>
/// Sets a filtered channel beside its recording, in the unit that the user thinks in, and before any tare.
/// </summary>
internal static class Comparison
{
    /// <param name="recorded">The channel as it was recorded.</param>
    /// <param name="design">The filter.</param>
    /// <param name="options">How it was run.</param>
    /// <param name="blocks">What it gave, for at least as many samples as were analysed.</param>
    /// <param name="channel">Which of the blocks' channels this is.</param>
    public static Benefit Of(
        Analysis recorded, IdealFilter design, FilterOptions options, IReadOnlyList<Block> blocks, int channel)
    {
        FilterSpec spec = design.Spec;
        double[] Column(Func<Block, double[]> part) => [.. blocks.SelectMany(part).Take(recorded.Samples.Length)];
        bool[]? Marked(string property) =>
            spec.Chain.Marks.ToList().FindIndex(mark => mark.Property == property) is >= 0 and int place
            ? SampleMarks.Truths(Column(block => block.Marks[channel][place]))
            : null;
        (double perUnit, double offset) = options.Mapping ?? new(1, 0);
        double baseline = offset * design.Sections.DcGain();
        double ShowOutput(double output) => spec.Calibration?.ToUnits(output) ?? ((output - baseline) / perUnit);
        var passage =
            new Passage(Array.ConvertAll(Column(block => block.Inputs[channel]), value => (value * perUnit) + offset))
            {
                ShowReading = reading => spec.Calibration?.ToUnits(reading) ?? ((reading - offset) / perUnit),
                ShowOutput = ShowOutput,
                After = Array.ConvertAll(
                Column(block => block.Outputs[channel]), output => ShowOutput((output * perUnit) + baseline)),
                IsStable = Marked(StepFollower.IsStable),
                IsDue = Marked(Reporter.IsDue),
                WithoutDelay = options.ZeroPhase ? readings =>
                    SampleMarks.Output(ZeroPhase.Run(design, readings)) : null,
            };
        return new(Signal(recorded, design, options, passage), design, passage);
    }

    /// <summary>The readings that the design accepts, analysed in the unit that is shown.</summary>
    private static Analysis Signal(Analysis recorded, IdealFilter design, FilterOptions options, Passage passage)
    {
        FilterSpec spec = design.Spec;
        double? rate = recorded.SampleRateHz ?? (spec.Words.HasRate ? spec.SampleRateHz : null);
        string? unit = spec.Calibration is null
            ? recorded.Unit ?? (options.Mapping is null ? spec.Unit : null)
            : spec.Unit;
        if (spec.Calibration is null && spec.Document.Version < 3)
        {
            return (rate, unit) == (recorded.SampleRateHz, recorded.Unit)
                ? recorded
                : new(recorded.Samples, rate) { Unit = unit };
        }

        // Before the first value the guard gives nothing, and the first value stands in.
        SignalChain taking = design.Chain.Only(block => block.TakesReadings && block.Delay == 0);
        double[] accepted = SampleMarks.Output(Smoother.Follow(taking, passage.Readings));
        double last = Array.Find(accepted, double.IsFinite);
        return new(Array.ConvertAll(accepted,
            reading => passage.ShowReading(last = double.IsFinite(reading) ? reading : last)), rate)
        { Unit = unit };
    }
}
