using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Specification;
using static NanoIir.Core.CodeGeneration.KernelPrinter;

namespace NanoIir.Core.CodeGeneration;

/// <summary>Writes a design as one C99 header that gives the bits of its C# file. The same design gives the same bytes.</summary>
public static class HeaderFile
{
    /// <summary>The header's name.</summary>
    public static string Name(FilterSpec spec) => spec.Name + ".h";

    /// <summary>The text of <c>Name.h</c>.</summary>
    /// <exception cref="RefusalException">The filter's name cannot be used in C.</exception>
    public static string Write(FilterDesign design) => Write(Edition.Current(design));

    internal static string Write(Edition edition)
    {
        FilterDesign design = edition.Design;
        string name = design.Spec.Name;
        CIdentifier.Check(name);
        var c = new CPrinter(name);
        string Call(string member, string argument) =>
            $"{c.FunctionName(member)}({(design.Kernel.Members.OfType<Function>().Any(each => each.Name == member) ? "" : "&state, ")}{argument})";
        var spelling = new Spelling(
            c, " from C99 or C++", $"static {name} state;", Call, property => $"{c.FunctionName(property)}(&state)",
            c.Macro);

        // With the fingerprint in the guard, two different filters of one name are an error, and the second is not just skipped.
        string guard = $"NANOIIR_{name}_{design.Fingerprint}_H";
        string[] heading =
            [.. FileHeader.Origin(design.Spec, design.Spec.Languages.C), "", .. FileHeader.Design(design), "",
                .. Usage.Lines(design, spelling)];
        string[] lines =
        [
            .. heading.Select(CText.Comment),
            "",
            $"#ifndef {guard}",
            $"#define {guard}",
            "",
            .. edition.Kernel.Properties.Any() ? ["#include <stdbool.h>"] : Array.Empty<string>(),
            "#include <stddef.h>",
            "#include <stdint.h>",
            "",
            .. ExactArithmetic(),
            .. DoubleChecks(design),
            .. NanChecks(edition.Kernel),
            "",
            .. FileConstants.Of(edition, isC: true).SelectMany(row => Defined(row, c)),
            .. new CFunctions(edition.Kernel, name).Lines(),
            .. SelfTestLines(edition),
            "",
            "#endif",
        ];
        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
    }

    private static string[] ExactArithmetic()
    {
        using var text = new StreamReader(typeof(HeaderFile).Assembly.GetManifestResourceStream("nanoiir_exact.h")!);
        return text.ReadToEnd().TrimEnd().Split('\n');
    }

    /// <summary>Fixed point uses a double to settle, and a calibration uses doubles in every format.</summary>
    private static IEnumerable<string> DoubleChecks(FilterDesign design)
    {
        bool isFloat = design.Rounded.Format == NumberFormat.Float;
        if (!isFloat)
        {
            yield return "";
            yield return "#if DBL_MANT_DIG != 53";
            yield return "#error \"This format needs a 64-bit double, which 8-bit Arduinos lack. Design the filter with --format float.\"";
            yield return "#endif";
        }

        if (!isFloat || design.Kernel.Members is not [])
        {
            yield return "";
            yield return "// This line fails to compile under -fsingle-precision-constant, which would round the constants below.";
            yield return $"typedef char {design.Spec.Name}_needs_no_single_precision_constant[sizeof(0.1) == sizeof(double) ? 1 : -1];";
        }
    }

    /// <summary>A guard must be able to see a NaN, and a value that is absent is one.</summary>
    private static IEnumerable<string> NanChecks(Kernel kernel)
    {
        if (kernel.Input.IsFloating
            && kernel.StepExpressions().Any(expression => expression is Binary { Operator: Operator.And }))
        {
            yield return "";
            yield return "#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__";
            yield return "#error \"This filter rejects NaN and infinity. Compile it without -ffinite-math-only.\"";
            yield return "#endif";
        }

        if (kernel.Properties.Any())
        {
            yield return "";
            yield return $"#if !defined({CPrinter.Nan}) && defined(__GNUC__)";
            yield return $"#define {CPrinter.Nan} __builtin_nanf(\"\")";
            yield return $"#elif !defined({CPrinter.Nan})";
            yield return "#include <math.h>";
            yield return $"#define {CPrinter.Nan} NAN";
            yield return "#endif";
        }
    }

    private static IEnumerable<string> Defined(FileConstantRow row, CPrinter c)
    {
        IEnumerable<string> lines = row.Constants.Select(constant => constant.Type is { } type
            ? c.Definition(constant.Name, type, constant.Number)
            : $"#define {c.Macro(constant.Name)} {CText.Literal(constant.Text)}");
        return row.Summary is null ? lines : ["", "// " + row.Summary, .. lines];
    }

    /// <summary>
    /// Reset leaves a guard's count and a tare as they are. C and C++ share no short way to zero a struct without a
    /// warning.
    /// </summary>
    private static string Zeros(Kernel kernel) =>
        kernel.Properties.Any() ? $" = {{{string.Join(", ", kernel.States.Select(_ => 0))}}}" : "";

    private static IEnumerable<string> SelfTestLines(Edition edition)
    {
        FilterDesign design = edition.Design;
        (string name, NumberType type, SelfTest test) = (design.Spec.Name, design.Kernel.SampleType, SelfTest.Of(design));
        var c = new CPrinter(name);
        IEnumerable<string> Table(string table, double[] values) =>
            [$"static const {c.TypeName(type)} {name}_{table}[{name}_REFERENCE_COUNT] =",
                .. c.Initialiser(type, values)];
        string[] eachInput =
        [
            $"{c.TypeName(type)} output = 0;",
            .. Braced($"for (int n = 0; n < {name}_REFERENCE_HOLD; n++)", [$"output = {name}_process(&f, {name}_reference_input[i]);"]),
            "",
            $"if (output != {name}_reference_output[i]) return 0;",
        ];
        return
        [
            "",
            .. SelfTest.Comment,
            c.Definition("REFERENCE_COUNT", NumberType.Int, test.Inputs.Length),
            c.Definition("REFERENCE_HOLD", NumberType.Int, test.Hold),
            .. Table("reference_input", test.Inputs),
            .. Table("reference_output", test.Outputs),
            .. CFunctions.Function(
                "Returns 1 if this compiler and chip give exactly those outputs, and 0 if not.",
                $"static inline int {name}_self_test(void)",
                [
                    $"struct {name} f{Zeros(edition.Kernel)};",
                    $"{name}_reset(&f, {name}_reference_input[0]);",
                    .. Braced($"for (int i = 0; i < {name}_REFERENCE_COUNT; i++)", eachInput),
                    "",
                    "return 1;",
                ]),
        ];
    }
}
