using NanoIir.Core.Arithmetic;
using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;
using NanoIir.Signals.Recordings;

namespace NanoIir.Harness.Filtering;

/// <summary>Runs a recording through a design a block at a time, in the recording's own units.</summary>
public sealed class RecordingFilter : IDisposable
{
    private const int BlockLength = 65_536;

    private readonly FilterDesign _design;
    private readonly Recording _recording;
    private readonly FilterOptions _options;
    private readonly Sample[] _block = new Sample[BlockLength];
    private readonly int[] _counts = new int[BlockLength];
    private readonly FilterTarget? _target;
    private int _length;
    private long _outOfRange, _rounded;

    /// <summary>Reads the first block, which shows whether the recording is in counts, and opens the target.</summary>
    public RecordingFilter(FilterDesign design, Recording recording, FilterOptions options)
    {
        (_design, _recording, _options) = (design, recording, options);
        CheckRate();
        _length = recording.Read(_block);
        InputRange range = design.Spec.InputRange;
        double[] first = [.. _block.Take(_length).Select(sample => sample.Value)];
        bool inCounts = first.All(value => double.IsInteger(value) && Math.Abs(value) <= int.MaxValue)
            && (options.Target is not null || first.Count(value => value < range.Min || value > range.Max) <= first.Length / 4);
        TargetOptions target = options.Target ?? new();
        if (options.ZeroPhase)
        {
            Choices.Add(
                "Filtering forward and back on the reference target: "
                + "there is no delay, and the attenuation and the ripple in dB are doubled.");
        }
        else if (options.Mapping is null && !inCounts && target.Name != "reference")
        {
            Choices.Add($"The recording ({Show(first.Min())} to {Show(first.Max())}) is not in the design's counts "
                + $"(whole numbers, {range}), so it runs on the reference target. "
                + "To run the firmware's arithmetic, map it to counts with --counts-per-unit and --counts-offset.");
        }
        else
        {
            _target = Opened(target);
            Choices.Add($"Running {_target?.Description ?? "the unrounded design, in double precision"}"
                + (target is { RunsSource: true, Source: null } ? "; the file is written afresh from the design." : "."));
        }

        TargetName = _target?.Name ?? "reference";
    }

    /// <summary>The target that really runs.</summary>
    public string TargetName { get; }

    public List<string> Choices { get; } = [];

    /// <summary>What was amiss, complete once the recording has been run.</summary>
    public IEnumerable<string> Findings => new[]
    {
        _outOfRange == 0 ? null : $"Samples outside the design's input range, {_design.Spec.InputRange}: {_outOfRange}. "
            + (_design.Rounded is FixedFilter ? "They were clamped." : "The error bound does not cover them.")
            + " Design with a wider --input-range, or use --target reference.",
        _rounded == 0
            ? null
            : $"The recording began in whole counts, but {Counted(_rounded, "later sample")} had to be rounded. "
                + "Use --target reference to keep the fractions.",
    }.OfType<string>();

    /// <summary>Filters to the end, handing over each block with its output.</summary>
    public void Run(Action<ReadOnlySpan<Sample>, ReadOnlySpan<double>> take)
    {
        if (_options.ZeroPhase)
        {
            RunBothWays(take);
            return;
        }

        var reference = new ReferenceFilter(_design.Ideal.Sections);
        reference.Reset(_options.StartsAtZero ? 0 : _block[0].Value);
        double[] output = new double[BlockLength];
        for (bool isFirst = true; _length > 0; _length = _recording.Read(_block), isFirst = false)
        {
            if (_target is null)
            {
                for (int i = 0; i < _length; i++)
                {
                    output[i] = _block[i].Value;
                }

                reference.Process(output.AsSpan(0, _length));
            }
            else
            {
                RunInCounts(_target, isFirst, output);
            }

            take(_block.AsSpan(0, _length), output.AsSpan(0, _length));
        }
    }

    public void Dispose() => _target?.Dispose();

    private FilterTarget? Opened(TargetOptions options)
    {
        FilterTarget target = FilterTarget.Open(_design, options);
        if (target.Fingerprint == _design.Fingerprint)
        {
            return target;
        }

        target.Dispose();
        return target is ReferenceTarget
            ? null
            : throw new RefusalException(
                $"The fingerprint is {target.Fingerprint}, and the design's is {_design.Fingerprint}. {target.Remedy}")
            { IsMiss = true };
    }

    private void CheckRate()
    {
        double designed = _design.Spec.SampleRateHz;
        if (_recording.SampleRateHz is not { } rate)
        {
            Choices.Add($"Taking the recording to be at the design's rate, {Hz(designed)}.");
        }
        else if (Math.Abs((rate / designed) - 1) > 0.01)
        {
            string mismatch = $"{_recording.Name} was sampled at {Hz(rate)}, but the design is for {Hz(designed)}, "
                + "so every edge would move by the same ratio";
            Choices.Add(_options.IgnoreRate
                ? mismatch + "."
                : throw new RefusalException($"{mismatch}. Design with --fs {Show(rate)}, or add --ignore-rate.", "fs"));
        }
    }

    private void RunInCounts(FilterTarget target, bool isFirst, double[] output)
    {
        (double perUnit, double offset) = _options.Mapping ?? new(1, 0);
        InputRange range = _design.Spec.InputRange;
        int ToCounts(double value) => (int)Math.Clamp(Math.Round((value * perUnit) + offset), int.MinValue, int.MaxValue);
        int[] counts = _length == BlockLength ? _counts : new int[_length];
        for (int i = 0; i < _length; i++)
        {
            counts[i] = ToCounts(_block[i].Value);
            _outOfRange += counts[i] < range.Min || counts[i] > range.Max ? 1 : 0;
            _rounded += _options.Mapping is null && !double.IsInteger(_block[i].Value) ? 1 : 0;
        }

        // Zero in the recording's units is the offset in counts, and the offset's share of the output is taken off again.
        Start start = !isFirst ? Start.Continue : _options.StartsAtZero && offset == 0 ? Start.Zero : Start.Steady;
        double[] filtered = target.Run([new(counts, start, _options.StartsAtZero ? ToCounts(0) : counts[0])]).Single();
        double baseline = offset * _design.Ideal.Sections.DcGain();
        for (int i = 0; i < _length; i++)
        {
            output[i] = (filtered[i] - baseline) / perUnit;
        }
    }

    private void RunBothWays(Action<ReadOnlySpan<Sample>, ReadOnlySpan<double>> take)
    {
        List<Sample[]> blocks = [];
        for (long total = 0; _length > 0; _length = _recording.Read(_block))
        {
            _recording.RefuseIfTooLong(total += _length);
            blocks.Add(_block[.._length]);
        }

        double[] output = ZeroPhase.Filter(_design.Ideal.Sections, [.. blocks.SelectMany(block => block).Select(sample => sample.Value)]);
        int at = 0;
        blocks.ForEach(block => take(block, output.AsSpan((at += block.Length) - block.Length, block.Length)));
    }
}
