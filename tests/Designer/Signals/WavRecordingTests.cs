using NanoIir.Core;
using NanoIir.Signals.Recordings;

namespace NanoIir.Tests;

public class WavRecordingTests
{
    /// <summary>A file at 8000 Hz, with a chunk of odd length before its data.</summary>
    public static byte[] Wav(short format, short bits, short channels, byte[] data) =>
    [
        .. "RIFF"u8, .. BitConverter.GetBytes(48 + data.Length), .. "WAVEfmt "u8, 16, 0, 0, 0,
        .. BitConverter.GetBytes(format), .. BitConverter.GetBytes(channels),
        .. BitConverter.GetBytes(8000), .. BitConverter.GetBytes(1000 * channels * bits),
        .. BitConverter.GetBytes((short)(channels * bits / 8)), .. BitConverter.GetBytes(bits),
        .. "LIST"u8, 3, 0, 0, 0, 1, 2, 3, 0, .. "data"u8, .. BitConverter.GetBytes(data.Length), .. data,
    ];

    [Theory]
    [InlineData(1, 8, "00FF0080", 255, 128)]
    [InlineData(1, 16, "0000FEFF0000FF7F", -2, 32767)]
    [InlineData(1, 24, "000000000080000000010200", -8388608, 513)]
    [InlineData(1, 32, "00000000FFFFFFFF0000000000000040", -1, 1073741824)]
    [InlineData(3, 32, "000000000000C0BF000000000000803E", -1.5, 0.25)]
    [InlineData(7, 8, "00FF0000", 0, -32124)]
    public void The_second_channel_is_read_as_it_is_stored(short format, short bits, string data, double first, double second)
    {
        using var recording = Recording.Open(
            new MemoryStream(Wav(format, bits, 2, Convert.FromHexString(data))), "the file", new() { Column = "2" });

        Assert.Equal([first, second], recording.ReadAll());
        Assert.Equal(8000, recording.SampleRateHz);
    }

    [Fact]
    public void A_compressed_file_is_refused_by_name() =>
        Assert.Contains(
            "Adpcm",
            Assert.Throws<RefusalException>(() => Recording.Open(new MemoryStream(Wav(2, 4, 2, new byte[8])), "the file", new())).Message);

    [Fact]
    public void A_file_that_is_cut_short_gives_what_it_has_and_says_so()
    {
        using var recording = Recording.Open(new MemoryStream(Wav(1, 8, 1, [5, 6, 7, 8, 9])[..^3]), "the file", new());

        Assert.Equal([5, 6], recording.ReadAll());
        Assert.Contains("promises 3 more samples", recording.Findings.Single());
    }
}
