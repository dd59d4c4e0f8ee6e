using System.ComponentModel;
using System.Diagnostics;
using NanoIir.Signals.Files;

namespace NanoIir.Harness.Serial;

/// <summary>What a capture got.</summary>
/// <param name="Samples">Rows written.</param>
/// <param name="Gaps">Each gap's time in seconds and its length in samples; the first few only.</param>
/// <param name="Absent">Samples in all the gaps.</param>
/// <param name="Counters">The board's counters over the capture; null if the board was lost.</param>
/// <param name="Failure">Why the capture ended early, if the board was lost or the rows could not be written.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CaptureResult(
    long Samples, IReadOnlyList<(double Seconds, long Samples)> Gaps, long Absent, BoardCounters? Counters, string? Failure)
{
    /// <summary>Where the gaps are, in words; null if there are none.</summary>
    internal string? GapsInWords => Absent == 0
        ? null
        : $"Gaps hold {Counted(Absent, "sample")}, "
            + (Counters?.Failed > 0 ? "failed or rejected, " : "") + "missed by the board or lost on the line: "
            + string.Join(", ", Gaps.Select(gap => $"{gap.Samples} at {Duration(gap.Seconds)}"))
            + (Gaps.Sum(gap => gap.Samples) < Absent ? ", and later." : ".");
}

/// <summary>Records a board's stream as CSV. However it ends, the rows so far are written.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Capture
{
    private const int GapsListed = 10;

    /// <param name="board">The board.</param>
    /// <param name="output">Takes the CSV.</param>
    /// <param name="periods">How many sample periods to record.</param>
    /// <param name="advanced">Told of each batch of periods.</param>
    /// <param name="stop">Ends the capture in good order.</param>
    public static CaptureResult Run(BoardConnection board, TextWriter output, long periods, Action<int>? advanced, CancellationToken stop) =>
        Run((IBoard)board, output, periods, (_, more) => advanced?.Invoke(more), stop);

    /// <summary>The same for any board. The callback is told of each sample, and of the periods since the one before.</summary>
    internal static CaptureResult Run(IBoard board, TextWriter output, long periods, Action<SampleRow, int>? advanced, CancellationToken stop)
    {
        double rate = board.Identity.Filter.SampleRateHz;
        using var csv = new CsvOutput(output, ["time_s", .. ColumnNames(board.Identity.Channels)]);
        List<(double, long)> gaps = [];
        long written = 0, kept = 0, next = 0;
        try
        {
            board.ReadCounters(clear: true);
            board.StartStream();
            for (var silence = Stopwatch.StartNew(); next < periods && !stop.IsCancellationRequested;)
            {
                foreach (SampleRow row in board.ReadRows(TimeSpan.FromMilliseconds(100)).TakeWhile(_ => next < periods))
                {
                    long number = Math.Min(row.Number, periods);
                    gaps.AddRange(number > next && gaps.Count < GapsListed ? [(next / rate, number - next)] : []);
                    advanced?.Invoke(row, (int)(number + 1 - next));
                    next = Math.Min(number + 1, periods);
                    silence.Restart();
                    if (number < periods)
                    {
                        csv.Row(Cells(number / rate, row));
                        written++;
                    }
                }

                output.Flush();
                kept = written;
                if (silence.Elapsed.TotalSeconds > board.Patience.TotalSeconds + (3 / rate))
                {
                    throw Silent(board);
                }
            }

            board.StopStream();
            return new(written, gaps, next - written, board.ReadCounters(), null);
        }
        catch (RefusalException lost)
        {
            return new(written, gaps, next - written, null, lost.Message);
        }
        catch (IOException failure)
        {
            return new(kept, gaps, next - written, null,
                $"Writing failed, so the recording ends here: {failure.Message}");
        }
    }

    private static IEnumerable<string> ColumnNames(int channels) => channels == 1
        ? ["raw", "filtered"]
        : Enumerable.Range(1, channels).SelectMany(channel => new[] { $"raw_{channel}", $"filtered_{channel}" });

    private static double[] Cells(double seconds, SampleRow row)
    {
        double[] cells = new double[1 + (2 * row.Raw.Length)];
        cells[0] = seconds;
        for (int i = 0; i < row.Raw.Length; i++)
        {
            (cells[1 + (2 * i)], cells[2 + (2 * i)]) = (row.Raw[i], row.Filtered[i]);
        }

        return cells;
    }

    /// <summary>Why a board sends no samples: a sensor that cannot be read leaves it able to say so.</summary>
    private static RefusalException Silent(IBoard board) => board.ReadCounters().Failed > 0
        ? new($"{board.Subject()} cannot read its sensor. Check the wiring, and the channel or the source in the firmware; "
            + "the board's console has more.")
        { IsMiss = true }
        : board.Lost("it has stopped sending");
}
