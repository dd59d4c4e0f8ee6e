// The least of a board that the sampling loop needs: the next sample is always just due, and the ADC ends the run.
namespace System.Device.Adc
{
    internal sealed class AdcController
    {
        public AdcChannel OpenChannel(int channelNumber) => new AdcChannel();
    }

    internal sealed class AdcChannel
    {
        public int Left;

        public int ReadValue() => Left-- > 0 ? 1000 + (Left & 1023) : throw new InvalidOperationException();
    }
}

namespace nanoFramework.Hardware.Esp32
{
    internal static class HighResTimer
    {
        private static ulong _now;

        public static ulong GetCurrent() => _now += (ulong)(1e6 / NanoIir.Generated.SensorFilter.SampleRateHz);
    }
}

namespace System.IO.Ports
{
    internal sealed class SerialPort
    {
        public int BytesToRead => 0;

        public int Read(byte[] buffer, int offset, int count) => 0;

        public void Write(byte[] buffer, int offset, int count)
        {
        }
    }
}
