using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;
using NanoIir.Desktop.Editing;

namespace NanoIir.Desktop.Plotting;

/// <summary>A frequency in the SPEC that can be dragged.</summary>
internal sealed class BandEdge(SpecHistory history, FilterSpec spec, int stage, string key, int item, double hz, Interval room)
{
    public string Label => spec.Stages.Count > 1 ? $"{key} {stage + 1}" : key;

    public double Hz { get; private set; } = hz;

    public (int Stage, string Key, int Item) Identity => (stage, key, item);

    public static IEnumerable<BandEdge> All(SpecHistory history, FilterSpec spec) => spec.Stages.SelectMany((stage, index) =>
    {
        IReadOnlyList<double>[] byKey = [stage.Mask?.PassHz ?? [], stage.Mask?.StopHz ?? [], stage.CutoffHz];
        double clearance = 2 * StageSpec.MinFraction * spec.SampleRateHz;
        return EdgeText.Keys.Zip(byKey, (key, edges) => edges.Select((hz, item) =>
        {
            double[] walls = [clearance, (spec.SampleRateHz / 2) - clearance, .. key == "cutoff" ? edges : byKey[0].Concat(byKey[1])];
            return new BandEdge(history, spec, index, key, item, hz, new(
                walls.Where(wall => wall < hz).DefaultIfEmpty(hz).Max(), walls.Where(wall => wall > hz).DefaultIfEmpty(hz).Min()));
        })).SelectMany(edges => edges);
    });

    /// <summary>Moves the edge, with no more digits than the pointer can mean. It never reaches a neighbour.</summary>
    public void MoveTo(double wantedHz, double hzPerPixel)
    {
        // After an edit that was refused, the plot shows a design whose edges the SPEC may no longer have.
        if (history.Document.Stages.ElementAtOrDefault(stage) is not { } table
            || EdgeText.Items(table[key]) is not { } items || item >= items.Length)
        {
            return;
        }

        double gap = Math.Min(2 * hzPerPixel, room.Width / 4), within = Math.Clamp(wantedHz, room.Low + gap, room.High - gap);
        var text = EdgeText.For(history.Document, table, spec.SampleRateHz);
        items[item] = Enumerable.Range(1, 15).Select(digits => text.Write(within, digits)).First(written =>
            Math.Abs(text.First(written)!.Value - within) <= gap / 3);
        Hz = text.First(items[item])!.Value;
        history.EditStage(stage, _ => table.With(key, string.Join(',', items)), gesture: this);
    }
}
