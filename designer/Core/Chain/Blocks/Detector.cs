using System.Text.Json.Nodes;
using NanoIir.Core.Arithmetic;
using NanoIir.Core.Kernels;
using NanoIir.Core.Numerics;
using NanoIir.Core.Responses;
using NanoIir.Core.Sections;
using NanoIir.Core.Specification;

namespace NanoIir.Core.Chain.Blocks;

/// <summary>Takes the magnitude or the square of the signal, for the last stage's low-pass to average.</summary>
internal sealed record Rectifier(bool Squares) : ChainBlock
{
    public static readonly StageType Envelope = new("envelope", "Envelope"), Rms = new("rms", "RMS");

    /// <summary>What verify allows a measured size to be off by, besides the error bound.</summary>
    private const double Tolerance = 0.002;

    /// <summary>An irrational number of cycles to a sample meets every phase equally often.</summary>
    private static readonly double Detuning = Math.Sqrt(0.9997);

    public static BlockKind Kind { get; } = new(Read) { StageTypes = [Envelope, Rms] };

    public override string Name => "type " + Type.Word;

    public override bool NeedsFloatingPoint => true;

    public override bool KeepsTones => false;

    public override string Fingerprint => " " + Type.Word;

    public override string Caveat =>
        $"The frequency response is that of the stages before the {Type.Title}, or of its own if it is alone.";

    private StageType Type => Squares ? Rms : Envelope;

    /// <summary>The cascades' sections stand in one list, so this says where the second begins.</summary>
    public override IEnumerable<(string Name, JsonNode? Value)> Fields(Site site) =>
        [("detector", new JsonObject { ["type"] = Type.Word, ["sectionsBefore"] = site.Chain.FirstCount })];

    public override BlockCode Code(Site site, Wiring wiring) => new RectifierCode(Squares);

    public override BlockModel Model(Site site, IdealChain chain) => new RectifierModel(Squares);

    public override void Check(Site site)
    {
        const double LeastGain = 0.5;
        if (site.Chain.Second(site.Chain.Sections).DcGain() < LeastGain)
        {
            throw new RefusalException(
                $"{Name} needs a low-pass to average with. Give that stage settle, or order and cutoff.", "type");
        }
    }

    /// <summary>A magnitude passes an error on as it is. A square turns e into at most 2·|y|·e + e².</summary>
    public override Reach Bound(Site site, Reach before, NumberFormat format)
    {
        double most = before.Range.Magnitude;
        ErrorBounds error = before.Rounded(1, format).Error;
        if (!Squares)
        {
            return new(new(0, most), error);
        }

        var squared = new ErrorBounds(
            2 * most * error.Coefficients, (2 * most * error.Arithmetic) + (error.Worst * error.Worst),
            most * error.RmsNoise);
        return new(new(0, most * most), squared);
    }

    /// <summary>
    /// A tone that starts at once. Two runs a quarter of a cycle apart give its size without the ripple of one.
    /// </summary>
    public override StepResponse Rise(Site site, IReadOnlyList<Section> sections, int atLeast)
    {
        (Section[] first, Section[] second) = (site.Chain.First(sections), site.Chain.Second(sections));
        double omega = ToneOmega(site), gain = first.Response(omega).Magnitude;
        ReferenceFilter cosine = new(first), sine = new(first), average = new(second);
        double[] rise = new double[StepResponse.LengthFor(sections, atLeast)];
        for (int n = 0; n < rise.Length; n++)
        {
            double size = double.Hypot(cosine.Step(Math.Cos(omega * n)), sine.Step(Math.Sin(omega * n))) / gain;
            rise[n] = Finished(average.Step(Squares ? size * size : size));
        }

        return new(rise, Finished(second.DcGain()));
    }

