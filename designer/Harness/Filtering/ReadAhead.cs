using System.Collections.Concurrent;
using NanoIir.Signals.Recordings;

namespace NanoIir.Harness.Filtering;

/// <summary>Reads a recording on a thread of its own, while the filter runs and its output written.</summary>
internal sealed class ReadAhead : IDisposable
{
    /// <summary>Few, since what waits outlives a collection of young objects, and then lingers in memory.</summary>
    private const int MostWaitingSamples = 12_000;

    private readonly BlockingCollection<Block> _blocks;
    private readonly Task _reading;

    public ReadAhead(Recording recording, int blockRows, bool keepsMissing)
    {
        _blocks = new(Math.Max(1, MostWaitingSamples / (blockRows * recording.Channels.Count)));
        _reading = Task.Factory.StartNew(
            () => Read(recording, blockRows, keepsMissing), TaskCreationOptions.LongRunning);
    }

    /// <summary>The blocks in order. A refusal comes after those that were read before it.</summary>
    public IEnumerable<Block> Blocks()
    {
        foreach (Block block in _blocks.GetConsumingEnumerable())
        {
            yield return block;
        }

        _reading.GetAwaiter().GetResult();
    }

    /// <summary>The thread ends when its next block is not taken. It is not waited for, since a pipe may never give that block.</summary>
    public void Dispose() => _blocks.CompleteAdding();

    private void Read(Recording recording, int blockRows, bool keepsMissing)
    {
        try
        {
            while (Block.Read(recording, blockRows, keepsMissing) is { } block)
            {
                _blocks.Add(block);
            }
        }
        catch (Exception) when (_blocks.IsAddingCompleted)
        {
            // Nobody is listening any more.
        }
        finally
        {
            _blocks.CompleteAdding();
        }
    }
}
