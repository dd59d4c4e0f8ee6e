using System.Globalization;
using System.Text.Json.Nodes;

namespace NanoIir.Tests;

/// <summary>
/// Other people's recordings. The figures for text are from their README, and those for WAV from scipy and Python's audioop.
/// </summary>
public class RealRecordingTests
{
    private const string Ecg = "iir1_ecg50hz.dat";

    [Theory]
    [InlineData(Ecg, 10_001, null, 2230.304)]
    [InlineData("biosppy_acc.txt", 2000, 100.0, 0.349894)]
    [InlineData("phyphox_linear_acceleration.csv", 622, 100.742, 0.256246)]
    [InlineData("rigol_DS1054Z-A.csv", 1200, 2e9, 3.236667)]
    [InlineData("rigol_DS1102E-D.csv", 600, 500_000.0, 1.491467)]
    [InlineData("wav/test-1234Hz-le-1ch-10S-20bit-extra.wav", 10, 1234.0, 0)]
    [InlineData("wav/test-44100Hz-2ch-32bit-float-le.wav", 441, 44_100.0, 0.05179772)]
    [InlineData("wav/test-44100Hz-be-1ch-4bytes.wav", 4410, 44_100.0, 2024.4444)]
    [InlineData("wav/test-44100Hz-le-1ch-4bytes-rf64.wav", 4410, 44_100.0, 2024.4444)]
    [InlineData("wav/test-44100Hz-le-1ch-4bytes.wav", 4410, 44_100.0, 2024.4444)]
    [InlineData("wav/test-48000Hz-2ch-64bit-float-le-wavex.wav", 480, 48_000.0, 0.05184371)]
    [InlineData("wav/test-8000Hz-le-1ch-1byte-ulaw.wav", 9, 8000.0, 0)]
    [InlineData("wav/test-8000Hz-le-2ch-1byteu.wav", 800, 8000.0, 127.9875)]
    [InlineData("wav/test-8000Hz-le-3ch-5S-24bit.wav", 5, 8000.0, -0.2)]
    [InlineData("wav/test-8000Hz-le-4ch-9S-12bit.wav", 9, 8000.0, -0.3333333)]
    public void A_file_reads_with_its_known_figures_and_its_suggestion_designs(string name, int samples, double? rate, double mean)
    {
        using var scratch = new Scratch();

        JsonNode found = Outcome.Of($"analyze {Places.Recording(name)} --json").Succeeded().Json;

        Assert.Equal((samples, rate), ((int)found["samples"], found["sampleRate"] is { } hz ? Math.Round((double)hz, 3) : (double?)null));
        Assert.Equal(mean, (double)found["mean"], 2e-6 * Math.Abs(mean));
        Outcome.Of($"design {scratch.Write("suggested.toml", (string)found["suggestedSpec"])}").Succeeded();
    }

    [Theory]
    [InlineData("bilinear", "float")]
    [InlineData("bilinear", "fixed64")]
    [InlineData("impulse", "float")]
    [InlineData("impulse", "fixed64")]
    public void The_low_pass_takes_30_dB_off_the_hum_within_a_tenth_of_a_count(string method, string format)
    {
        using var scratch = new Scratch();
        Outcome design = Outcome.Of(
            $"design --fs 1000 --pass 30 --stop 50 --ripple 1 --atten 30 --method {method} --format {format} --json");

        string csv = Outcome.Of($"filter {scratch.Write("design.json", design.Output)} {Places.Recording(Ecg)} --start zero")
            .Succeeded().Output;

        (double[] input, double[] output) = (Outcome.Column(csv, "input"), Outcome.Column(csv, "output"));
        Assert.InRange(HumRemovedDb(input, output), 29.5, 35);
        Assert.InRange(Oracle.LargestDifference(Oracle.Filter(design.Sections, input.Select(x => (int)x)), output), 0, 0.1);
    }

    [Fact]
    public void The_suggestion_for_the_ECG_removes_the_hum_and_keeps_the_R_peaks()
    {
        using var scratch = new Scratch();
        JsonNode found = Outcome.Of($"analyze {Places.Recording(Ecg)} --fs 1000 --out {scratch.Folder} --json").Succeeded().Json;

        string csv = Outcome.Of($"filter {scratch["suggested.toml"]} {Places.Recording(Ecg)}").Succeeded().Output;

        (double[] input, double[] output) = (Outcome.Column(csv, "input"), Outcome.Column(csv, "output"));
        Assert.Equal(50, (int)found["mains"]);
        Assert.Equal(50, (double)found["tones"][0]["frequency"], 0.1);
        Assert.InRange(HumRemovedDb(input, output), 30, 200);

        // The true peaks: each sample less the hum, which is the mean of the samples whole hum periods either side of it.
        double[] clean =
            [.. input.Select((x, n) => x - Enumerable.Range(-12, 25).Select(k => n + (20 * k)).Where(i => i >= 0 && i < input.Length - 20)
            .Select(i => input[i] - input[Math.Max(0, i - 10)..(Math.Max(0, i - 10) + 20)].Average()).Order().ToList() switch { var near =>
                near[near.Count / 2] })];
        static double Height(double[] signal, int at) =>
            signal[(at - 30)..(at + 60)].Max() - signal[(at - 250)..(at + 250)].Order().ElementAt(250);
        int[] peaks = [.. Enumerable.Range(300, input.Length - 600).Where(n =>
            clean[n] == clean[(n - 300)..(n + 300)].Max() && Height(clean, n) > 300)];
        double[] kept = [.. peaks.Select(at => Height(output, at) / Height(clean, at))];
        TestContext.Current.TestOutputHelper
            .WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"{HumRemovedDb(input, output):F1} dB off the hum; {peaks.Length} peaks keep {kept.Min():P1} to {kept.Max():P1}"));
        Assert.InRange(peaks.Length, 8, 20);
        Assert.All(kept, share => Assert.InRange(share, 0.9, 1.1));
    }

    private static double HumRemovedDb(double[] input, double[] output) =>
        20 * Math.Log10(Oracle.Amplitude(input, 0.04995) / Oracle.Amplitude(output, 0.04995));
}
