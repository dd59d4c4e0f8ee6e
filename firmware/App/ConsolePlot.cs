#nullable enable
using System;
using NanoIir.Firmware.Sampling;

namespace NanoIir.Firmware.App
{
    /// <summary>
    /// Prints "raw,filtered" lines on the USB console for a serial plotter, and now and then the counters and what the boot
    /// check found. Formatting a number would allocate, so the digits come from strings that are made once.
    /// </summary>
    internal sealed class ConsolePlot
    {
        private const int LinesPerSecond = 50, SecondsBetweenSummaries = 5;

        /// <summary>A larger value would not fit a long with its decimals.</summary>
        private const double Largest = 1e14;

        private readonly string[] _plain = new string[100], _padded = new string[100];
        private readonly string _summary;
        private readonly int _channels;
        private readonly bool _printsSamples;

        // The interpreter allocates a string each time it meets a literal.
        private readonly string _comma = ",", _minus = "-", _point = ".", _nothing = "";
        private readonly string _late = "# late ", _missed = " missed ", _clipped = " clipped ";
        private readonly string _failed = " failed ", _restarts = " restarts ";

        private Sampler? _sampler;
        private bool _isInCounts = true;
        private int _decimation;

        // Each of these is a number of periods.
        private long _second, _nextLine, _nextCounters, _nextSummary;
        private long _faultsPrinted;

        public ConsolePlot(string summary, int channels, bool printsSamples)
        {
            _summary = summary;
            _channels = channels;
            _printsSamples = printsSamples;
            for (int i = 0; i < 100; i++)
            {
                _plain[i] = i.ToString();
                _padded[i] = i < 10 ? "0" + _plain[i] : _plain[i];
            }
        }

        public double LinesPerSample(double sampleRateHz) => _printsSamples ? 1.0 / Decimation(sampleRateHz) : 0;

        /// <summary>Prints a comment that takes as long as a line of samples.</summary>
        public void PrintExample()
        {
            if (_printsSamples)
            {
                Console.Write("# timing a line: ");
                for (int i = 0; i < _channels; i++)
                {
                    WriteChannel(i, 2048, 2048);
                }

                Console.WriteLine(_nothing);
            }
        }

        public void PrintHeading()
        {
            string heading = "";
            for (int i = 1; i <= _channels; i++)
            {
                string suffix = _channels == 1 ? "" : "_" + i.ToString();
                heading += (i == 1 ? "raw" : ",raw") + suffix + ",filtered" + suffix;
            }

            Console.WriteLine(heading);
        }

        /// <summary>Takes its values from this sampler from now on. Readings that are not counts get more decimals.</summary>
        public void Follow(Sampler sampler, bool isInCounts)
        {
            _sampler = sampler;
            _isInCounts = isInCounts;
            _nextLine = _decimation = Decimation(sampler.SampleRateHz);
            _second = 1 + (long)sampler.SampleRateHz;
            _nextCounters = 0;
            _nextSummary = SecondsBetweenSummaries * _second;
        }

        /// <summary>Prints at most one line; true if it did.</summary>
        public bool PrintWhatIsDue()
        {
            Sampler sampler = _sampler!;
            long now = sampler.Periods;
            if (now >= _nextLine && _printsSamples && sampler.Failure == null && sampler.HasValue)
            {
                _nextLine = now + _decimation;
                for (int i = 0; i < _channels; i++)
                {
                    WriteChannel(i, sampler.LatestRaw(i), sampler.LatestFiltered(i));
                }

                Console.WriteLine(_nothing);
                return true;
            }

            // Other lines wait a period, so that two never share one.
            if (now == _nextLine - _decimation && _decimation > 1)
            {
                return false;
            }

            if (now >= _nextSummary)
            {
                _nextSummary = now + SecondsBetweenSummaries * _second;
                Console.WriteLine(_summary);
                return true;
            }

            return now >= _nextCounters && PrintCounters(sampler.Counters, now);
        }

        /// <summary>The samples for each line.</summary>
        private static int Decimation(double sampleRateHz) =>
            Settings.OutputDecimation > 0 ? Settings.OutputDecimation
                : sampleRateHz > 1e9 ? 1000000
                : 1 + (int)((sampleRateHz - 0.001) / LinesPerSecond);

        private bool PrintCounters(Counters counters, long now)
        {
            _nextCounters = now + _second;
            long faults = counters.Late + counters.Missed + counters.Clipped + counters.Failed;
            if (faults == _faultsPrinted || Setup.Usb)
            {
                return false;
            }

            _faultsPrinted = faults;
            Write(_late, counters.Late);
            Write(_missed, counters.Missed);
            Write(_clipped, counters.Clipped);
            if (counters.Failed + counters.Restarts > 0)
            {
                Write(_failed, counters.Failed);
                Write(_restarts, counters.Restarts);
            }

            Console.WriteLine(_nothing);
            return true;
        }

        private void WriteChannel(int channel, double raw, double filtered)
        {
            if (channel > 0)
            {
                Console.Write(_comma);
            }

            if (_isInCounts)
            {
                Write((long)raw);
            }
            else
            {
                WriteDecimal(raw, 10_000);
            }

            Console.Write(_comma);
            WriteDecimal(filtered, _isInCounts ? 100 : 10_000);
        }

        /// <summary>Writes a number in hundredths or in ten-thousandths.</summary>
        private void WriteDecimal(double value, int parts)
        {
            double size = value < 0 ? -value : value;
            long scaled = (long)((size < Largest ? size : Largest) * parts + 0.5);
            if (value < 0 && scaled > 0)
            {
                Console.Write(_minus);
            }

            Write(scaled / parts);
            Console.Write(_point);
            if (parts > 100)
            {
                Console.Write(_padded[(int)(scaled / 100 % 100)]);
            }

            Console.Write(_padded[(int)(scaled % 100)]);
        }

        private void Write(string caption, long value)
        {
            Console.Write(caption);
            Write(value);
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
