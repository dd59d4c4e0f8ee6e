using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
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

    private const string Reference = "reference";

    private readonly FilterDesign _design;
    private readonly Recording _recording;
    private readonly FilterOptions _options;
    private readonly List<ChannelFilter> _filters = [];
    private readonly List<ChannelColumns> _columns = [];
    private readonly Block? _first;
    private readonly ReadAhead _rest;

    /// <summary>Starts to read the recording, and opens the target.</summary>
    public RecordingFilter(FilterDesign design, Recording recording, FilterOptions options)
    {
        (_design, _recording, _options) = (design, recording, options);
        Choices.AddRange(RecordingFit.Check(design.Spec, recording, options));
        TargetOptions target = options.Target ?? new(KernelTarget.Word);

        // Without a guard a missing reading would spoil all that follows, and a board may have an earlier release's
        // filter.
        bool keepsMissing = design.Kernel.Properties.Any()
            || (design.Spec.Chain.Blocks.OfType<Guard>().Any() && !target.Name.Contains(':'));
        int blockRows = BlockSamples / recording.Channels.Count;
        _first = Block.Read(recording, blockRows, keepsMissing);
        bool isInProcess = target.Name is KernelTarget.Word or "hosted" or Reference;
        _rest = new(recording, isInProcess ? Math.Min(blockRows, SmallBlockRows) : blockRows, keepsMissing);
        try
        {
            OpenChannels(target);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The target that really runs.</summary>
    public string TargetName { get; private set; } = Reference;

    public List<string> Choices { get; } = [];

    /// <summary>What was amiss, complete once the recording has been run.</summary>
    public IEnumerable<string> Findings
    {
        get
        {
            if (_columns.Sum(channel => channel.OutOfRange) is > 0 and long outOfRange)
            {
                yield return $"The design's input range, {_design.Spec.InputRange}, leaves out {Counted(outOfRange, "sample")}. "
                    + (_design.Chain.IsFixed && TargetName != Reference
                        ? "Such samples are clamped."
                        : "The error bound does not cover those.")
                    + " If they cannot be true, design with --valid MIN:MAX to reject them; otherwise with a wider "
                    + "--input-range.";
            }

            if (_columns.Sum(channel => channel.Rounded) is > 0 and long rounded)
            {
                yield return $"The recording began in whole counts, but {Counted(rounded, "later sample")} had to be rounded. "
                    + "To keep the fractions, give the design a --unit or a fractional --input-range.";
            }

            if (_columns.Sum(channel => channel.Rejected) is > 0 and long rejected)
            {
                long empty = _columns.Sum(channel => channel.WithoutValue);
                yield return $"The filter rejected {Counted(rejected, "reading")}"
                    + (empty > 0 ? $", and had no value for {Counted(empty, "sample")}." : ".");
            }

            if (_filters.Any(filter => filter.OwesTare))
            {
                yield return $"Nothing was tared, since there is no value from {Duration(_options.TareAtSeconds ?? 0)} "
                    + "on.";
            }
        }
    }

    private IEnumerable<Block> Blocks => _first is null ? [] : _rest.Blocks().Prepend(_first);

    /// <summary>
    /// Filters to the end, handing over each block of the first column with its output: NaN where there is no value.
    /// </summary>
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
        _filters.ForEach(filter => filter.Dispose());
    }

    /// <summary>Every block to the end, with its outputs.</summary>
    internal IEnumerable<Block> Filtered() => _options.ZeroPhase
        ? [Through(Whole(), (_, readings) => ZeroPhase.Run(_design.Ideal, readings))]
        : Blocks.Select(block => Through(block, (channel, readings) => _filters[channel].Run(readings)));

    /// <summary>A CSV with the columns that <see cref="Filtered"/> fills.</summary>
    internal FilteredCsv NewCsv(TextWriter writer) => new(
        writer,
        _recording.TimeName,
        [.. _recording.Channels.Select(channel => channel.Name)],
        [.. _design.Spec.Chain.ChangesValue ? ["value"] : Array.Empty<string>(),
            .. _design.Spec.Chain.Marks.Select(mark => mark.Column)]);

    private Block Through(Block block, Func<int, double[], FilterTrace> filter)
    {
        var channels = new (double[] Output, double[]? Value, double[][] Marks)[block.Inputs.Length];
        for (int channel = 0; channel < channels.Length; channel++)
        {
            double[] readings = _columns[channel].Readings(block.Inputs[channel]);
            channels[channel] = _columns[channel].Columns(readings, filter(channel, readings));
        }

        return block with
        {
            Outputs = Array.ConvertAll(channels, channel => channel.Output),
            Values = [.. channels.Select(channel => channel.Value).OfType<double[]>()],
            Marks = Array.ConvertAll(channels, channel => channel.Marks),
        };
    }

    private Block Whole()
    {
        List<Block> blocks = [];
        long samples = 0;
        foreach (Block block in Blocks)
        {
            _recording.RefuseIfTooLong(samples += block.Length * block.Inputs.Length);
            blocks.Add(block);
        }

        double[][] inputs = [.. _recording.Channels.Select(
            (_, channel) => blocks.SelectMany(block => block.Inputs[channel]).ToArray())];
        return new([.. blocks.SelectMany(block => block.First)], inputs);
    }

    private void OpenChannels(TargetOptions target)
    {
        bool isUnrounded = _options.ZeroPhase || target.Name.Equals(Reference, StringComparison.OrdinalIgnoreCase);
        string? whyUnrounded = isUnrounded ? null : WhyNotCounts();
        bool takesCounts = !isUnrounded && whyUnrounded is null && !_design.Spec.InputIsReal;
        _columns.AddRange(_recording.Channels.Select(_ => new ChannelColumns(_design, _options.Mapping, takesCounts)));
        if (_options.ZeroPhase)
        {
            Choices.Add("Filtering forward and back on the reference target: there is no delay, and the attenuation and the ripple in dB are doubled.");
            return;
        }

        if (_recording.Channels.Count > 1 && whyUnrounded is null && target.Name.Contains(':'))
        {
            throw new RefusalException("A board filters one column at a time. Set --column to one of them.", "column");
        }

        FilterTarget[] opened =
            [.. _columns.Select(columns => Open(whyUnrounded is null ? target : new(Reference), columns))];
        TargetName = opened[0].Name;
        string afresh = target is { RunsSource: true, Source: null }
            ? "; the file is written afresh from the design"
            : "";
        Choices.Add(whyUnrounded ?? $"Running {opened[0].Description}{afresh}.");
        if (opened[0] is SerialTarget && _design.Kernel.Properties.Any())
        {
            Choices.Add("A board gives only its output, so the value and the marks are worked out on this computer.");
        }
    }

    private FilterTarget Open(TargetOptions options, ChannelColumns columns)
    {
        // The recording's own rate turns a time into a sample, if it is known.
        double? tareAt = _options.TareAtSeconds * (_recording.SampleRateHz ?? _design.Spec.SampleRateHz);
        var target = FilterTarget.Open(_design, options);
        _filters.Add(new(_design, target, _options.StartsAtZero ? columns.Reading(0) : null,
            tareAt is { } sample ? (long)Math.Round(sample) : null));
        return target.Fingerprint is null || target.Fingerprint == _design.Fingerprint
            ? target
            : throw new RefusalException(
                $"The fingerprint is {target.Fingerprint}, and the design's is {_design.Fingerprint}. {target.Remedy}")
            {
                IsMiss = true,
            };
    }

    /// <summary>Null if the generated code can take the recording.</summary>
    private string? WhyNotCounts()
    {
        double[] values = [.. (_first?.Inputs ?? []).SelectMany(input => input).Where(double.IsFinite)];
        if (_design.Spec.InputIsReal || _options.Mapping is not null || Array.TrueForAll(values, double.IsInteger))
        {
            return null;
        }

        return $"The recording ({Show(values.Min())} to {Show(values.Max())}) is not in the design's counts (whole "
            + $"numbers, {_design.Spec.InputRange}), so it runs on the reference target, without rounding. To run the "
            + "firmware's arithmetic, give the design this recording's --unit and --input-range.";
    }
}
