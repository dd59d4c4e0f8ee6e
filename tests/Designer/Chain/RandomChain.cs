using CsCheck;
using NanoIir.Core.Designs;
using NanoIir.Core.Specification;

namespace NanoIir.Tests;

/// <summary>A SPEC of format version 3 with any blocks that go together, for readings of 100 to 900 at 100 Hz.</summary>
/// <param name="Toml">The SPEC.</param>
/// <param name="Rejected">Readings that it must reject.</param>
internal sealed record RandomChain(string Toml, double[] Rejected)
{
    public static Gen<RandomChain> Any { get; } = Gen.Int[0, 59].Array[10].Select(draws =>
    {
        string Pick(int draw, params string[] choices) => choices[draws[draw] % choices.Length];
        string shape = Pick(0, "plain", "plain", "wraps", "follows", "wraps and follows", "rms", "envelope");
        string format = shape == "plain" ? Pick(1, "float", "double", "fixed32", "fixed64") : Pick(1, "float", "double");
        string guard = Pick(2, "timeout = 0.07", "valid = '50:950'", "invalid = [0, 1023]", "invalid = [-127, 0, 3, 85, 950, 1023, 65535]");
        string[] lines =
        [
            "fs = 100", $"format = '{format}'", "max-error = 1000", guard,
            format.StartsWith("fixed", StringComparison.Ordinal) ? "input-range = '0:1023'" : Pick(3, "input-range = '0:1023'", "input-range = '-0.5:1023.5'"),
            Pick(4, "", "despike = 3", "despike = 5"),
            Pick(5, "", "calibration = [[0, -10], [1000, 40]]", "calibration = [[0, 5], [400, 6], [1000, 90]]"),
            Pick(6, "", "tare = true"),
            Pick(7, "", "report-change = 3", "report-every = 0.2", "report-change = 3\nreport-every = 0.5"),
            shape.Contains("wraps") ? "wraps = '0:1000'" : "",
            shape.Contains("follows") ? "follow-steps = true\nnoise = 2" : "",
            shape is "rms" or "envelope" ? Pick(8, "", "[[stage]]\ntype = 'highpass'\norder = 2\ncutoff = 5") : "",
            "[[stage]]",
            shape is "rms" or "envelope" ? $"type = '{shape}'" : "",
            Pick(9, "order = 1\ncutoff = 1.5", "order = 2\ncutoff = 2", "order = 3\ncutoff = 3"),
        ];
        double[] named = guard[..5] switch
        {
            "valid" => [49, 951, -7, 65535],
            "inval" => [0, 1023],
            _ => [],
        };
        return new RandomChain(string.Join('\n', lines), [double.NaN, double.PositiveInfinity, double.NegativeInfinity, .. named]);
    });

    public FilterDesign Design => field ??= new DesignResult(new FilterSpec(SpecToml.Parse(Toml))).Design;

    public override string ToString() => Toml;
}
