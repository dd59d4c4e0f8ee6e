using System.Text;
using System.Text.RegularExpressions;

namespace NanoIir.Deployment.Boards;

/// <summary>
/// Follows what the interpreter prints as it loads a program, and as that ends. It passes all of it on, but for the
/// twenty lines of sizes that come with each assembly.
/// </summary>
internal sealed partial class BootLog(Action<string> show)
{
    /// <summary>What is longer is none of the interpreter's messages.</summary>
    private const int LongestLine = 500;

    private readonly StringBuilder _line = new();
    private readonly List<string> _faults = [];
    private bool _hasProgramSpoken;

    /// <summary>Whether the assemblies are still being loaded and linked.</summary>
    public bool IsLoading { get; private set; } = true;

    /// <summary>The interpreter's own words for why it starts nothing; null if it has said none.</summary>
    public string? Fault => _faults.Count == 0 ? null : string.Join("; ", _faults);

    /// <summary>Whether the last that was heard of the program is an exception that it did not catch.</summary>
    public bool EndsInException { get; private set; }

    public void Add(string text)
    {
        var shown = new StringBuilder();
        foreach (char letter in text)
        {
            _line.Append(letter);
            if (!IsLoading)
            {
                shown.Append(letter);
            }

            if (letter == '\n' || _line.Length > LongestLine)
            {
                string line = _line.ToString();
                _line.Clear();
                shown.Append(IsLoading && !SizeLine().IsMatch(line) ? line : "");
                Judge(line.Trim());
            }
        }

        show(shown.ToString());
    }

    /// <summary>Takes what comes from now on for the program's own.</summary>
    public void EndLoading()
    {
        show(IsLoading ? _line.ToString() : "");
        IsLoading = false;
    }

    [GeneratedRegex(@"^(   [A-Za-z ]+= +[0-9]+ bytes.*)?$")]
    private static partial Regex SizeLine();

    [GeneratedRegex("needs assembly|Invalid native checksum|^Resolve.*: unknown|^Error: [0-9a-f]{8}")]
    private static partial Regex FaultLine();

    private void Judge(string line)
    {
        if (IsLoading ? FaultLine().IsMatch(line) : !_hasProgramSpoken && line == "Cannot find any entrypoint!")
        {
            _faults.Add(line.Trim(' ', '*', '!'));
        }

        if (IsLoading)
        {
            IsLoading = line != "Ready.";
        }
        else if (line is not ("" or "Done." or "Waiting for debug commands..."))
        {
            (_hasProgramSpoken, EndsInException) = (true, line == "Uncaught exception");
        }
    }
}
