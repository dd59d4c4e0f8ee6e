using System.Reflection;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Designs;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Targets;

namespace NanoIir.Harness.Verification;

/// <summary>
/// Checks of a generated file as text. No set of signals can show every threshold and constant, so the code itself is
/// compared with what the design gives.
/// </summary>
internal static class FileChecks
{
    private const string Remedy = "Generate it again with nanoiir design.";

    public static Check OfCode(FilterDesign design, string text, bool isHeader)
    {
        string file = isHeader ? HeaderFile.Name(design.Spec) : design.SourceFileName;
        WrittenCode written = new WantedCode(design, isHeader).Judge(text);
        string? difference = written.Author == Authorship.FirstRelease
            ? OtherConstant(design, text)
            : written.Difference;
        string? fault = difference is null ? null : $"{file} is stale or edited: {difference}. {Remedy}";
        return Check.Fault($"the code in {file} is the design's", fault);
    }

    public static Check OfCoreLibrary(string source)
    {
        const string Name = "compiles against nanoFramework's core library";
        try
        {
            Compiler.ForNanoFramework("Filter", [source]);
            return Check.Fault(Name, null);
        }
        catch (RefusalException refusal)
        {
            return Check.Fault(Name, refusal.Message);
        }
    }

    /// <summary>
    /// The first release's code is judged by running it. That leaves its public constants, and its own self-test.
    /// </summary>
    private static string? OtherConstant(FilterDesign design, string source)
    {
        using HostedTarget found = new(design, source), wanted = new(design, SourceFile.Write(design));
        foreach (FieldInfo field in found.Class.GetFields().Where(field => field.IsLiteral))
        {
            if (wanted.Class.GetField(field.Name) is { } twin
                && !Equals(twin.GetRawConstantValue(), field.GetRawConstantValue()))
            {
                return $"its {field.Name} is not the design's";
            }
        }

        static IEnumerable<object> Vector(HostedTarget target, string name) =>
            (target.Class.GetMethod(name)?.Invoke(null, []) as Array)?.Cast<object>() ?? [];
        string[] vectors = ["ReferenceInput", "ReferenceOutput"];
        return Array.Find(vectors, name => !Vector(found, name).SequenceEqual(Vector(wanted, name))) is { } other
            ? $"its {other} is not the design's"
            : null;
    }
}
