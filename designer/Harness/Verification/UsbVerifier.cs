using System.Text;
using NanoIir.Core.Designs;
using NanoIir.Firmware.Link;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Targets;

namespace NanoIir.Harness.Verification;

/// <summary>
/// Judges a board through its own USB socket. The board ran each <see cref="TestSignal"/> at boot, and repeats a digest of
/// its outputs. Where that equals the one worked out here, the board's outputs are known here, and so is their error.
/// </summary>
internal sealed class UsbVerifier(FilterDesign design)
{
    public const string Prefix = BoardWait.Usb;

    private const string IsHeard = "the board is heard on the port";

    /// <summary>A report keeps so many characters from the end of the console.</summary>
    private const int LongestConsole = 1 << 16;

    /// <summary>What judges the running board too; null for nothing.</summary>
    public LiveWatch? Watch { get; init; }

    public static bool Handles(TargetOptions options) => BoardWait.PortOf(options.Name, Prefix) is not null;

    public static void RefuseLoad(TargetOptions options)
    {
        if (options.Load && Handles(options))
        {
            throw new RefusalException(
                "A design cannot be loaded through the board's own USB socket, which carries nothing to the board. "
                + "Deploy the design, or use an adapter and --target serial:PORT.");
        }
    }

    public VerificationReport Run(TargetOptions options, BoardWait wait)
    {
        RefuseLoad(options);
        var checks = new TimedChecks();
        var console = new StringBuilder();
        void Keep(string text) => console.Append(text).Remove(0, Math.Max(0, console.Length - LongestConsole));
        PortLine line = wait.Open(options.Name[Prefix.Length..], options.BaudRate);
        UsbBoard board;
        try
        {
            board = new(line, wait, Keep);
        }
        catch (RefusalException unheard)
        {
            checks.Add(Check.Fault(IsHeard, unheard.Message) with { IsError = true });
            return new(options.Name, $"port {line.Name}", design.Fingerprint, checks.All, 0, 0)
            {
                Console = $"{console}",
            };
        }

        using (board)
        {
            return Run(board, checks) with { Console = $"{console}" };
        }
    }

    public VerificationReport Run(UsbBoard board) => Run(board, new());

    private VerificationReport Run(UsbBoard board, TimedChecks checks)
    {
        checks.Add(Check.Fault(IsHeard, null));
        checks.Add(Check.Fault("the fingerprint is the design's", OtherFilter(board.Identity)));
        double largest = 0;
        long samples = 0;
        if (checks.All[^1].Passed)
        {
            checks.Add(DesignChecks.OfBoardIdentity(design, board.Identity.Chain));
            checks.AddRange(DesignChecks.OfCoefficients(
                design, runsEarlierCode: board.Identity is { Chain: null, RunsTrial: false }));
            checks.Add(Check.Fault("the board's self-test passed", board.Identity.SelfTestPassed ? null : board.Identity.Warnings.First()));
            IReadOnlyDictionary<int, TestResult> results = board.AwaitResults();
            for (int number = 0; number < TestSignal.Count; number++)
            {
                (Check same, Check? error) = Judge(new(number, BoardIdentity.Describe(design)), results.GetValueOrDefault(number));
                checks.AddRange(error is null ? [same] : [same, error]);
                largest = Math.Max(largest, error?.Value ?? 0);
                samples += same.Failed ? 0 : TestSignal.Length;
            }

            checks.AddRange(Watch?.Run(board) ?? []);
        }

        return new(Prefix + board.LineName, board.Description(), design.Fingerprint, checks.All, samples,
            largest / design.Error.Worst);
    }

    private string? OtherFilter(BoardIdentity board)
    {
        if (!board.NamesFilter)
        {
            return "The program on the board records, but runs no test signals. Deploy a project "
                + "that nanoiir init writes.";
        }

        return board.Filter.Fingerprint == design.Fingerprint
            ? null
            : $"The fingerprint is {board.Filter.Fingerprint}, and the design's is {design.Fingerprint}. "
                + "The board runs another filter. Deploy this design to it.";
    }

    /// <summary>Whether the board's outputs are the expected ones, and if so their error against the unrounded design.</summary>
    private (Check Same, Check? Error) Judge(TestSignal signal, TestResult? result)
    {
        string name = signal.Name + ", bit for bit";
        (Check, Check?) Fault(string detail) => (Check.Fault(name, detail), null);
        if (result is null)
        {
            return Fault($"The board sent no result for the signal '{signal.Name}'. Check the cable, and reset the board.");
        }

        double[] input = [.. Enumerable.Range(0, TestSignal.Length).Select(_ => signal.Next())];
        Stimulus[] stimulus = [Stimulus.Of(input, signal.StartsAtZero ? Start.Zero : Start.Steady, signal.Level)];
        using FilterTarget exact = Verifier.Exact(design), unrounded = new ReferenceTarget(design);
        double[] expected = exact.Run(stimulus).Single();
        if (expected.Aggregate(Frame.Seed, TestSignal.Digest) != result.Digest)
        {
            string ending = result.LastOutput == expected[^1]
                ? ", though its last sample is right."
                : $": it ends at {Exact(result.LastOutput)}, and should end at {Exact(expected[^1])}.";
            return Fault($"The board's output is wrong for the signal '{signal.Name}'{ending}");
        }

        // These signals span the input range. Where that takes a block across a threshold, the bound does not hold.
        if (design.Chain.HasThreshold)
        {
            return (Check.Fault(name, null), null);
        }

        double error = expected.Zip(unrounded.Run(stimulus).Single(), (output, reference) => Math.Abs(output - reference)).Max();
        return (Check.Fault(name, null), new(signal.Name, error, design.Error.Worst, design.Spec.InputUnit));
    }
}