    public override IEnumerable<Exercise> Exercises(Site site, int longest)
    {
        const int Phases = 3600, FewestAveraged = 2000;
        SignalChain chain = site.Chain;
        (Interval span, double omega, Section[] first) = (chain.Calm, ToneOmega(site), chain.First(chain.Sections));
        double middle = span.At(0.5), amplitude = span.Width / 2;
        int settling = Math.Min(chain.Memory, longest);
        int averaged = Math.Max(settling, Math.Min(FewestAveraged, longest));
        double offset = middle * first.DcGain(), swing = amplitude * first.Response(omega).Magnitude;
        double mean =
            Enumerable.Range(0, Phases).Average(k => Rectified(offset + (swing * double.SinPi(2.0 * k / Phases))));
        double expected = Finished(mean * chain.Second(chain.Sections).DcGain());
        IEnumerable<Claim> Judge(FilterTrace found, FilterTrace ideal)
        {
            // The window keeps the ripple of a part of a cycle out of the mean.
            double Weight(int n) => 1 - double.CosPi(2.0 * n / averaged);
            double Size(FilterTrace trace) =>
                Finished(trace.Output[settling..].Select((y, n) => Rectified(y) * Weight(n)).Sum() / averaged);
            bool isShown = settling == chain.Memory && averaged * omega > 20 * Math.PI;

            // A median changes a tone's shape, and so its size. Whole counts change it by at most half of one.
            double wanted = chain.Spec.Delay > 0 ? Size(ideal) : expected;
            double percentOff = 100 * Math.Abs((Size(found) / wanted) - 1);
            yield return new($"the {Type.Title} of a tone", percentOff, 100 * Tolerance, "%") { IsCutShort = !isShown };
        }

        double[] tone =
            [.. Enumerable.Range(0, settling + averaged).Select(n => middle + (amplitude * Math.Sin(omega * n)))];
        yield return new("a tone in the passband", tone) { Level = middle, Judge = Judge };
        yield return new("a tone, and then none",
            [.. tone[..settling], .. Exercise.Steady(middle, 2 * settling)])
        { Level = middle };
    }

    public override Demonstration Demonstrate(Site site)
    {
        (Interval span, double omega) = (site.Chain.Plain, ToneOmega(site));
        int stay = Math.Clamp(2 * (site.Chain.Step(site.Chain.Sections).SettledAt(0.01) ?? 0), 100, 20_000);
        double[] sizes = [0.1, 0.4, 0.2];
        string hertz = Show(omega / (2 * Math.PI) * site.Chain.Words.SampleRateHz, 2);
        double Reading(int n) => span.At(0.5 + (sizes[n / stay] * Math.Sin(omega * n)));
        return new(
            $"A tone at {site.Chain.Words.Frequency(SpecValue.Number("", hertz))} that changes size",
            [.. Enumerable.Range(0, sizes.Length * stay).Select(Reading)]);
    }

    public override IEnumerable<(string Caption, string Value)> Facts(Site site)
    {
        string of = site.Chain.FirstCount == 0
            ? "the input"
            : "what the earlier stages pass, whose frequency response is the one shown";
        if (!Squares)
        {
            return [(Type.Title, $"the mean magnitude of {of}. For a sine that is 0.637 of its peak")];
        }

        return
        [
            (Type.Title, $"the root of the mean square of {of}. Times are for a tone that starts; "
                + "when one stops, 1% left of the mean square is 10% of the RMS"),
        ];
    }

    public override IEnumerable<string> Warnings(Site site)
    {
        Interval range = site.Chain.Spec.Range.Span;
        if (range.Low >= 0 && Math.Abs(site.Chain.First(site.Chain.Sections).DcGain()) > 0.5)
        {
            yield return $"The input is never negative, and its constant part counts in the {Type.Title}. "
                + "If the signal rides on a bias, as a current clamp's does, put a highpass stage first.";
        }
    }

    public override BlockWorking Explain(Site site) => Squares
        ? new(
            "The RMS",
            "The last stage averages the square of the signal u that reaches it, and the output is the root of that.",
            [@"y = \sqrt{\text{lowpass}(u^{2})}"],
            "A low-pass can undershoot, so the mean square stops at zero. The root is found by Newton's steps, r ← (r "
                + "+ m/r)/2, from the last output. Near zero an error ε in the mean square becomes √ε, which is what "
                + "the bound allows for.")
        : new("The envelope", "The last stage averages the magnitude of the signal u that reaches it.",
            [@"y = \text{lowpass}(|u|)"]);

    private static Rectifier? Read(BlockRequest request)
    {
        if (request.StageTypes.SkipLast(1).OfType<StageType>().FirstOrDefault() is { } early)
        {
            throw new RefusalException(
                $"A stage of type {early.Word} must be the last, and there can be only one.", "type");
        }

        return request.StageTypes[^1] is { } type ? new(type == Rms) : null;
    }

