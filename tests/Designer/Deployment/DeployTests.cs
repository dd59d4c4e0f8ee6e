using System.Text;
using CsCheck;
using NanoIir.Core;
using NanoIir.Deployment.Boards;
using NanoIir.Deployment.Conversion;
using NanoIir.Deployment.Images;
using NanoIir.Deployment.Wire;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Serial;

namespace NanoIir.Tests;

public class DeployTests
{
    private static readonly PeAssembly Core = PeAssembly.Read(FirmwareSources.Bytes("mscorlib.pe"));

    private static readonly PeAssembly App = PeAssembly.Read(
        new Converter().Convert(
            new("App", Compiler.ForNanoFramework("App", [Projects.Hello], isProgram: true)), [StandIn.CoreLibrary]));

    internal static DeploymentImage Image { get; } = new([Core, App]);

    /// <summary>How many requests a deployment takes when nothing goes wrong.</summary>
    private static int Steps => Deployed(new()).Requests.Count;

    [Theory]
    [InlineData(921_600)]
    [InlineData(460_800)]
    [InlineData(115_200)]
    public void An_image_is_written_checked_and_started_at_the_boards_own_speed(int baudRate)
    {
        var board = new BenchBoard { OwnBaudRate = baudRate };
        Array.Fill<byte>(board.Debugger.Flash, 0x5A);
        List<double?> progress = [];

        (board.Deployer with { Observer = board.Observer with { Track = (_, work) => work(progress.Add) } }).Deploy(
            Image).Dispose();

        AssertHoldsImage(board);
        Assert.Equal($"Found SIMULATED_ESP32 with nanoFramework 1.17.0.0 on COM7, at {baudRate} baud.", board.Notes[0]);
        Assert.Matches(
            @"^Loading Deployment Assemblies\.\nResolving\.\nReady\.\n.*\n(2048,2047\.50\n)+$",
            board.Console.ToString());
        Assert.Equal(progress.Order(), progress);
        Assert.Equal((1.0, 0, 1), (progress[^1], board.Warnings.Count, board.Debugger.Erasures));
    }

    [Fact]
    public void A_request_has_the_protocols_bytes()
    {
        // The check value of CRC-32/POSIX, without its final inversion.
        Assert.Equal(~0x765E7680u, Crc.Of("123456789"u8));
        Assert.Equal(
            "4E46504B54563100F7E88ED1ECB46BAC000000000700000000200000080000000200010000000000",
            Convert.ToHexString(
                new Packet(WireCommand.Ping, 0x2000, Packet.Numbers(0x10002, 0)) { Sequence = 7 }.ToBytes()));
        Assert.Equal(
            "0 20 20008 C 20001 5 3 4 7 0 20001",
            string.Join(' ', Deployed(new()).Requests.Select(request => $"{(uint)request.Command:X}").Aggregate(
                new List<string>(), (runs, command) => runs.LastOrDefault() == command ? runs : [.. runs, command])));
    }

    [Fact]
    public void A_damaged_write_is_found_and_written_again()
    {
        var board = new BenchBoard();
        board.OnTheWayThere = bytes => board.Debugger.Erasures == 1 ? WithDamagedData(bytes) : bytes;

        AssertHoldsImage(Deployed(board));
        Assert.Equal(["Writing again, because what was written is damaged."], board.Warnings);
    }

    [Fact]
    public void A_board_that_always_damages_the_image_is_not_started()
    {
        var board = new BenchBoard { OnTheWayThere = WithDamagedData };

        Assert.Contains("did not take the image in 3 tries", Refusal(board).Message);
        Assert.DoesNotContain(board.Requests, request => request.Command == WireCommand.Restart);
    }

    [Fact]
    public void A_request_or_a_reply_may_be_lost_at_any_step()
    {
        foreach (int step in Enumerable.Range(1, Steps))
        {
            BenchBoard deaf = new(), mute = new();
            deaf.OnTheWayThere = bytes => deaf.Requests.Count == step ? [] : bytes;
            mute.OnTheWayBack = bytes => mute.Requests.Count == step ? bytes[..^3] : bytes;

            AssertHoldsImage(Deployed(deaf));
            AssertHoldsImage(Deployed(mute));
        }
    }

