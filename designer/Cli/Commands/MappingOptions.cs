using NanoIir.Core.Specification;
using NanoIir.Harness.Filtering;

namespace NanoIir.Cli.Commands;

/// <summary>The options that turn a recording's own units into counts.</summary>
internal sealed class MappingOptions(Job job)
{
    private readonly Option<string> _perUnit = job.Value("counts-per-unit", "N", "Maps volts or g to counts: counts = value * N + offset");
    private readonly Option<string> _offset = job.Value("counts-offset", "N", "The counts at a value of zero [default: 0]");

    public CountsMapping? Read(ParseResult given) => (given.GetValue(_perUnit), given.GetValue(_offset)) switch
    {
        (null, null) => null,
        var (perUnit, offset) => SpecValue.Number("counts-per-unit", perUnit ?? "1") is not 0 and var scale
            ? new(scale, SpecValue.Number("counts-offset", offset ?? "0"))
            : throw new RefusalException("counts-per-unit 0 would erase the signal. Give the counts for one unit of the recording."),
    };
}
