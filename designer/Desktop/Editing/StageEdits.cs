using NanoIir.Core.Specification;

namespace NanoIir.Desktop.Editing;

/// <summary>What a stage is designed from.</summary>
internal enum Basis
{
    Edges,
    Order,
    Transfer,
}

/// <summary>
/// Choices that change which keys a stage needs. Each leaves a stage that can be designed, with starting values near the
/// old ones, so that picking from a list gives a new curve and not a list of refusals.
/// </summary>
internal static class StageEdits
{
    private static readonly string[] Particular =
        [.. SpecKey.All.Where(key => !key.IsWhole).Select(key => key.Name).Except(["type", "family", "method", "equalize-delay"])];

    /// <summary>Null if the stage has no key that tells.</summary>
    public static Basis? BasisOf(SpecTable stage) =>
        (stage["numerator"] ?? stage["denominator"]) is not null ? Basis.Transfer
        : stage["cutoff"] is not null ? Basis.Order
        : (stage["pass"] ?? stage["stop"]) is not null ? Basis.Edges
        : stage["order"] is not null ? Basis.Order
        : null;

    public static bool IsNotch(SpecTable stage) => TypeOf(stage) == "notch";

    /// <summary>The keys that a stage of this kind usually has.</summary>
    public static string[] UsualKeys(SpecTable stage, Basis basis) => IsNotch(stage) ? ["type", "cutoff", "q"] : basis switch
    {
        Basis.Edges => ["type", "family", "method", "pass", "stop", .. Levels(stage, basis), "match"],
        Basis.Order => ["type", "family", "method", "order", "cutoff", .. Levels(stage, basis)],
        _ => ["method", "numerator", "denominator"],
    };

    public static SpecTable WithType(SpecTable stage, string? type, Basis basis, EdgeText edges)
    {
        SpecTable retyped = stage.With("type", type);
        return (TypeOf(stage), TypeOf(retyped)) switch
        {
            (_, "notch") => Cleared(retyped).With("family", null).With("method", null)
                .With("cutoff", edges.Write(Anchor(stage, edges))).With("q", "10"),
            ("notch", _) => WithBasis(retyped, Basis.Edges, edges),
            ("lowpass", "highpass") or ("highpass", "lowpass") or ("bandpass", "bandstop") or ("bandstop", "bandpass") =>
                retyped.With("pass", stage["stop"]).With("stop", stage["pass"]),
            _ => basis == Basis.Transfer ? retyped : WithBasis(retyped, basis, edges, stage["order"]),
        };
    }

    public static SpecTable WithFamily(SpecTable stage, string? family, Basis basis) => basis == Basis.Order && stage["pass"] is null
        ? WithLevels(stage.With("family", family), stage, basis)
        : stage.With("family", family);

    public static SpecTable WithBasis(SpecTable stage, Basis basis, EdgeText edges, string? order = null)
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
            Basis.Edges => WithLevels(Cleared(stage).With("pass", pass).With("stop", stop), stage, basis),
            Basis.Order => WithLevels(Cleared(stage).With("order", order ?? "4").With("cutoff", cutoff), stage, basis),
            _ => Cleared(stage).With("type", null).With("family", null).With("numerator", pole).With("denominator", "1," + pole),
        };
    }

    /// <summary>A notch at the mains frequency, where the sample rate allows: the stage that is most often added.</summary>
    public static SpecTable NewStage(EdgeText edges) =>
        SpecTable.Empty.With("type", "notch")
            .With("cutoff", edges.Write(edges.SampleRateHz is > 120 and < 1e5 ? 50 : edges.SampleRateHz / 4)).With("q", "10");

    private static string TypeOf(SpecTable stage) => Choice.Plain(stage["type"] ?? "lowpass");

    // No higher than fs/5, so that every edge placed around it stays below fs/2.
    private static double Anchor(SpecTable stage, EdgeText edges) =>
        Math.Min(edges.First(stage["cutoff"] ?? stage["pass"]) ?? (edges.SampleRateHz / 10), edges.SampleRateHz / 5);

    private static SpecTable Cleared(SpecTable stage) => Particular.Aggregate(stage, (table, key) => table.With(key, null));

    private static IEnumerable<string> Levels(SpecTable stage, Basis basis)
    {
        string family = basis == Basis.Edges ? "elliptic" : Choice.Plain(stage["family"]);
        return new[]
        {
            family is not ("chebyshev1" or "elliptic") ? null : stage["pass-gain"] is null ? "ripple" : "pass-gain",
            family is not ("chebyshev2" or "elliptic") ? null : stage["stop-gain"] is null ? "atten" : "stop-gain",
        }.OfType<string>();
    }

    private static SpecTable WithLevels(SpecTable stage, SpecTable old, Basis basis) =>
        Levels(old.With("family", stage["family"]), basis).Aggregate(
        stage.With("ripple", null).With("atten", null).With("pass-gain", null).With("stop-gain", null),
        (table, key) => table.With(key, old[key] ?? (key == "ripple" ? "1" : "40")));
}
