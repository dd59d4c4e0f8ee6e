using NanoIir.Core.Designs;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Targets;
using NanoIir.Signals.Files;

namespace NanoIir.Cli.Commands;

/// <summary>The options that say where a filter runs.</summary>
internal sealed class TargetChoice(Job job, string usual = "hosted")
{
    private readonly Option<string> _target = job.Value(
        "target", "T",
        $"reference, kernel, hosted, nanoclr, c, serial:PORT, or to verify, usb:PORT [default: {usual}]");
    private readonly Option<string> _baud = PortOptions.Baud(job);
    private readonly Option<bool> _load = job.Switch("load", "Load the design into a board that runs another filter, until its next reset");

    public bool IsNamed(ParseResult given) => given.GetValue(_target) is not null;

    /// <summary>With no target named, a header is verified as C: one given as the source, or that of a design with no C#.</summary>
    public TargetOptions ToVerify(ParseResult given, FilterDesign design, string? sourcePath = null)
    {
        TargetOptions options = Read(given, sourcePath);
        bool isHeader = sourcePath?.EndsWith(".h", StringComparison.OrdinalIgnoreCase) ?? !design.Spec.Languages.CSharp;
        return isHeader && !IsNamed(given) ? options with { Name = "c" } : options;
    }

    /// <param name="given">The command line.</param>
    /// <param name="sourcePath">The generated file to run; null to generate it from the design.</param>
    public TargetOptions Read(ParseResult given, string? sourcePath = null) => new(given.GetValue(_target) ?? usual)
    {
        Source = sourcePath is null ? null : InputFile.ReadText(sourcePath),
        BaudRate = PortLine.ParseBaudRate(given.GetValue(_baud)),
        Load = given.GetValue(_load),
    };
}
