using System.Globalization;
using System.Text.Json.Nodes;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>
/// From the output to the value in the user's unit. Without a calibration, the input is already in that unit.
/// </summary>
internal sealed record Units(Calibration? Calibration, string? Unit) : ChainBlock
{
    public const string FunctionName = "ToUnits";

    private const string CalibrationKey = "calibration", UnitKey = "unit";
    private const int LongestUnit = 24;

    /// <summary>A DC gain this far from 1 spoils a calibration that was measured on raw readings.</summary>
    private const double NotableDcError = 0.001;

    public static BlockKind Kind { get; } = new(
        Read,
        new BlockKey(CalibrationKey, "Calibration", "", "2 to 64 points of counts:value, such as 219000:0,419000:500")
        {
            Version = 2,
            Shape = ValueShape.Points,
        },
        new BlockKey(
            UnitKey, "Unit", "", "The value's unit, such as g; without calibration, the input is already in it")
        {
            Version = 2,
            Shape = ValueShape.Text,
        })
    {
        Topic = BlockKind.OfValue,
        Wish = text => new(null, IsReal: text(UnitKey) is not null && text(CalibrationKey) is null),
    };

    public override string Name => Calibration is null ? UnitKey : CalibrationKey;

    /// <summary>The firmware that runs a table keeps the calibration that it was built with.</summary>
    public override bool FitsTable => true;

    public override bool RunsBothWays => true;

    public override bool ChangesValue => Calibration is not null;

    public override string Identity =>
        $" calibration {string.Join(',', Points.Select(point => $"{Exact(point.Counts)}:{Exact(point.Value)}"))} unit "
            + $"{Unit}";

    private IReadOnlyList<(double Counts, double Value)> Points => Calibration?.Points ?? [];

    public override IEnumerable<(string Name, JsonNode? Value)> Fields(Site site) =>
    [
        (CalibrationKey, Calibration is null
            ? null
            : new JsonArray([.. Points.Select(point => new JsonArray(point.Counts, point.Value))])),
        (UnitKey, Unit),
    ];

    public override BlockCode Code(Site site, Wiring wiring) =>
        Calibration is null ? new BlockCode() : new UnitsCode(Calibration, wiring);

    public override BlockModel Model(Site site, IdealChain chain) =>
        Calibration is null ? new BlockModel() : new UnitsModel(Calibration);

    public override SignalTraits Effect(SignalTraits before)
    {
        if (Calibration is null)
        {
            return before;
        }

        return before with
        {
            Unit = Unit ?? "units",
            PerInput = before.PerInput * Calibration.SteepestSlope,
            Circle = before.Circle?.Through(Calibration.ToUnits),
        };
    }

    public override IEnumerable<(string Caption, string Value)> Facts(Site site)
    {
        if (Calibration is not null)
        {
            string unit = Unit ?? "units", step = site.Chain.Spec.Range.IsReal ? "one input unit" : "a count";
            yield return ("Units", $"{Counted(Points.Count, "point")} give the value in {unit}; "
                + $"{step} is {(Points.Count > 2 ? "at most " : "")}{Show(Calibration.SteepestSlope, 4)} {unit}");
        }
    }

    public override IEnumerable<string> Warnings(Site site) =>
        Calibration is null
            ? []
            : new[] { OfRange(site.Chain.Spec.Range), OfLevel(Calibration, site.Chain) }.OfType<string>();

    public override BlockWorking? Explain(Site site)
    {
        static string Signed(double value) => $"{(value < 0 ? '−' : '+')} {Show(Math.Abs(value), 8)}";
        static string Number(double value) => Show(value, 8).Replace("e-", "e_").Replace('-', '−').Replace('_', '-');
        static string Along(CalibrationLine line, int k)
        {
            string shift = $"(y {(line.Counts < 0 ? '+' : '−')} {Number(Math.Abs(line.Counts))})";
            string where = k == 0 ? "" : $@", \text{{ for }}y ≥ {Number(line.Counts)}";
            return $"v = {Number(line.Value)} {Signed(line.Slope)}·{shift}{where}";
        }

        string opening = $"After the cascade, its output y becomes a value v{(Unit is null ? "" : $" in {Unit}")}. "
            + "Beyond the first and last points, the nearest line is extended.";
        return Calibration is null ? null : new("Units", opening, [.. Calibration.Lines.Select(Along)]);
    }

