using System.Globalization;
using System.Text;
using NanoIir.Signals.Recordings;

namespace NanoIir.Tests;

/// <summary>Logs that a test makes up, line by line.</summary>
internal static class MadeLog
{
    public static string Of(int lines, Func<int, FormattableString> line) =>
        string.Concat(Enumerable.Range(0, lines).Select(n => line(n).ToString(CultureInfo.InvariantCulture) + "\n"));

    public static Recording Open(string text, ReadOptions options = null) =>
        Recording.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), "the log", options ?? new());

    /// <summary>A reading that scatters about a level, the same on every run.</summary>
    public static double Near(double level, int n) => Math.Round(level + Math.Sin(n * n), 2);

    public static double[] Readings(double level, int count) =>
        [.. Enumerable.Range(0, count).Select(n => Near(level, n))];
}
