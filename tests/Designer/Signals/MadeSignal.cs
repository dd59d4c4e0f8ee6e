using NanoIir.Core.Specification;
using NanoIir.Signals.Spectra;
using NanoIir.Signals.Suggestions;

namespace NanoIir.Tests;

/// <summary>Signals whose truth is known, and what is suggested for them.</summary>
internal static class MadeSignal
{
    public static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static double[] Noisy(Random random, double[] signal, double rms) =>
        Array.ConvertAll(signal, value => value + MathNet.Numerics.Distributions.Normal.Sample(random, 0, rms));

    public static double[] Of(int length, Func<int, double> value) => [.. Enumerable.Range(0, length).Select(value)];

    public static double[] Sum(
        double rate, double seconds, (double Hz, double Amplitude)[] tones, Func<double, double> baseline) =>
        Of((int)(rate * seconds),
            n => baseline(n / rate) + tones.Sum(tone => tone.Amplitude * double.CosPi(2 * tone.Hz * n / rate)));

    /// <summary>
    /// The amplitude of a tone in the second half of a signal, under a Hann window, against what it was.
    /// </summary>
    public static double ChangeDb(double[] signal, double frequency, double amplitude)
    {
        double[] half = signal[(signal.Length / 2)..];
        double Part(Func<double, double> wave) =>
            half.Select((x, n) => 2 * x * (1 - double.CosPi(2.0 * n / half.Length)) * wave(2 * frequency * n))
                .Average();
        return 20 * Math.Log10(double.Hypot(Part(double.SinPi), Part(double.CosPi)) / amplitude);
    }

    public static Trial Suggest(
        double[] samples, double? rate, Wishes wishes = null, string name = "value", string unit = null) =>
        new Study([name], [new Analysis(samples, rate) { Unit = unit }]).Suggest(wishes ?? new(), default);

    public static Wishes Measures(string word) => new(Quantity.Parse(word));

    public static double[] Output(this Trial trial) => trial.Benefits[0].After;

    public static string Key(this Trial trial, string key) => trial.Suggestion.Spec.Whole[key];

    public static double Number(this Trial trial, string key) => SpecValue.Number(key, trial.Key(key));
}
