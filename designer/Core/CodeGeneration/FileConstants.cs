using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Specification;

namespace NanoIir.Core.CodeGeneration;

/// <summary>A public constant that describes a design: a number, or a text.</summary>
/// <param name="Name">As C# spells it.</param>
/// <param name="Type">The type of a number; null for a text.</param>
/// <param name="Number">The number.</param>
/// <param name="Text">The text.</param>
internal sealed record FileConstant(string Name, NumberType? Type, double Number = 0, string Text = "");

/// <summary>Constants that are declared together, with a comment if they need one.</summary>
internal sealed record FileConstantRow(string? Summary, params FileConstant[] Constants);

/// <summary>The constants with which a generated file describes its design, in either language.</summary>
internal static class FileConstants
{
    public const string IdentityName = "ChainIdentity";

    public static IEnumerable<FileConstantRow> Of(Edition edition, bool isC)
    {
        (FilterDesign design, FilterSpec spec) = (edition.Design, edition.Design.Spec);
        static FileConstantRow Number(string name, NumberType type, double value) =>
            new(null, new FileConstant(name, type, value));
        static FileConstantRow Text(string name, string text) => new(null, new FileConstant(name, null, Text: text));
        List<FileConstantRow> rows =
        [
            Number("SampleRateHz", NumberType.Double, spec.SampleRateHz),
            Text("Fingerprint", design.Fingerprint),
            .. edition.HasIdentity ? [Text(IdentityName, design.Identity)] : Array.Empty<FileConstantRow>(),
            Text("Format", design.Rounded.Format.Word()),
        ];
        if (isC)
        {
            NumberType input = spec.InputIsReal ? NumberType.Double : NumberType.Int;
            rows.Add(new(
                null, new("InputMin", input, spec.InputSpan.Low), new("InputMax", input, spec.InputSpan.High)));
            rows.Add(Number("MedianLength", NumberType.Int, spec.MedianLength));
            rows.Add(Number("HasCalibration", NumberType.Int, spec.Calibration is null ? 0 : 1));
        }
        else
        {
            rows.Add(new(null, new("InputMin", NumberType.Int, spec.InputRange.Min),
                new("InputMax", NumberType.Int, spec.InputRange.Max)));
            rows.Add(Number("InputLow", NumberType.Double, spec.InputSpan.Low));
            rows.Add(Number("InputHigh", NumberType.Double, spec.InputSpan.High));
            rows.Add(Number("InputIsReal", NumberType.Bool, spec.InputIsReal ? 1 : 0));
            rows.Add(Number("MedianLength", NumberType.Int, spec.MedianLength));
        }

        rows.Add(Text("Unit", spec.Unit ?? ""));
        rows.Add(Number("OutputFractionBits", NumberType.Int, design.Rounded.OutputFractionBits) with
        {
            Summary = "The output is counts * 2 to this power.",
        });
        rows.Add(Number("OutputBits", NumberType.Int, design.Rounded.OutputBits) with
        {
            Summary = "For input in range, the output stays within +/- 2 to this power, in counts.",
        });

        // A member cannot have its class's name, and some of these names were free for a class in an earlier release.
        return rows.Where(row => isC || row.Constants[0].Name != spec.Name);
    }
}
