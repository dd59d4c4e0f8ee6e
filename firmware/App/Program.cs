#nullable enable
using System;
using System.Device.Adc;
using System.IO.Ports;
using nanoFramework.Hardware.Esp32;

namespace NanoIir.Firmware.App
{
    /// <summary>Checks the filter, then samples for ever.</summary>
    public static class Program
    {
        public static void Main()
        {
            Profile board = Settings.Board;

            // ADC pins are fixed, and SetPinFunction refuses them.
            AdcChannel adc = new AdcController().OpenChannel(board.AdcChannel);
            var state = new BoardState();
            BootCheck.Run(adc, state);

            var sampler = new Sampler(adc, state, new HostLink(OpenPort(board), state));
            while (true)
            {
                sampler.Run();
            }
        }

        /// <summary>The adapter's port, or null: a wrong pin must not stop the sampling.</summary>
        private static SerialPort? OpenPort(Profile board)
        {
            try
            {
                Configuration.SetPinFunction(board.TxPin, DeviceFunction.COM2_TX);
                Configuration.SetPinFunction(board.RxPin, DeviceFunction.COM2_RX);
                var port = new SerialPort("COM2", Settings.BaudRate);
                port.ReadBufferSize = 1024;

                // Received bytes would otherwise post events, which make garbage.
                port.ReceivedBytesThreshold = int.MaxValue;
                port.Open();
                return port;
            }
            catch (Exception)
            {
                Console.WriteLine("# warning: COM2 would not open, so no host can connect. Check the pins in Settings.cs.");
                return null;
            }
        }
    }
}
