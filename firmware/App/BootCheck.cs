#nullable enable
using System;
using NanoIir.Firmware.Sampling;
using Filter = NanoIir.Generated.SensorFilter;

namespace NanoIir.Firmware.App
{
    /// <summary>Checks the filter against the designer's reference vector, opens the source, and prints what it found.</summary>
    internal sealed class BootCheck
    {
        public BootCheck()
        {
            SelfTestPassed = GivesReferenceOutputs();
            Summary = "# NanoIir filter " + Filter.Fingerprint + ", " + Filter.Format + ", self-test "
                + (SelfTestPassed ? "passed" : "FAILED");
            Console.WriteLine(Summary);

            // This comes before any pin is touched, since another chip's pins can crash the board.
            Profile board = Settings.Board;
            Console.WriteLine("# profile " + board.ToString() + ": ADC channel " + board.AdcChannel.ToString() + (Setup.Usb
                ? ", samples on USB"
                : ", COM2 TX on GPIO" + board.TxPin.ToString() + ", RX on GPIO" + board.RxPin.ToString()));
        }

        public bool SelfTestPassed { get; }

        /// <summary>What someone who opens the port late must still be told.</summary>
        public string Summary { get; private set; }

        /// <summary>Runs the reference signals through the filter, for a host to judge.</summary>
        public static void RunTestSignals(BoardState state, UsbRecorder usb) =>
            usb.RepeatTestResults(state.Info.Filter, signal =>
            {
                Channel channel = state.NewChannel();
                if (!signal.StartsAtZero)
                {
                    channel.Reset(signal.Level);
                }

                return channel.Process;
            });

        /// <summary>The source of Setup.cs. If that will not open, one whose reads all fail, so that the board lives to say why.</summary>
        public Source OpenSource()
        {
            try
            {
                return Setup.OpenSource();
            }
            catch (Exception failure)
            {
                string error = "# error: the sensor would not open. " + failure.Message + " Check Settings.cs and Setup.cs.";
                Console.WriteLine(error);
                Summary += "\r\n" + error;
                return new Source(() => double.NaN);
            }
        }

        private static bool GivesReferenceOutputs()
        {
            var filter = new Filter();
            var inputs = Filter.ReferenceInput();
            var expected = Filter.ReferenceOutput();
            filter.Reset(inputs[0]);
            for (int i = 0; i < inputs.Length; i++)
            {
                for (int held = 1; held < Filter.ReferenceHold; held++)
                {
                    filter.Process(inputs[i]);
                }

                if (filter.Process(inputs[i]) != expected[i])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
