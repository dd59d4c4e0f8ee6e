using System.ComponentModel;
using NanoIir.Core.Designs;
using NanoIir.Firmware.Link;
using NanoIir.Harness.Serial;

namespace NanoIir.Harness.Targets;

/// <summary>A board at the other end of a serial line. Disposing the target closes the line.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SerialTarget : FilterTarget
{
    private readonly BoardConnection _board;

    /// <param name="board">The board.</param>
    /// <param name="load">A design to load for a trial if the board runs another.</param>
    public SerialTarget(BoardConnection board, FilterDesign? load = null)
    {
        _board = board;
        try
        {
            if (load is not null && load.Fingerprint != Fingerprint)
            {
                board.Load(load);
            }
        }
        catch
        {
            board.Dispose();
            throw;
        }
    }

    public override string Name => "serial:" + _board.LineName;

    public override string Description => _board.Description();

    public override string Fingerprint => _board.Identity.Filter.Fingerprint;

    internal override string? Identity => _board.Identity.Chain;

    public override string Remedy =>
        $"The board runs another filter. Deploy this design to it, or {HowToLoad} to try the design without reflashing.";

    internal IBoard Board => _board;

    /// <summary>How the user of this program asks for a trial.</summary>
    internal string HowToLoad { get; init; } = "add --load";

    public override IEnumerable<double[]> Run(IReadOnlyList<Stimulus> stimuli, Action<int>? advanced = null) => stimuli.Select(stimulus =>
    {
        // Whole counts take half the bytes, and are all that the first release's firmware knows.
        bool isReal = _board.Identity.Filter.InputIsReal
            || !stimulus.Values.Append(stimulus.LevelValue)
            .All(value => double.IsInteger(value) && Math.Abs(value) <= int.MaxValue + 1.0);
        if (stimulus.Start == Start.Steady && isReal)
        {
            _board.ResetReal(stimulus.LevelValue);
        }
        else if (stimulus.Start != Start.Continue)
        {
            _board.Reset(stimulus.Start == Start.Steady ? stimulus.Level : null);
        }

        return stimulus.Values.Chunk(Protocol.SamplesPerBlock).SelectMany(block =>
        {
            advanced?.Invoke(block.Length);
            return isReal ? _board.FilterReal(block) : _board.Filter(Array.ConvertAll(block, input => (int)input));
        }).ToArray();
    });

    protected override void Dispose(bool disposing)
    {
        _board.Dispose();
        base.Dispose(disposing);
    }
}
