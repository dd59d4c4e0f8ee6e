using System.Diagnostics;
using NanoIir.Signals.Files;

namespace NanoIir.Harness.Serial;

/// <summary>What a capture got.</summary>
/// <param name="Samples">Rows written.</param>
/// <param name="Gaps">Each gap's time in seconds and its length in samples; the first few only.</param>
/// <param name="Absent">Samples in all the gaps.</param>
/// <param name="Counters">The board's counters over the capture; null if the board was lost.</param>
/// <param name="Failure">Why the capture ended early, if the board was lost.</param>
public sealed record CaptureResult(
    long Samples, IReadOnlyList<(double Seconds, long Samples)> Gaps, long Absent, BoardCounters? Counters, string? Failure);

/// <summary>Records a board's stream as CSV. However it ends, the rows so far are written.</summary>
public static class Capture
{
    /// <param name="board">The board.</param>
    /// <param name="output">Takes the CSV.</param>
    /// <param name="periods">How many sample periods to record.</param>
    /// <param name="advanced">Told of each batch of periods.</param>
    /// <param name="stop">Ends the capture in good order.</param>
    public static CaptureResult Run(BoardConnection board, TextWriter output, long periods, Action<int>? advanced, CancellationToken stop)
    {
        double rate = board.Identity.Filter.SampleRateHz;
        using var csv = new CsvOutput(output, "time_s", "raw", "filtered");
        List<(double, long)> gaps = [];
        long written = 0, next = 0;
        try
        {
            board.ReadCounters(clear: true);
            board.StartStream();
            for (var silence = Stopwatch.StartNew(); next < periods && !stop.IsCancellationRequested;)
            {
                foreach (StreamedSample sample in board.ReadSamples(TimeSpan.FromMilliseconds(100)).TakeWhile(_ => next < periods))
                {
                    long number = Math.Min(sample.Number, periods);
                    gaps.AddRange(number > next && gaps.Count < 10 ? [(next / rate, number - next)] : []);
                    advanced?.Invoke((int)(number + 1 - next));
                    next = Math.Min(number + 1, periods);
                    silence.Restart();
                    if (number < periods)
                    {
                        csv.Row([number / rate, sample.Raw, sample.Filtered]);
                        written++;
                    }
                }

                if (silence.Elapsed.TotalSeconds > FrameExchange.Patience.TotalSeconds + (3 / rate))
                {
                    throw board.Lost("it has stopped sending");
                }
            }

            board.StopStream();
            return new(written, gaps, next - written, board.ReadCounters(), null);
        }
        catch (RefusalException lost)
        {
            return new(written, gaps, next - written, null, lost.Message);
        }
    }
}
