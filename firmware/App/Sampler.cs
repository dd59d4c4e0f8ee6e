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

        /// <summary>A frame of so few samples fits the FIFO beside a reply. Between longer ones the host is heard only at half time.</summary>
        private const int SharesFifo = 8;

        private readonly AdcChannel _adc;
        private readonly BoardState _state;
        private readonly HostLink _link;
        private readonly Frame _frame = new Frame();
        private readonly Filter _filter = new Filter();
        private readonly ConsolePlot _console;
        private byte _sequence;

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
            int full = FirstSample + BytesPerSample * perFrame, position = FirstSample;
            int decimation = ConsolePlot.Decimation(info.SampleRateHz), untilPrint = decimation, untilPoll = perFrame;
            long number = 0, checksum = Begin(0);

            int first = adc.ReadValue();
            filter.Reset(first);
            trial?.Settle(first);
            double start = (long)HighResTimer.GetCurrent() + period;
            while (true)
            {
                double due = start + number * period, overdue;
                while ((overdue = (long)HighResTimer.GetCurrent() - due) < 0)
                {
                    if (overdue < -SpareTime && (!state.Streaming || perFrame <= SharesFifo) && _link.Poll() && state.Info != info)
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
                        Send(position, checksum);
                        checksum = Begin(number += missed);
                        position = FirstSample;
                    }
                }

                if (raw < lowest || raw > highest)
                {
                    state.Clipped++;
                }

                double filtered = (trial == null ? filter.Process(raw) : trial.Filter(raw)) * toCounts;
                UserCode.OnSample(raw, filtered);
                number++;
                state.Taken++;

                int output = (int)(filtered * toStream);
                bytes[position] = (byte)(raw >> 8);
                bytes[position + 1] = (byte)raw;
                bytes[position + 2] = (byte)(output >> 24);
                bytes[position + 3] = (byte)(output >> 16);
                bytes[position + 4] = (byte)(output >> 8);
                bytes[position + 5] = (byte)output;
                checksum = (checksum * Frame.SixBytes + ((long)raw << 32) + (output & 0xFFFFFFFFL)) % Frame.Modulus;
                if ((position += BytesPerSample) == full)
                {
                    Send(position, checksum);
                    checksum = Begin(number);
                    position = FirstSample;
                    untilPoll = 1 + perFrame / 2;
                }

                if (--untilPrint == 0)
                {
                    untilPrint = decimation;
                    _console.Print(raw, filtered);
                }

                // This poll also keeps a board that has no spare time from going deaf.
                if (--untilPoll == 0)
                {
                    untilPoll = perFrame;
                    if (_link.Poll() && state.Info != info)
                    {
                        return;
                    }
                }
            }
        }

        /// <summary>Starts a frame at a sample's number, and returns its checksum so far.</summary>
        private long Begin(long number)
        {
            _frame.Rewind();
            _frame.Put(number, 4);
            return ((Frame.Seed << 32) + (number & 0xFFFFFFFFL)) % Frame.Modulus;
        }

        private void Send(int end, long checksum)
        {
            if (_state.Streaming && end > FirstSample)
            {
                _frame.Seal(Protocol.Samples, _sequence++, end, checksum);
                _link.Send(_frame);
            }
        }
    }
}