    [Fact]
    public void Silence_at_any_step_ends_in_one_true_message_within_a_minute()
    {
        foreach (int step in Enumerable.Range(1, Steps))
        {
            var board = new BenchBoard();
            board.IsSilent = () => board.Requests.Count >= step;

            RefusalException refusal = Refusal(board);

            Assert.Contains(step == 1
                ? "No nanoFramework answers on 'COM7'"
                : "The board on 'COM7' fell silent when", refusal.Message);
            Assert.Equal(step > 1, refusal.IsMiss);
            Assert.InRange(board.GetElapsedTime(0).TotalSeconds, 1, 60);
            AssertTellsWhatIsLeft(board, refusal);
        }
    }

    [Fact]
    public void A_cable_may_be_pulled_at_any_step()
    {
        foreach (int step in Enumerable.Range(1, Steps))
        {
            var board = new BenchBoard();
            board.OnTheWayThere = bytes => board.Requests.Count == step ? throw new IOException() : bytes;

            RefusalException refusal = Refusal(board);

            Assert.StartsWith("The board on 'COM7' was lost: its port has gone. Check the cable.", refusal.Message);
            AssertTellsWhatIsLeft(board, refusal);
        }
    }

    [Fact]
    public void One_damaged_reply_is_survived_wherever_it_falls() => Seeded.Check(
        Gen.Select(Gen.Int[1, 12], Gen.Int[0, 2000], Gen.Byte[1, 255]), 150, damage =>
        {
            var board = new BenchBoard { Chatter = "" };
            board.OnTheWayBack = bytes =>
            {
                bytes[damage.Item2 % bytes.Length] ^= board.Requests.Count == damage.Item1 ? damage.Item3 : default;
                return bytes;
            };

            AssertHoldsImage(Deployed(board));
        });

    [Fact]
    public void Foreign_replies_are_refused_cleanly()
    {
        int refused = 0;
        Seeded.Check(Gen.Select(
            Gen.OneOfConst(Enum.GetValues<WireCommand>()), Gen.Byte.Array[0, 400], Gen.Bool), 150, foreign =>
        {
            (WireCommand command, byte[] payload, bool isPacket) = foreign;
            var board = new BenchBoard();
            board.OnTheWayBack = bytes => board.Requests[^1].Command != command ? bytes
                : isPacket ? new Packet(
                    command, Packet.Reply, payload)
                { Answers = board.Requests[^1].Sequence }.ToBytes()
                : payload;
            try
            {
                Assert.Equal(Image.Bytes, Deployed(board).Debugger.Flash[..Image.Bytes.Length]);
            }
            catch (RefusalException)
            {
                refused++;
            }
        });

        Assert.InRange(refused, 50, 140);
    }

    [Fact]
    public void Another_firmwares_checksum_is_refused_before_anything_is_touched()
    {
        var board = new BenchBoard(SimulatedFirmware.Next);

        string message = Refusal(board).Message;

        Assert.All(
            ["nanoFramework 2.0.0.0", "mscorlib 1.17.11.0", "0x1549C856", "0x2D5CA905", "--flash --fwversion 1.17.0.N",
                "Nothing was erased"],
            words => Assert.Contains(words, message));
        AssertUntouched(board);
    }

    [Fact]
    public void A_mismatch_is_found_however_far_down_the_boards_list_it_is()
    {
        NativeAssembly[] others =
            [.. Enumerable.Range(0, 30).Select(n => new NativeAssembly($"Other{n}", 1, new(1, 0, 0, 0)))];
        var board = new BenchBoard(
            SimulatedFirmware.Stable with { Natives = [.. others, new("mscorlib", 2, new(1, 0, 0, 0))] });

        Assert.Contains("0x00000002", Refusal(board).Message);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(-4, false)]
    public void An_image_must_fit_the_boards_area(int spare, bool fits)
    {
        var board = new BenchBoard(SimulatedFirmware.Stable with { Area = new(0x1B0000, Image.Bytes.Length + spare) });

        if (fits)
        {
            AssertHoldsImage(Deployed(board));
        }
        else
        {
            Assert.Contains(
                $"the board has room for {Wording.Counted(Image.Bytes.Length - 4, "byte")}", Refusal(board).Message);
            AssertUntouched(board);
        }
    }

    [Fact]
    public void An_image_that_cannot_start_never_reaches_a_board()
    {
        var board = new BenchBoard();

        Assert.Contains("no Main", Assert.Throws<RefusalException>(() => board.Deployer.Deploy(new([Core]))).Message);
        Assert.Contains(
            "lacks mscorlib 1.17", Assert.Throws<RefusalException>(() => board.Deployer.Deploy(new([App]))).Message);
        Assert.Empty(board.Requests);
    }

