#nullable enable
using System.Device.Adc;
using nanoFramework.Hardware.Esp32;
using NanoIir.Firmware.Dsp;
using NanoIir.Firmware.Link;
using Filter = NanoIir.Generated.SensorFilter;

namespace NanoIir.Firmware.App
{
    /// <summary>
    /// The sampling loop. Sample n is due at start + n * period, so the rate never drifts. Timer events and sleeps move
    /// in steps of 10 ms on this platform, so the loop polls the clock instead. It is one long method on locals, because
    /// a call costs as much as half a filter section. It allocates nothing.
    /// </summary>
    internal sealed class Sampler
    {
        private const int AdcMax = 4095;
        private const int BytesPerSample = 6, FirstSample = Frame.HeaderLength + 4;
        private const int MostPerFrame = (Frame.MaxPayload - 4) / BytesPerSample;

        /// <summary>The host is listened to while the next sample is at least this far off, in microseconds.</summary>
        private const double SpareTime = 400;

        /// <summary>
        /// A frame of so few samples fits the FIFO beside a reply. Between longer ones the host is heard only at half time.
        /// </summary>
        private const int SharesFifo = 8;

        private readonly AdcChannel _adc;
        private readonly BoardState _state;
        private readonly HostLink _link;
        private readonly Frame _frame = new Frame();
        private readonly Filter _filter = new Filter();
        private readonly ConsolePlot _console;
        private byte _sequence;

        /// <summary>The number of the frame's first sample, and how many of its samples the counters have.</summary>
        private long _number;
        private int _counted;

        public Sampler(AdcChannel adc, BoardState state, HostLink link)
        {
            _adc = adc;
            _state = state;
            _link = link;
            _console = new ConsolePlot(state);
        }

        /// <summary>Samples until the host changes the filter.</summary>
        public void Run()
        {
            AdcChannel adc = _adc;
            BoardState state = _state;
            Filter filter = _filter;
            ICascade? trial = state.NewTrial();
            FilterInfo info = state.Info;
            byte[] bytes = _frame.Bytes;
            double period = 1e6 / info.SampleRateHz, lateness = period / 4;
            double toCounts = FilterInfo.PowerOfTwo(-info.OutputFractionBits), toStream = FilterInfo.PowerOfTwo(info.StreamFractionBits);
            int lowest = info.InputMin > 1 ? info.InputMin : 1, highest = info.InputMax < AdcMax ? info.InputMax : AdcMax - 1;

            // A frame leaves about 25 times a second, or when it is full.
            int perFrame = info.SampleRateHz < 25 * MostPerFrame ? 1 + (int)(info.SampleRateHz / 25) : MostPerFrame;
            int full = FirstSample + BytesPerSample * perFrame, half = FirstSample + BytesPerSample * (perFrame / 2),
                position = FirstSample;
            int decimation = ConsolePlot.Decimation(info.SampleRateHz), untilPrint = decimation;

            // A small long loads faster from a local than as a constant.
            long sixBytes = Frame.SixBytes, modulus = Frame.Modulus, lowWord = 0xFFFFFFFFL;
            _number = _counted = 0;
            long checksum = NextFrame(position, 0, 0);

            int first = adc.ReadValue();
            filter.Reset(first);
            trial?.Settle(first);
            double start = (long)HighResTimer.GetCurrent() + period, due = start, overdue;
            while (true)
            {
                while ((overdue = (long)HighResTimer.GetCurrent() - due) < 0)
                {
                    if (overdue < -SpareTime && (!state.Streaming || perFrame <= SharesFifo) && Listen(position) != info)
                    {
                        return;
                    }
                }

                int raw = adc.ReadValue();
                if (overdue > lateness)
                {
                    long missed = (long)(overdue / period);
                    state.Late += overdue - missed * period > lateness ? 1 : 0;
                    if (missed > 0)
                    {
                        // A frame holds only neighbouring samples, so the host can see every gap.
                        state.Missed += missed;
                        checksum = NextFrame(position, checksum, missed);
                        position = FirstSample;
                        due = start + _number * period;

                        // A board that has no spare time must not go deaf.
                        if (Listen(position) != info)
                        {
                            return;
                        }
                    }
                }

                if (raw < lowest || raw > highest)
                {
                    state.Clipped++;
                }

                double filtered = (trial == null ? filter.Process(raw) : trial.Filter(raw)) * toCounts;
                UserCode.OnSample(raw, filtered);
                due += period;

                int output = (int)(filtered * toStream);
                bytes[position] = (byte)(raw >> 8);
                bytes[position + 1] = (byte)raw;
                bytes[position + 2] = (byte)(output >> 24);
                bytes[position + 3] = (byte)(output >> 16);
                bytes[position + 4] = (byte)(output >> 8);
                bytes[position + 5] = (byte)output;
                checksum = (checksum * sixBytes + ((long)raw << 32) + (output & lowWord)) % modulus;
                if ((position += BytesPerSample) == full)
                {
                    checksum = NextFrame(position, checksum, 0);
                    position = FirstSample;
                    due = start + _number * period;
                }

                if (--untilPrint == 0)
                {
                    untilPrint = decimation;
                    _console.Print(raw, filtered);
                }

                if (position == half && Listen(position) != info)
                {
                    return;
                }
            }
        }

        /// <summary>Brings the count of samples up to date, answers the host, and returns the filter that is now wanted.</summary>
        private FilterInfo Listen(int position)
        {
            int samples = (position - FirstSample) / BytesPerSample;
            _state.Taken += samples - _counted;
            _counted = samples;
            _link.Poll();
            return _state.Info;
        }

        /// <summary>
        /// Sends the frame if a host wants it, starts the next after any missed samples, and returns that one's checksum so
        /// far.
        /// </summary>
        private long NextFrame(int end, long checksum, long missed)
        {
            int samples = (end - FirstSample) / BytesPerSample;
            if (_state.Streaming && samples > 0)
            {
                _frame.Seal(Protocol.Samples, _sequence++, end, checksum);
                _link.Send(_frame.Bytes, end + Frame.ChecksumLength);
            }

            _state.Taken += samples - _counted;
            _counted = 0;
            _number += samples + missed;
            _frame.PutWord(Frame.HeaderLength, (int)_number);
            return ((Frame.Seed << 32) + (_number & 0xFFFFFFFFL)) % Frame.Modulus;
        }
    }
}
