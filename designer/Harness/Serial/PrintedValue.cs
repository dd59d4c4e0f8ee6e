using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NanoIir.Harness.Serial;

/// <summary>A line that a generated sampler's Reading prints.</summary>
/// <param name="Values">One for each channel; none if there is no value.</param>
/// <param name="Unit">Their unit, which may be empty.</param>
/// <param name="IsStable">False while it moves. In a design that does not follow steps, every value is stable.</param>
/// <param name="Text">The line without its mark.</param>
internal sealed partial record PrintedValue(double[] Values, string Unit, bool IsStable, string Text)
{
    private const string NoValue = "no value: ", Moving = " (moving)";

    /// <summary>Null for any other line.</summary>
    public static PrintedValue? Parse(string line)
    {
        line = line.TrimEnd();
        if (line.StartsWith(NoValue, StringComparison.Ordinal))
        {
            return new([], "", IsStable: false, line);
        }

        bool isMoving = line.EndsWith(Moving, StringComparison.Ordinal);
        string text = isMoving ? line[..^Moving.Length] : line;
        if (Form().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        double[] values =
            [.. parts["value"].Captures.Select(each => double.Parse(each.Value, CultureInfo.InvariantCulture))];
        return new(values, parts["unit"].Value, !isMoving, text);
    }

    /// <summary>Takes a console piece by piece, and tells of each value in it.</summary>
    public static Action<string> Listen(Action<PrintedValue> tell)
    {
        const int LongestLine = 1024;
        var line = new StringBuilder();
        return text =>
        {
            foreach (char letter in text)
            {
                if (letter != '\n')
                {
                    line.Append(letter, line.Length < LongestLine ? 1 : 0);
                    continue;
                }

                if (Parse(line.ToString()) is { } value)
                {
                    tell(value);
                }

                line.Clear();
            }
        };
    }

    [GeneratedRegex(@"^(?<value>-?[0-9]+\.[0-9]+)(, (?<value>-?[0-9]+\.[0-9]+))*( (?<unit>.+))?$")]
    private static partial Regex Form();
}
