using NanoIir.Core;
using NanoIir.Core.Designs;
using NanoIir.Harness.Serial;
using NanoIir.Harness.Targets;
using NanoIir.Harness.Verification;

namespace NanoIir.Tests;

/// <summary>
/// The host against the real firmware on the simulated board. These wait on timeouts, so they run with nothing beside them.
/// </summary>
[Collection(nameof(RealTime))]
public class SerialTests
{
    private const string Options = "--fs 500 --pass 30 --stop 70 --ripple 1 --atten 30";

    private static readonly FilterDesign Design = Given.Design(Options);

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    [InlineData("fixed32")]
    [InlineData("fixed64")]
    public void The_suite_passes_bit_for_bit_on_a_clean_line(string format)
    {
        FilterDesign design = Given.Design($"{Options} --format {format} --name Other --namespace My.Own");

        VerificationReport report = Verify(design, new(Board(design)));

        Assert.Empty(report.Faults);
        Assert.Equal(0, report.Checks.Single(check => check.Name.StartsWith("bit for bit", StringComparison.Ordinal)).Value);
        Assert.StartsWith("the simulated board", report.Description);
    }

    [Fact]
    public void The_suite_passes_with_one_byte_in_5000_spoilt()
    {
        var line = new FaultyLine(Board(Design), 5000);
        var board = new BoardConnection(line);

        Assert.Empty(Verify(Design, board).Faults);
        Assert.True(line.Faults >= 10 && board.Retries >= 5, $"{line.Faults} faults and {board.Retries} retries");
    }

    [Fact]
    public void Another_filter_on_the_board_fails_at_once()
    {
        VerificationReport report = Verify(Given.Design(Options + " --atten 40"), new(Board(Design)));

        Assert.Equal((false, 0), (report.Passed, report.Samples));
        Assert.Contains("--load", report.Faults.Single());
    }

    [Theory]
    [InlineData("--fs 200 --type bandstop --family elliptic --order 9 --cutoff 40,60 --ripple 1 --atten "
        + "60 --format fixed64 --input-range -32768:32767")]
    [InlineData("--fs 500 --method impulse --order 4 --cutoff 40 --format double")]
    public void A_loaded_design_passes_and_can_be_taken_off_again(string options)
    {
        FilterDesign trial = Given.Design(options);
        var board = new BoardConnection(Board(Design));
        using var target = new SerialTarget(board, trial);

        Assert.Empty(new Verifier(trial) { Length = 200 }.Run(target).Faults);
        Assert.True(board.Identity.RunsTrial);
        board.Load(null);
        Assert.Equal((Design.Fingerprint, false), (board.Identity.Filter.Fingerprint, board.Identity.RunsTrial));
    }

    [Fact]
    public void A_line_that_dies_midway_fails_the_suite() =>
        Assert.Contains("was lost", Verify(Design, new(new FaultyLine(Board(Design), int.MaxValue) { DiesAfter = 5000 })).Faults.Single());

    [Fact]
    public void A_dead_line_is_refused() =>
        Assert.Contains("No board answers", Assert.Throws<RefusalException>(() =>
            new BoardConnection(new FaultyLine(Board(Design), int.MaxValue) { DiesAfter = 0 })).Message);

    [Fact]
    public void A_capture_reports_the_gaps_that_a_bad_line_makes_and_keeps_time()
    {
        using var board = new BoardConnection(new FaultyLine(new SimulatedLine(Design, time => 500 * time), 1000));
        using var csv = new StringWriter();

        CaptureResult result = Capture.Run(board, csv, 1000, null, default);

        (double[] times, double[] raw) = (Outcome.Column(csv.ToString(), "time_s"), Outcome.Column(csv.ToString(), "raw"));
        Assert.Equal((1000, times.Length, null), (result.Samples + result.Absent, (int)result.Samples, result.Failure));
        Assert.NotEmpty(result.Gaps);
        Assert.All(times.Zip(raw), row => Assert.Equal(raw[0] + (500 * row.First), row.Second, 1.0));
    }

    private static SimulatedLine Board(FilterDesign design) => new(design, _ => 2048);

    private static VerificationReport Verify(FilterDesign design, BoardConnection board)
    {
        using var target = new SerialTarget(board);
        return new Verifier(design).Run(target);
    }
}
