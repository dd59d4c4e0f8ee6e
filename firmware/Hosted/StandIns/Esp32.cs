using NanoIir.Firmware.Hosted;

namespace nanoFramework.Hardware.Esp32;

/// <summary>Device type, device number and pin role, a byte each.</summary>
internal enum DeviceFunction
{
    COM2_TX = 0x030200,
    COM2_RX = 0x030201,
    ADC1_CH6 = 0x050106,
}

internal static class Configuration
{
    private const int Serial = 3, FirstInputOnlyPin = 34;

    public static void SetPinFunction(int pin, DeviceFunction value)
    {
        bool isOutput = ((int)value & 1) == 0;
        SimulatedBoard.Current.Pins[(int)value] = (int)value >> 16 == Serial && !(isOutput && pin >= FirstInputOnlyPin)
            ? pin
            : throw new ArgumentException("This pin cannot have that function.", nameof(value));
    }
}

internal static class HighResTimer
{
    public static ulong GetCurrent()
    {
        SimulatedClock clock = SimulatedBoard.Current.Clock;
        clock.Steps(1);
        return (ulong)clock.Now;
    }
}
