using NanoIir.Firmware.Hosted;

namespace System.Device.Adc;

internal sealed class AdcController
{
    private readonly SimulatedBoard _board = SimulatedBoard.Current;

    public AdcChannel OpenChannel(int channelNumber) => _board.Chip.CanRead(channelNumber)
        ? new(_board, channelNumber)
        : throw new ArgumentException("No such channel.", nameof(channelNumber));
}

internal sealed class AdcChannel(SimulatedBoard board, int number)
{
    public int ReadValue()
    {
        double counts = board.SignalNow(number);
        board.Scheduler.Steps(2);
        return double.IsNaN(counts)
            ? throw new InvalidOperationException("The signal has no reading here.")
            : (int)Math.Clamp(Math.Round(counts), 0, 4095);
    }
}