    /// <summary>The geometric middle of the widest band that the first cascade passes, in rad/sample.</summary>
    private static double ToneOmega(Site site)
    {
        const double WidestRatio = 16;
        Section[] first = site.Chain.First(site.Chain.Sections);
        Interval band = first is [] ? new(0, Math.PI) : first.HalfPowerBands().MaxBy(each => each.Width);
        return Detuning * Math.Sqrt(Math.Max(band.Low, band.High / WidestRatio) * band.High);
    }

    private double Rectified(double signal) => Squares ? signal * signal : Math.Abs(signal);

    private double Finished(double mean) => Squares ? Math.Sqrt(Math.Max(0, mean)) : mean;

    private sealed class RectifierModel(bool squares) : BlockModel
    {
        public override double Settle(double level) => Step(level);

        public override double Step(double signal) => squares ? signal * signal : Math.Abs(signal);
    }

    private sealed class RectifierCode(bool squares) : BlockCode
    {
        public override void Settle(Flow flow) => Step(flow);

        public override void Step(Flow flow)
        {
            Local size = flow.Variable("size");
            flow.Add(squares ? size.Becomes(size * size) : new If(size < size.Like(0), size.Becomes(-size)));
        }
    }
}

/// <summary>
/// The root of the mean square, by Newton's steps: CoreLibrary has no Math, and division gives the same bits
/// everywhere.
/// </summary>
internal sealed record Root : ChainBlock
{
    /// <summary>
    /// An RMS below this share of the input range is given as zero, which limits the steps after a silence.
    /// </summary>
    private const double Negligible = 1e-9;

    /// <summary>The steps end within this many roundings of the root.</summary>
    private const int Roundings = 4;

    public static BlockKind Kind { get; } = new(request => request.StageTypes[^1] == Rectifier.Rms ? new Root() : null);

    public override string Name => "type " + Rectifier.Rms.Word;

    /// <summary>Its bound is reached only where the RMS is zero.</summary>
    public override double ErrorAllowance => 16;

    public override BlockCode Code(Site site, Wiring wiring) => new RootCode(Least(site), wiring.SampleType);

    public override BlockModel Model(Site site, IdealChain chain) => new RootModel();

    /// <summary>|√a − √b| ≤ √|a − b|, which is reached at zero.</summary>
    public override Reach Bound(Site site, Reach before, NumberFormat format)
    {
        double most = Math.Sqrt(before.Range.High), scale = 1 / Math.Sqrt(before.Error.Worst);
        var error = new ErrorBounds(
            before.Error.Coefficients * scale, (before.Error.Arithmetic * scale) + Least(site),
            before.Error.RmsNoise / most);
        return new Reach(new(0, most), error).Rounded(Roundings, format);
    }

    // The square of the least must still be a normal float.
    private static double Least(Site site) => Math.Max(Negligible * site.Chain.Spec.Range.Span.Magnitude, 1e-18);

    private sealed class RootModel : BlockModel
    {
        public override double Settle(double level) => Step(level);

        public override double Step(double signal) => Math.Sqrt(Math.Max(0, signal));
    }

    private sealed class RootCode(double least, NumberType type) : BlockCode
    {
        /// <summary>The last root that was not zero, which is the first guess at the next.</summary>
        private readonly State _guess = new("guess", type);

        public override IEnumerable<State> States => [_guess];

        public override void Settle(Flow flow)
        {
            flow.Add(_guess.Becomes(least));
            Step(flow);
        }

        public override void Step(Flow flow)
        {
            Local square = flow.Variable("square"), root = flow.Let("root", square.Like(0));
            flow.Add(new If(square > square.Like(least * least), flow.Inner(Descend)));
            flow.Signal = root;
            void Descend(Flow inner)
            {
                Expression Improved(Expression guess) => (guess + (square / guess)) * square.Like(0.5);
                inner.Add(new Remark("One step from any guess lands above the root. The next ones fall to it, until "
                    + "rounding stops them."));
                inner.Add(root.Becomes(Improved(_guess)));
                Local next = inner.Let("next", Improved(root));
                inner.Add(new While(next < root, root.Becomes(next), next.Becomes(Improved(root))),
                    _guess.Becomes(root));
            }
        }
    }
}