    private static Units? Read(BlockRequest request)
    {
        static bool IsUnprintable(char c) => char.GetUnicodeCategory(c)
            is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
        Calibration? calibration = request.Text(CalibrationKey) is { } text ? Calibration.Parse(text) : null;
        string? unit = request.Text(UnitKey);
        if (unit is not null && (unit.Length is 0 or > LongestUnit || unit.Any(IsUnprintable)))
        {
            throw new RefusalException(
                $"unit {Quoted(unit)} is not a short name. Give 1 to {LongestUnit} characters on one line, such as g "
                    + "or °C.", UnitKey);
        }

        return calibration is null && unit is null ? null : new(calibration, unit);
    }

    private string? OfRange(InputRange range)
    {
        Interval allowed = range.Span.Widened(1);
        if (Points.All(point => allowed.Contains(point.Counts)))
        {
            return null;
        }

        return $"The calibration has points from {Exact(Points[0].Counts)} to {Exact(Points[^1].Counts)}, beyond "
            + $"input-range {range}. Outside that range the bound does not hold, and fixed point clamps. Give the "
            + "converter's range, such as -8388608:8388607 for 24 bits.";
    }

    /// <summary>
    /// The points were measured on readings, and are applied to the output, so they hold only if a level comes through
    /// as it is.
    /// </summary>
    private string? OfLevel(Calibration calibration, SignalChain chain)
    {
        double gain = chain.Sections.DcGain();
        if (Math.Abs(gain - 1) <= NotableDcError)
        {
            return null;
        }

        if (Math.Abs(gain) > NotableDcError)
        {
            return $"The gain for a constant input is {Show(gain, 4)}, not 1, and the calibration is applied to the "
                + "output, so its values will be off.";
        }

        CalibrationLine line = calibration.Lines.First();
        if (Math.Abs(calibration.ToUnits(0)) <= Math.Abs(line.Slope) * NotableDcError)
        {
            return null;
        }

        string atZero = Show(calibration.ToUnits(0)) + (Unit is null ? "" : " " + Unit);
        return $"This filter removes the mean, so its output {(chain.KeepsTones ? "swings about" : "starts from")} 0, "
            + $"which the calibration turns into {atZero}. "
            + $"To have the swing in your unit, give a line through zero, such as 0:0,1000:{Show(1000 * line.Slope)}.";
    }

    private sealed class UnitsModel(Calibration calibration) : BlockModel
    {
        public override double ToValue(double value) => calibration.ToUnits(value);
    }

    /// <summary>It halves the calibration's lines until one is left.</summary>
    private sealed class UnitsCode : BlockCode
    {
        private static readonly Local Counts = new("counts", NumberType.Double);

        private readonly Function _toUnits;

        public UnitsCode(Calibration calibration, Wiring wiring)
        {
            var output = new Local("output", wiring.SampleType);
            Statement[] body = [new Declaration((Counts, wiring.Scaled(output))), .. Choose([.. calibration.Lines])];
            _toUnits = new(FunctionName, "Turns an output of the filter into the calibrated value.",
                NumberType.Double, output, body)
            {
                IsPublic = true,
            };
            wiring.ValueOf = _toUnits.Of;
        }

        public override IEnumerable<Member> Members => [_toUnits];

        private static Statement[] Choose(CalibrationLine[] lines)
        {
            if (lines is [var line])
            {
                Binary along = line.Counts < 0 ? Counts + Counts.Like(-line.Counts) : Counts - Counts.Like(line.Counts);
                return [new Return(Counts.Like(line.Value) + (along * Counts.Like(line.Slope)))];
            }

            int half = lines.Length / 2;
            return [new If(Counts < Counts.Like(lines[half].Counts), Choose(lines[..half])), .. Choose(lines[half..])];
        }
    }
}
