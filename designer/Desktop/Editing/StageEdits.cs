using NanoIir.Core.Specification;

namespace NanoIir.Desktop.Editing;

/// <summary>
/// Choices that change which keys a stage needs. Each leaves a stage that can be designed, with starting values near the
/// old ones, so that picking from a list gives a new curve and not a list of refusals.
/// </summary>
internal static class StageEdits
{
    /// <summary>A first settling time, in samples.</summary>
    private const double SettlingSamples = 50;

    private static readonly string[] Particular =
        [.. SpecKey.All.Where(key => !key.IsWhole).Select(key => key.Name).Except(["type", "family", "method", "equalize-delay"])];

    /// <summary>The keys that a stage of this kind usually has.</summary>
    public static string[] UsualKeys(SpecTable stage, StageBasis basis) =>
        [.. SpecKey.All.Where(key => key.UsualFor.HasFlag(basis)).Select(key => key.Name), .. Levels(stage, basis)];

    public static SpecTable WithType(SpecTable stage, string? type, StageBasis basis, EdgeText edges)
    {
        SpecTable retyped = stage.With("type", type);
        bool averages = SpecDocument.BlockTypeOf(retyped) is not null;
        return (TypeOf(stage), TypeOf(retyped)) switch
        {
            // A type that asks for a block has a low-pass of its own, and a design by settling time can be nothing
            // else.
            ("lowpass", "lowpass") => retyped,
            _ when averages => WithBasis(retyped, StageBasis.Settle, edges),
            (_, not "notch") when basis == StageBasis.Settle => WithBasis(retyped, StageBasis.Edges, edges),
            (_, "notch") => Cleared(retyped).With("family", null).With("method", null)
                .With("cutoff", edges.Write(Anchor(stage, edges))).With("q", "10"),
            ("notch", _) => WithBasis(retyped, StageBasis.Edges, edges),
            ("lowpass", "highpass") or ("highpass", "lowpass") or ("bandpass", "bandstop") or ("bandstop", "bandpass") =>
                retyped.With("pass", stage["stop"]).With("stop", stage["pass"]),
            _ => StageBasis.Prototype.HasFlag(basis) ? WithBasis(retyped, basis, edges, stage["order"]) : retyped,
        };
    }

    public static SpecTable WithFamily(SpecTable stage, string? family, StageBasis basis) => basis == StageBasis.Order && stage["pass"] is null
        ? WithLevels(stage.With("family", family), stage, basis)
        : stage.With("family", family);

    public static SpecTable WithBasis(SpecTable stage, StageBasis basis, EdgeText edges, string? order = null)
    {
        double anchor = Anchor(stage, edges);
        string At(params double[] ratios) => string.Join(',', ratios.Select(ratio => edges.Write(ratio * anchor)));
        (string pass, string stop) = TypeOf(stage) switch
        {
            "highpass" => (At(1), At(0.5)),
            "bandpass" => (At(1, 1.6), At(0.5, 2.4)),
            "bandstop" => (At(0.5, 2.4), At(1, 1.6)),
            _ => (At(1), At(2)),
        };
        string cutoff = EdgeText.Items(stage["pass"]).Length == EdgeText.Items(pass).Length ? stage["pass"]! : pass,
            pole = Show(edges.SampleRateHz / 2, 2);
        return basis switch
        {
            StageBasis.Edges => WithLevels(Cleared(stage).With("pass", pass).With("stop", stop), stage, basis),
            StageBasis.Order => WithLevels(Cleared(stage).With("order", order ?? "4").With("cutoff", cutoff), stage, basis),
            StageBasis.Settle => SpecTable.Empty.With("settle", Show(SettlingSamples / edges.SampleRateHz, 2))
                .With("type", SpecDocument.BlockTypeOf(stage)?.Word),
            StageBasis.Given => SpecTable.Empty.With("b", "0.1").With("a", "1,-0.9"),
            _ => Cleared(stage).With("type", null).With("family", null).With("transfer", $"{pole}/(s+{pole})"),
        };
    }

    /// <summary>A notch at the mains frequency, where the sample rate allows: the stage that is most often added.</summary>
    public static SpecTable NewStage(EdgeText edges) =>
        SpecTable.Empty.With("type", "notch")
            .With("cutoff", edges.Write(edges.SampleRateHz is > 120 and < 1e5 ? 50 : edges.SampleRateHz / 4)).With("q", "10");

    /// <summary>Which frequencies the stage passes.</summary>
    private static string TypeOf(SpecTable stage) =>
        SpecDocument.BlockTypeOf(stage) is not null ? "lowpass" : SpecKey.Fold(stage["type"] ?? "lowpass");

    // No higher than fs/5, so that every edge placed around it stays below fs/2.
    private static double Anchor(SpecTable stage, EdgeText edges) =>
        Math.Min(edges.First(stage["cutoff"] ?? stage["pass"]) ?? (edges.SampleRateHz / 10), edges.SampleRateHz / 5);

    private static SpecTable Cleared(SpecTable stage) => Particular.Aggregate(stage, (table, key) => table.With(key, null));

    private static IEnumerable<string> Levels(SpecTable stage, StageBasis basis)
    {
        FilterFamily family = Enum.GetValues<FilterFamily>().FirstOrDefault(each => each.Word() == SpecKey.Fold(stage["family"] ?? ""));
        bool hasEdges = basis == StageBasis.Edges, isByOrder = basis == StageBasis.Order;
        if (hasEdges || (isByOrder && family.UsesRipple()))
        {
            yield return stage["pass-gain"] is null ? "ripple" : "pass-gain";
        }

        if (hasEdges || (isByOrder && family.UsesAtten()))
        {
            yield return stage["stop-gain"] is null ? "atten" : "stop-gain";
        }
    }

    private static SpecTable WithLevels(SpecTable stage, SpecTable old, StageBasis basis) =>
        Levels(old.With("family", stage["family"]), basis).Aggregate(
        stage.With("ripple", null).With("atten", null).With("pass-gain", null).With("stop-gain", null),
        (table, key) => table.With(key, old[key] ?? (key == "ripple" ? "1" : "40")));
}
