using NanoIir.Firmware.Hosted;

namespace System.Device.Adc;

internal sealed class AdcController
{
    private const int ChannelCount = 20;

    private readonly SimulatedBoard _board = SimulatedBoard.Current;

    public AdcChannel OpenChannel(int channelNumber) => channelNumber is >= 0 and < ChannelCount
        ? new(_board, channelNumber)
        : throw new ArgumentException("No such channel.", nameof(channelNumber));
}

internal sealed class AdcChannel(SimulatedBoard board, int number)
{
    private const int UnreadableChannel = 9;

    public int ReadValue()
    {
        double counts = number != UnreadableChannel
            ? board.Signal(board.Clock.Now / 1e6)
            : throw new ArgumentException("This channel cannot be read.");
        board.Clock.Steps(2);
        return (int)Math.Clamp(Math.Round(counts), 0, 4095);
    }
}
