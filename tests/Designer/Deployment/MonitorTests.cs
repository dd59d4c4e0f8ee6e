using System.Text;
using NanoIir.Deployment.Boards;
using NanoIir.Deployment.Wire;
using NanoIir.Harness.Serial;

namespace NanoIir.Tests;

public class MonitorTests
{
    [Fact]
    public void Plain_text_and_packets_are_shown_alike_and_nothing_is_sent()
    {
        var board = new BenchBoard { Chatter = "" };
        byte[] warm = Encoding.UTF8.GetBytes("21 °C\r\n");
        byte[] sent =
        [
            .. "NFDBGV1\0"u8, .. new byte[24], .. "\e[0;32mI (27) boot\e[0m\r\nNFP\a is no marker\r\n"u8,
            .. new Packet(WireCommand.Text, 1, warm[..4]).ToBytes(),
            .. new Packet(WireCommand.Target, 2, [65, 66]).ToBytes(),
            .. new Packet(WireCommand.Text, 1, warm[4..]) { HasCrcs = false }.ToBytes(), .. "it ends in N"u8,
        ];
        Array.ForEach(sent, board.Debugger.Sent.Enqueue);

        BoardMonitor.Watch(board.Search, TimeSpan.FromSeconds(2), board.Observer);

        Assert.Equal("I (27) boot\nNFP is no marker\n21 °C\nit ends in N", board.Console.ToString());
        Assert.Equal((0, 2), (board.Requests.Count, board.GetElapsedTime(0).TotalSeconds));
    }

    [Fact]
    public void The_speed_is_found_by_listening()
    {
        var board = new BenchBoard { OwnBaudRate = 115_200 };

        BoardMonitor.Watch(board.Search, TimeSpan.FromSeconds(3), board.Observer);

        Assert.EndsWith(string.Concat(Enumerable.Repeat("2048,2047.50\n", 40)), board.Console.ToString());
    }

    [Fact]
    public void A_named_speed_that_is_wrong_is_warned_of_once()
    {
        var board = new BenchBoard { OwnBaudRate = 115_200 };

        BoardMonitor.Watch(board.Search with { BaudRate = 9600 }, TimeSpan.FromSeconds(3), board.Observer);

        Assert.StartsWith("What comes is no text at 9600 baud", Assert.Single(board.Warnings));
    }

    [Fact]
    public void Only_true_frames_are_hidden_from_a_reader()
    {
        using var app =
            new SimulatedLine(Given.Design("--fs 200 --order 2 --cutoff 20"), new() { Usb = true }, (_, _) => 2048);
        var printed = new StringBuilder();
        for (byte[] bytes = new byte[256]; printed.ToString().Split('\n').Count(line => line.StartsWith('@')) < 3;)
        {
            printed.Append(
                Encoding.ASCII.GetString(bytes, 0, app.Read(bytes, 0, bytes.Length, TimeSpan.FromSeconds(1))));
        }

        string frame = printed.ToString().Split("\r\n").First(line => line.StartsWith('@')), shown = "";
        int notes = 0;
        var frames = new ConsoleFrames(text => shown += text, () => notes++);

        $"before\n{frame}\n@pressure\nme@place.org\n{frame}\nafter".Chunk(5).ToList().ForEach(
            part => frames.Add(new(part)));

        Assert.Equal(("before\n@pressure\nme@place.org\nafter", 1), (shown, notes));
    }
}
