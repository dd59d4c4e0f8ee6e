#nullable enable
using System;
using nanoFramework.Hardware.Esp32;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>The loop of a <see cref="Sampler"/>, whose source and filters are known only at run time.</summary>
    internal sealed class ChannelLoop : SampleLoop
    {
        // These are fields, since a property would cost a call.
        public readonly Channel[] Channels;

        /// <summary>The filters' last outputs.</summary>
        public readonly double[] Filtered;

        public ValuesHandler? OnValues;
        public CountsHandler? OnCounts;
        public double InputLow = -double.MaxValue, InputHigh = double.MaxValue;

        private readonly Source _source;

        /// <summary>The outputs after calibration; the same array as <see cref="Filtered"/> without one.</summary>
        private readonly double[] _values;

        /// <summary>What reads the source without an array, if it has one channel of whole counts.</summary>
        private CountsReader? _readCounts;

        public ChannelLoop(Source source, double sampleRateHz, Channel[] channels)
            : base(sampleRateHz, channels.Length, AreAllGuarded(channels))
        {
            _source = source;
            Channels = channels;
            Filtered = new double[channels.Length];
            _values = Filtered;
            foreach (Channel channel in channels)
            {
                _values = channel.HasUnits ? new double[channels.Length] : _values;
            }
        }

        public bool HasValue
        {
            get
            {
                bool hasValue = HasRead;
                for (int i = 0; AreGuarded && i < Channels.Length; i++)
                {
                    hasValue &= Channels[i].HasValue;
                }

                return hasValue;
            }
        }

        protected override bool GivesAdcCounts => _source.GivesAdcCounts;

        protected override void ReadInto(double[] readings) => _source.Read(readings);

        protected override void ResetTo(double[] levels)
        {
            for (int i = 0; i < Channels.Length; i++)
            {
                Channels[i].Reset(levels[i]);
            }
        }

        protected override void StandIn(double[] inputs)
        {
            for (int i = 0; i < Channels.Length; i++)
            {
                Filtered[i] = Channels[i].Process(inputs[i]);
            }
        }

        protected override void TakeUpSettings()
        {
            base.TakeUpSettings();
            Lowest = _source.Lowest > InputLow ? _source.Lowest : InputLow;
            Highest = _source.Highest < InputHigh ? _source.Highest : InputHigh;
            _readCounts = _source.SingleCounts;
        }

        /// <summary>The first channel is kept in locals. Whatever else a sample needs costs one call more.</summary>
        protected override bool TakeSamples()
        {
            CountsReader? readCounts = _readCounts;
            Channel first = Channels[0];
            FloatProcess? inFloat = first.Float;
            FixedProcess? inFixed = readCounts != null || GivesAdcCounts ? first.Fixed : null;
            Recorder? recorder = Pacer.Recorder;
            byte[]? bytes = recorder == null || recorder.IsReal ? null : recorder.Bytes;
            bool needsMore = Channels.Length > 1 || AreGuarded || OnValues != null || (recorder != null && bytes == null);
            CountsHandler? onCounts = OnCounts;
            double[] fresh = Fresh, latest = Filtered;
            double scale = first.Scale, toStream = recorder == null ? 0 : recorder.ToStream;
            double lowest = Lowest, highest = Highest;
            double dueAt = DueAt, period = Pacer.Period, lateness = Pacer.Lateness, raw = fresh[0], overdue;
            int counts = (int)raw, position = Position, length = SampleLength, pause = Pause;

            // A long loads faster from a local than as a constant.
            long checksum = Checksum, sixBytes = Frame.SixBytes, modulus = Frame.Modulus, lowWord = 0xFFFFFFFFL;

            // Leaving a try block is slow, so one holds the whole loop. A flag tells a read's fault from a handler's.
            bool isReading = false;
            try
            {
                while (true)
                {
                    double filtered;
                    if (inFloat != null)
                    {
                        filtered = inFloat((float)raw);
                    }
                    else
                    {
                        filtered = inFixed != null ? inFixed(counts) * scale : first.Process(raw);
                    }

                    latest[0] = filtered;
                    if (bytes != null)
                    {
                        // As Recorder.Put.
                        int output = (int)(filtered * toStream);
                        bytes[position] = (byte)(counts >> 8);
                        bytes[position + 1] = (byte)counts;
                        bytes[position + 2] = (byte)(output >> 24);
                        bytes[position + 3] = (byte)(output >> 16);
                        bytes[position + 4] = (byte)(output >> 8);
                        bytes[position + 5] = (byte)output;
                        checksum = (checksum * sixBytes + ((long)counts << 32) + (output & lowWord)) % modulus;
                    }

                    if (needsMore)
                    {
                        fresh[0] = raw;
                        checksum = TakeRest(position, checksum);
                    }
                    else
                    {
                        onCounts?.Invoke(counts, filtered);
                    }

                    if ((position += length) == pause
                        || (overdue = (long)HighResTimer.GetCurrent() - (dueAt += period)) < 0 || overdue > lateness)
                    {
                        Raw[0] = raw;
                        if (!Attend(position, checksum))
                        {
                            return true;
                        }

                        position = Position;
                        checksum = Checksum;
                        pause = Pause;
                        dueAt = DueAt;
                    }

                    isReading = true;
                    if (readCounts != null)
                    {
                        raw = counts = readCounts();
                        if (raw < lowest || raw > highest)
                        {
                            Pacer.Counters.ClippedCount++;
                        }
                    }
                    else
                    {
                        _source.Read(fresh);
                        if (!Judge())
                        {
                            break;
                        }

                        counts = (int)(raw = fresh[0]);
                    }

                    isReading = false;
                }
            }
            catch (Exception failure)
            {
                if (!isReading)
                {
                    throw;
                }

                Fail(failure);
            }

            Raw[0] = raw;
            Report(position, checksum);
            return false;
        }

        private static bool AreAllGuarded(Channel[] channels)
        {
            bool are = true;
            foreach (Channel channel in channels)
            {
                are &= channel.IsGuarded;
            }

            return are;
        }

        /// <summary>Filters and records what the loop has not, and calls the handlers. Returns the checksum.</summary>
        private long TakeRest(int position, long checksum)
        {
            Channel[] channels = Channels;
            double[] raw = Raw, filtered = Filtered, fresh = Fresh;
            raw[0] = fresh[0];
            for (int i = 1; i < channels.Length; i++)
            {
                double reading = raw[i] = fresh[i];
                FloatProcess? inFloat = channels[i].Float;
                filtered[i] = inFloat != null ? inFloat((float)reading) : channels[i].Process(reading);
            }

            if (Pacer.Recorder is Recorder recorder)
            {
                checksum = recorder.Put(position, raw, filtered, checksum);
            }

            if (AreGuarded && (OnCounts != null || OnValues != null) && !HasValue)
            {
                return checksum;
            }

            OnCounts?.Invoke((int)raw[0], filtered[0]);
            if (OnValues is ValuesHandler onValues)
            {
                for (int i = 0; _values != filtered && i < channels.Length; i++)
                {
                    _values[i] = channels[i].ValueOf(filtered[i]);
                }

                onValues(fresh, _values);
            }

            return checksum;
        }
    }
}
