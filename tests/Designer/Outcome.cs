using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json.Nodes;
using NanoIir.Cli;
using NanoIir.Core.Sections;

namespace NanoIir.Tests;

/// <summary>What a nanoiir command did, run in this process.</summary>
internal sealed record Outcome(int Status, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output);

    public Section[] Sections =>
        [.. Json["sections"].AsArray().Select(row =>
            new Section((double)row[0], (double)row[1], (double)row[2], (double)row[4], (double)row[5]))];

    /// <summary>Runs a command line. Each hole in it is one argument, whatever it holds, unless it has the format "words".</summary>
    public static Outcome Of(FormattableString command, CancellationToken interrupted = default)
    {
        string[] holes = [.. command.GetArguments().Select(hole => Convert.ToString(hole, CultureInfo.InvariantCulture))];
        IEnumerable<string> Expand(string word) => word is ['{', .., '}'] && word[1..^1].Split(':') is var parts
            ? parts.Length > 1
                ? CommandLineParser.SplitCommandLine(holes[int.Parse(parts[0], CultureInfo.InvariantCulture)])
                : [holes[int.Parse(parts[0], CultureInfo.InvariantCulture)]]
            : [word];
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };

        // The window has tests of its own. Here it only says what it was given.
        int ListFiles(string[] files, CancellationToken closing)
        {
            output.Write("Window: " + string.Join('|', files));
            return 0;
        }

        int status = CommandLine.Run(
            [.. command.Format.Split(' ', StringSplitOptions.RemoveEmptyEntries).SelectMany(Expand)],
            new Terminal(output, error, interrupted) { OpenWindow = ListFiles });
        return new(status, output.ToString(), error.ToString());
    }

    public static double[] Column(string csv, string name)
    {
        string[][] rows = [.. csv.TrimEnd().Split('\n').Select(line => line.TrimEnd('\r').Split(','))];
        return [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture))];
    }

    public Outcome Succeeded()
    {
        Assert.True(Status == 0, $"Exit {Status}: {Error}{Output}");
        return this;
    }

    /// <summary>Exit 2, nothing on standard output, and one message that has all these words.</summary>
    public void WasRefused(params string[] words)
    {
        Assert.True((Status, Output) == (2, ""), $"Exit {Status}: {Error}{Output}");
        string message = Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.DoesNotContain("NanoIir itself failed", message);
        Assert.All(words, word => Assert.Contains(word, message));
    }
}
