using System.Text;
using System.Text.RegularExpressions;

namespace NanoIir.Deployment.Boards;

/// <summary>Follows what the interpreter prints as it starts a program.</summary>
internal sealed partial class BootLog
{
    /// <summary>Far more than a start prints, or an exception's trace.</summary>
    private const int Kept = 1 << 14;

    private const string Ready = "Ready.\n", ExceptionMark = "++++";

    private readonly StringBuilder _start = new(), _end = new();

    /// <summary>Whether the assemblies are loaded and linked.</summary>
    public bool IsReady { get; private set; }

    /// <summary>The interpreter's own words for why it starts nothing; null if it has said none.</summary>
    public string? Fault
    {
        get
        {
            string[] parts = _start.ToString().Split(Ready, 2);
            string loading = parts is [_, string running] && running.StartsWith("Cannot find any entry", StringComparison.Ordinal)
                ? running
                : parts[0];
            string[] lines = [.. FaultLine().Matches(loading).Select(line => line.Groups[1].Value.Trim(' ', '*', '.', '!'))];
            return lines is [] ? null : string.Join("; ", lines);
        }
    }

    /// <summary>Whether the last thing printed is the trace of an exception, which is how a program that has thrown one ends.</summary>
    public bool EndsInException => _end.ToString().Split('\n', StringSplitOptions.TrimEntries)
        .LastOrDefault(line => line is not ("" or "Done." or "Waiting for debug commands..."))?
        .StartsWith(ExceptionMark, StringComparison.Ordinal) ?? false;

    public void Add(string text)
    {
        if (_start.Length < Kept)
        {
            IsReady |= _start.Append(text).ToString().Contains(Ready, StringComparison.Ordinal);
        }

        if (_end.Append(text).Length > 2 * Kept)
        {
            _end.Remove(0, _end.Length - Kept);
        }
    }

    [GeneratedRegex(@"^(.*(?:needs assembly|Invalid native checksum|Resolve: unknown|any entrypoint|^Error: [0-9a-f]{8}).*)\n", RegexOptions.Multiline)]
    private static partial Regex FaultLine();
}
