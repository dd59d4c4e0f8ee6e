#nullable enable
using System;

namespace NanoIir.Firmware.App
{
    /// <summary>
    /// Prints "raw,filtered" lines on the USB console for a serial plotter, unless a host is streaming. Formatting a
    /// number would allocate, so the digits come from strings that are made once.
    /// </summary>
    internal sealed class ConsolePlot
    {
        private const int LinesPerSecond = 50;

        private readonly string[] _plain = new string[100], _padded = new string[100];
        private readonly BoardState _state;

        // The interpreter allocates a string each time it meets a literal.
        private readonly string _comma = ",", _commaMinus = ",-", _point = ".", _nothing = "";
        private readonly string _late = "# late ", _missed = " missed ", _clipped = " clipped ";
        private long _reported;
        private int _untilReport;

        public ConsolePlot(BoardState state)
        {
            _state = state;
            for (int i = 0; i < 100; i++)
            {
                _plain[i] = i.ToString();
                _padded[i] = i < 10 ? "0" + _plain[i] : _plain[i];
            }
        }

        /// <summary>The samples for each line.</summary>
        public static int Decimation(double sampleRateHz) =>
            Settings.OutputDecimation > 0 ? Settings.OutputDecimation
                : sampleRateHz > 1e9 ? 1000000
                : 1 + (int)((sampleRateHz - 0.001) / LinesPerSecond);

        public void Print(int raw, double filtered)
        {
            if (_state.Streaming)
            {
                return;
            }

            bool prints = Settings.OutputDecimation >= 0;
            if (prints)
            {
                long hundredths = (long)((filtered < 0 ? -filtered : filtered) * 100 + 0.5);
                Write(raw);
                Console.Write(filtered < 0 && hundredths > 0 ? _commaMinus : _comma);
                Write(hundredths / 100);
                Console.Write(_point);
                Console.WriteLine(_padded[(int)(hundredths % 100)]);
            }

            long faults = _state.Late + _state.Missed + _state.Clipped;
            _untilReport -= _untilReport > 0 ? 1 : 0;
            if (_untilReport == 0 && faults != _reported)
            {
                _reported = faults;
                _untilReport = LinesPerSecond;
                Console.Write(_late);
                Write(_state.Late);
                Console.Write(_missed);
                Write(_state.Missed);
                Console.Write(_clipped);
                Write(_state.Clipped);
                Console.WriteLine(_nothing);
            }
        }

        private void Write(long value)
        {
            if (value >= 100)
            {
                Write(value / 100);
            }

            Console.Write((value >= 100 ? _padded : _plain)[(int)(value % 100)]);
        }
    }
}
