using NanoIir.Core.Arithmetic;
using NanoIir.Core.Designs;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;
using NanoIir.Harness.Targets;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;

namespace NanoIir.Harness.Filtering;

/// <summary>Runs each chosen column of a recording through a design, a block at a time, in the recording's own units.</summary>
public sealed class RecordingFilter : IDisposable
{
    /// <summary>The samples in a block, over all channels. The first block shows whether the recording is in counts.</summary>
    private const int BlockSamples = 65_536;

    /// <summary>Later blocks for a target in this process are small enough to stay out of the large-object heap.</summary>
    private const int SmallBlockRows = 3000;

    /// <summary>The rates may differ by this share.</summary>
    private const double RateTolerance = 0.01;

    private readonly FilterDesign _design;
    private readonly Recording _recording;
    private readonly FilterOptions _options;
    private readonly List<ChannelFilter> _channels = [];
    private readonly Block? _first;
    private readonly ReadAhead _rest;

    /// <summary>Starts to read the recording, and opens the target.</summary>
    public RecordingFilter(FilterDesign design, Recording recording, FilterOptions options)
    {
        (_design, _recording, _options) = (design, recording, options);
        CheckRate();
        CheckUnit();
        int blockRows = BlockSamples / recording.Channels.Count;
        _first = Block.Read(recording, blockRows);
        bool isInProcess = options.Target?.Name is null or "hosted" or "reference";
        _rest = new(recording, isInProcess ? Math.Min(blockRows, SmallBlockRows) : blockRows);
        try
        {
            OpenChannels(isLong: _first?.Length == blockRows);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The target that really runs.</summary>
    public string TargetName { get; private set; } = "reference";

    public List<string> Choices { get; } = [];

    /// <summary>What was amiss, complete once the recording has been run.</summary>
    public IEnumerable<string> Findings
    {
        get
        {
            (long outOfRange, long rounded) = (_channels.Sum(channel => channel.OutOfRange), _channels.Sum(channel => channel.Rounded));
            if (outOfRange > 0 && TargetName != "reference")
            {
                yield return $"The design's input range, {_design.Spec.InputRange}, leaves out {Counted(outOfRange, "sample")}. "
                    + (_design.Rounded is FixedFilter ? "Such samples are clamped." : "The error bound does not cover those.")
                    + " Design with a wider --input-range.";
            }

            if (rounded > 0)
            {
                yield return $"The recording began in whole counts, but {Counted(rounded, "later sample")} had to be rounded. "
                    + "To keep the fractions, give the design a --unit or a fractional --input-range.";
            }
        }
    }

    private IEnumerable<Block> Blocks => _first is null ? [] : _rest.Blocks().Prepend(_first);

    /// <summary>Filters to the end, handing over each block of the first column with its output.</summary>
    public void Run(Action<ReadOnlySpan<Sample>, ReadOnlySpan<double>> take)
    {
        foreach (Block block in Filtered())
        {
            take(block.First, block.Outputs[0]);
        }
    }

    public void Dispose()
    {
        _rest.Dispose();
        _channels.ForEach(channel => channel.Dispose());
    }

    /// <summary>Every block to the end, with its outputs.</summary>
    internal IEnumerable<Block> Filtered()
    {
        IEnumerable<Block> filtered = _options.ZeroPhase
            ? FilteredBothWays()
            : Blocks.Select(block => block with { Outputs = [.. _channels.Zip(block.Inputs, (channel, input) => channel.Run(input))] });
        return _design.Spec.Calibration is null
            ? filtered
            : filtered.Select(block => block with { Values = Array.ConvertAll(block.Outputs, Calibrated) });
    }

    /// <summary>A CSV with the columns that <see cref="Filtered"/> fills.</summary>
    internal FilteredCsv NewCsv(TextWriter writer) =>
        new(writer, _recording.TimeName, [.. _recording.Channels.Select(channel => channel.Name)], _design.Spec.Calibration is not null);

    private double[] Calibrated(double[] output)
    {
        (double perUnit, double offset) = _options.Mapping ?? new(1, 0);
        double baseline = offset * _design.Ideal.Sections.DcGain();
        return Array.ConvertAll(output, value => _design.Spec.Calibration!.ToUnits((value * perUnit) + baseline));
    }

    private void OpenChannels(bool isLong)
    {
        if (_options.ZeroPhase)
        {
            Choices.Add("Filtering forward and back on the reference target: there is no delay, and the attenuation and the ripple in dB are doubled.");
            return;
        }

        TargetOptions target = _options.Target ?? new();
        if (target.Name != "reference" && WhyNotCounts() is { } reason)
        {
            Choices.Add(reason);
            target = new("reference");
        }

        if (_recording.Channels.Count > 1 && target.Name.Contains(':'))
        {
            throw new RefusalException("A board filters one column at a time. Set --column to one of them.", "column");
        }

        // On a long recording, starting the compiler would take half of the time and of the memory.
        bool skipsCompiler = isLong && _options.Target is null && target.Name == "hosted";
        foreach (var _ in _recording.Channels)
        {
            FilterTarget opened = skipsCompiler ? new TableTarget(_design) : FilterTarget.Open(_design, target);
            TargetName = skipsCompiler ? target.Name : opened.Name;
            bool isReference = opened is ReferenceTarget;
            FilterOptions options = isReference ? _options with { Mapping = null } : _options;
            _channels.Add(new(_design, opened, options, takesCounts: !isReference && !_design.Spec.InputIsReal));
            if (!isReference && opened.Fingerprint != _design.Fingerprint)
            {
                throw new RefusalException(
                    $"The fingerprint is {opened.Fingerprint}, and the design's is {_design.Fingerprint}. {opened.Remedy}")
                { IsMiss = true };
            }
        }

        if (skipsCompiler)
        {
            Choices.Add("Running the firmware's table-driven filter on desktop .NET. It gives the same bits as the generated file, and starts sooner.");
        }
        else if (target.Name == (_options.Target ?? new()).Name)
        {
            Choices.Add($"Running {_channels[0].Target.Description}"
                + (target is { RunsSource: true, Source: null } ? "; the file is written afresh from the design." : "."));
        }
    }

    /// <summary>Null if the generated code can take the recording.</summary>
    private string? WhyNotCounts()
    {
        InputRange range = _design.Spec.InputRange;
        double[] values = [.. (_first?.Inputs ?? []).SelectMany(input => input)];
        bool areWhole = Array.TrueForAll(values, value => double.IsInteger(value) && Math.Abs(value) <= int.MaxValue);
        bool mostFit = _options.Target is not null || values.Count(value => value < range.Min || value > range.Max) <= values.Length / 4;
        if (range.IsReal || _options.Mapping is not null || (areWhole && mostFit))
        {
            return null;
        }

        return $"The recording ({Show(values.Min())} to {Show(values.Max())}) is not in the design's counts (whole numbers, {range}), so it runs "
            + "on the reference target, without rounding. To run the firmware's arithmetic, give the design this recording's --unit and --input-range.";
    }

    private void CheckRate()
    {
        double designed = _design.Spec.SampleRateHz;
        if (_design.Spec.Words.HasRate && !_options.IgnoreRate && !(Math.Abs((_recording.SampleRateHz / designed ?? 1) - 1) > RateTolerance))
        {
            _recording.RefuseIfFarFrom(designed);
        }

        if (!_design.Spec.Words.HasRate)
        {
            Choices.Add("The design has no sample rate, so it filters sample by sample.");
        }
        else if (_recording.SampleRateHz is not { } rate)
        {
            Choices.Add($"Taking the recording to be at the design's rate, {Hz(designed)}.");
        }
        else if (Math.Abs((rate / designed) - 1) > RateTolerance)
        {
            string mismatch = $"{_recording.Name} was sampled at {Hz(rate)}, but the design is for {Hz(designed)}, "
                + "so every edge would move by the same ratio";
            Choices.Add(_options.IgnoreRate
                ? mismatch + "."
                : throw new RefusalException($"{mismatch}. Design it for {Hz(rate)}, or choose --ignore-rate.", "fs"));
        }
    }

    private void CheckUnit()
    {
        FilterSpec spec = _design.Spec;
        bool takesCounts = spec is { Unit: not null, Calibration: not null } && _options.Mapping is null;
        if (takesCounts && _recording.Channels.FirstOrDefault(channel => channel.Unit == spec.Unit) is { } converted)
        {
            throw new RefusalException(
                $"Column {Quoted(converted.Name)} is already in {spec.Unit}, and the design's calibration would convert it again. "
                + "Record the raw readings, or take --calibration out of the design.", "calibration");
        }

        bool takesUnit = spec is { Unit: not null, Calibration: null } && _options.Mapping is null;
        if (takesUnit && _recording.Channels.FirstOrDefault(channel => channel.Unit is not null && channel.Unit != spec.Unit) is { } other)
        {
            Choices.Add($"Column {Quoted(other.Name)} is in {other.Unit}, but the design is for {spec.Unit}. It is filtered as it is.");
        }
    }

    private IEnumerable<Block> FilteredBothWays()
    {
        List<Block> blocks = [];
        long samples = 0;
        foreach (Block block in Blocks)
        {
            _recording.RefuseIfTooLong(samples += block.Length * block.Inputs.Length);
            blocks.Add(block);
        }

        double[][] outputs = [.. _recording.Channels.Select((_, channel) =>
            ZeroPhase.Run(_design.Ideal, [.. blocks.SelectMany(block => block.Inputs[channel])]))];
        int start = 0;
        foreach (Block block in blocks)
        {
            Range rows = start..(start + block.Length);
            yield return block with { Outputs = Array.ConvertAll(outputs, output => output[rows]) };
            start += block.Length;
        }
    }
}