    [Fact]
    public void A_program_that_the_board_will_not_load_fails_in_the_boards_words()
    {
        var board = new BenchBoard(SimulatedFirmware.Stable with { Natives = [new("App", 5, new(1, 0, 0, 0))] });

        Assert.Contains("It says: Invalid native checksum: App 0x00000000!=0x00000005.", Refusal(board).Message);
    }

    [Theory]
    [InlineData("    ++++ Exception System.Exception - 0x00000000 (1) ++++\r\nDone.\r\n", false)]
    [InlineData(
        "    ++++ P::Main [IP: 000a] ++++\r\n Uncaught exception \r\nDone.\r\nWaiting for debug commands...\r\n", true)]
    public void A_program_that_ends_has_failed_only_if_it_threw(string lastWords, bool hasFailed)
    {
        var board = new BenchBoard();
        using RunningBoard running = board.Deployer.Deploy(Image);
        board.Chatter = "";
        board.Debugger.Print(Encoding.ASCII.GetBytes(lastWords));
        Array.ForEach(new Packet(WireCommand.ProgramEnded, 1, []).ToBytes(), board.Debugger.Sent.Enqueue);

        Exception failure = Record.Exception(() => running.Watch(null));

        Assert.Contains(
            hasFailed ? "with an exception" : "The program has ended.", failure?.Message ?? board.Notes[^1]);
    }

    [Fact]
    public void The_boot_log_loses_its_tables_of_sizes_and_a_program_nothing()
    {
        string shown = "";
        var log = new BootLog(text => shown += text);
        const string Size = "   TypeDef        =      104 bytes (      13 elements)\n";

        foreach (char[] part
            in $"   Assembly: App (1.0.0.0)\n\n{Size}Ready.\n\n{Size}Error: 0000002a\nprompt>".Chunk(7))
        {
            log.Add(new(part));
        }

        Assert.Equal(
            ($"   Assembly: App (1.0.0.0)\nReady.\n\n{Size}Error: 0000002a\nprompt>", null), (shown, log.Fault));
    }

    [Fact]
    public void The_simulated_board_crashes_if_it_is_erased_as_soon_as_it_agrees_to_stop()
    {
        var board = new BenchBoard();
        var debugger = new DebuggerClient(board.Search.Connect("", default));

        debugger.Stop();

        Assert.Contains(
            "fell silent when erasing", Assert.Throws<RefusalException>(() => debugger.Erase(0x1E0000, 4)).Message);
    }

    [Fact]
    public void The_simulated_board_sends_no_crcs_and_guards_its_firmware()
    {
        BoardLink link = new BenchBoard().Search.Connect("", default);

        Packet reply = link.Exchange(WireCommand.Write, Packet.Numbers(0x1B0000, 4, 0), TimeSpan.FromSeconds(1));

        Assert.Equal((false, 0x10u), (reply.HasCrcs, Packet.NumberAt(reply.Payload, 0)));
    }

    internal static void AssertHoldsImage(BenchBoard board)
    {
        Assert.True(board.Debugger.Flash.AsSpan().StartsWith(Image.Bytes));
        Assert.False(board.Debugger.Flash.AsSpan(Image.Bytes.Length).ContainsAnyExcept(byte.MaxValue));
        Assert.True(board.Debugger.IsAppRunning);
    }

    private static void AssertUntouched(BenchBoard board) =>
        Assert.Equal((0, true), (board.Debugger.Erasures, board.Debugger.IsAppRunning));

    private static void AssertTellsWhatIsLeft(BenchBoard board, RefusalException refusal)
    {
        bool Asked(WireCommand command) => board.Requests.Any(request => request.Command == command);
        string left = Asked(WireCommand.Erase) ? "no whole program, so deploy again." : "Nothing was erased.";
        Assert.EndsWith(Asked(WireCommand.Restart) ? "starts at its next reset." : left, refusal.Message);
    }

    private static byte[] WithDamagedData(byte[] bytes) =>
        bytes.Length < 1000 ? bytes : [.. bytes[..^1], (byte)~bytes[^1]];

    private static BenchBoard Deployed(BenchBoard board)
    {
        board.Deployer.Deploy(Image).Dispose();
        return board;
    }

    private static RefusalException Refusal(BenchBoard board)
    {
        RefusalException refusal = Assert.Throws<RefusalException>(() => board.Deployer.Deploy(Image));
        Assert.False(board.IsOpen);
        return refusal;
    }
}
