using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Designs;
using NanoIir.Core.Kernels;
using NanoIir.Core.Specification;

namespace NanoIir.Core.CodeGeneration;

/// <summary>How one language says the things that the lines of use need.</summary>
/// <param name="Printer">Its types and numbers.</param>
/// <param name="From">The language, where the opening sentence names it.</param>
/// <param name="Creation">The statement that makes an instance.</param>
/// <param name="Call">A member's call, from its name and its argument.</param>
/// <param name="Read">A property's value.</param>
/// <param name="Constant">A constant's value.</param>
internal sealed record Spelling(
    KernelPrinter Printer, string From, string Creation, Func<string, string, string> Call, Func<string, string> Read,
    Func<string, string> Constant);

/// <summary>The few lines at the top of a generated file that use it, with its own type, scaling and unit.</summary>
internal static class Usage
{
    public static IEnumerable<string> Lines(FilterDesign design, Spelling say)
    {
        FilterSpec spec = design.Spec;
        string sample = say.Printer.TypeName(design.Kernel.SampleType), process = say.Call("Process", "reading");
        string when = spec.Words.HasRate ? "every " + Duration(1 / spec.SampleRateHz) : "for each sample";
        string unit = spec.Calibration is null ? spec.InputUnit : spec.Unit ?? "calibrated units";
        yield return $"To use it{say.From}, with each reading {(sample[0] == 'i' ? "an" : "a")} {sample} in "
            + $"{spec.InputUnit}:";
        yield return $"  {say.Creation} // one for each channel";
        if (design.Kernel.Properties.Any())
        {
            yield return $"  {process}; // {when}; if the read failed, give it {say.Constant(Guard.NoReading)}";
            yield return $"  double value = {say.Read(Guard.Value)}; // in {unit}; NaN unless "
                + $"{say.Read(Guard.HasValue)}";
            yield break;
        }

        string start = spec.MedianLength > 0 ? $"; best on the median of the first {spec.MedianLength}" : "";
        int bits = design.Rounded.OutputFractionBits;
        string result = (spec.Calibration, bits) switch
        {
            (not null, _) => $"double value = {say.Call(Units.FunctionName, process)};",
            (_, 0) => $"{sample} value = {process};",
            _ => $"double value = {process} / {Exact(1L << bits)}.0;",
        };
        yield return $"  {say.Call("Reset", "reading")}; // once, to start steady{start}. A new one starts from zero.";
        yield return $"  {result} // {when}; the value is in {unit}.";
    }
}
