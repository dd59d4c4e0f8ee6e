using CsCheck;

namespace NanoIir.Tests;

/// <summary>A specification from band edges, in cycles per sample.</summary>
internal sealed record RandomSpec(string Type, string Family, string Method, double[] Pass, double[] Stop, double RippleDb, double AttenDb)
{
    public string Options => FormattableString.Invariant(
        $"--fs 1 --type {Type} --family {Family} --method {Method} --pass {Pair(Pass)} --stop {Pair(Stop)} --ripple {RippleDb} --atten {AttenDb}");

    public (double From, double To)[] Passbands => Bands(Pass, Type is "lowpass" or "bandstop");

    public (double From, double To)[] Stopbands => Bands(Stop, Type is "highpass" or "bandpass");

    /// <param name="lowestEdge">The least that the lowest edge may be.</param>
    /// <param name="narrowest">The least ratio between two neighbouring edges, after prewarping.</param>
    public static Gen<RandomSpec> Any(double lowestEdge, double narrowest) => Gen.Select(
        Gen.OneOfConst("lowpass", "highpass", "bandpass", "bandstop"),
        Gen.OneOfConst("butterworth", "chebyshev1", "chebyshev2", "elliptic", "bessel"), Gen.Bool, Gen.Int[0, 10_000].Array[6],
        (type, family, prefersImpulse, draws) =>
        {
            double Between(int draw, double low, double high) => low * Math.Pow(high / low, draws[draw] / 10_000.0);
            bool isGentle = family == "bessel";
            bool isImpulse = prefersImpulse && (type == "lowpass" || (type == "bandpass" && !isGentle))
                && family is "butterworth" or "chebyshev1" or "bessel";
            double[] ratios = [Between(0, lowestEdge, isGentle || type.StartsWith("band", StringComparison.Ordinal) ? 0.03 : 0.2) * Math.PI,
                Between(1, isGentle ? 5 : narrowest, 8), Between(2, 1.1, 3), Between(3, isGentle ? 5 : narrowest, 8)];
            double warped = 1;
            double[] e = [.. ratios.Select(ratio => Math.Round(Math.Atan(warped *= ratio) / Math.PI, 8))];
            (double[] pass, double[] stop) = type switch
            {
                "lowpass" => (e[..1], e[1..2]),
                "highpass" => (e[1..2], e[..1]),
                "bandpass" => (e[1..3], [e[0], e[3]]),
                _ => ([e[0], e[3]], e[1..3]),
            };
            return new RandomSpec(
                type, family, isImpulse ? "impulse" : "bilinear", pass, stop, Math.Round(Between(4, isGentle ? 2 : 0.01, 3), 3),
                Math.Round(Between(5, 15, isGentle ? 30 : 100), 1));
        });

    public override string ToString() => Options;

    private static string Pair(double[] edges) => string.Join(',', edges.Select(edge => FormattableString.Invariant($"{edge}")));

    private static (double, double)[] Bands(double[] edges, bool startsAtDc) => edges.Length == 1
        ? [startsAtDc ? (0, edges[0]) : (edges[0], 0.5)]
        : startsAtDc ? [(0, edges[0]), (edges[1], 0.5)] : [(edges[0], edges[1])];
}
