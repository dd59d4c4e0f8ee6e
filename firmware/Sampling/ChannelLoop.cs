#nullable enable
using System;
using nanoFramework.Hardware.Esp32;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>The loop of a <see cref="Sampler"/>, whose source and filters are known only at run time.</summary>
    internal sealed class ChannelLoop : SampleLoop
    {
        /// <summary>What <see cref="ReadAll"/> gives for readings that are not numbers.</summary>
        private const int NoCounts = int.MinValue;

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

        private readonly double[] _unwanted = new double[1];
        private readonly CountsReader _readAll;

        /// <summary>What reads the source without an array, if it has one channel of whole counts.</summary>
        private CountsReader? _readCounts;

        /// <summary>Whether the first channel's reading is an int.</summary>
        private bool _isWhole;

        public ChannelLoop(Source source, double sampleRateHz, Channel[] channels)
            : base(sampleRateHz, channels.Length, AreAllGuarded(channels))
        {
            _source = source;
            _readAll = ReadAll;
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
            _isWhole = _readCounts != null || GivesAdcCounts;
        }

        /// <summary>The first channel is kept in locals. Whatever else a sample needs costs one call more.</summary>
        protected override bool TakeSamples()
        {
            bool isDirect = _readCounts != null;
            CountsReader read = _readCounts ?? _readAll;
            Channel first = Channels[0];
            FloatProcess? inFloat = _isWhole ? first.Float : null;
            FixedProcess? inFixed = _isWhole ? first.Fixed : null;
            Recorder? recorder = Pacer.Recorder;
            byte[]? bytes = recorder == null || recorder.IsReal ? null : recorder.Bytes;
            bool needsMore = !isDirect || AreGuarded || OnValues != null || (recorder != null && bytes == null);
            CountsHandler? onCounts = needsMore ? null : OnCounts;
            ref double latest = ref Filtered[0];

            // TakeRest keeps the last good reading of a source that is not read directly.
            ref double lastCounts = ref isDirect ? ref Raw[0] : ref _unwanted[0];
            double scale = first.Scale, toStream = recorder == null ? 0 : recorder.ToStream;
            double dueAt = Pacer.NextDue, period = Pacer.Period, lateness = Pacer.Lateness;
            int lowest = isDirect ? Whole(Lowest) : NoCounts + 1, highest = isDirect ? Whole(Highest) : int.MaxValue;
            int counts = (int)Fresh[0], position = Position, length = SampleLength, pause = Pause;

            // A long loads faster from a local than as a constant.
            long checksum = Checksum, sixBytes = Frame.SixBytes, modulus = Frame.Modulus, lowWord = 0xFFFFFFFFL;

            // Leaving a try block is slow, so one holds the whole loop. A flag tells a read's fault from a handler's.
            bool isReading = false;
            try
            {
                while (true)
                {
                    // The usual case comes last, where it needs no jump.
                    double filtered;
                    if (inFloat == null)
                    {
                        filtered = inFixed != null
                            ? inFixed(counts) * scale
                            : first.Process(_isWhole ? counts : Fresh[0]);
                    }
                    else
                    {
                        filtered = inFloat(counts);
                    }

                    latest = filtered;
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

                    if (onCounts == null)
                    {
                        checksum = needsMore ? TakeRest(counts, position, checksum) : checksum;
                    }
                    else
                    {
                        onCounts(counts, filtered);
                    }

                    if ((position += length) == pause)
                    {
                        lastCounts = counts;
                        if (!Report(position, checksum))
                        {
                            return true;
                        }

                        position = Position;
                        checksum = Checksum;
                        pause = Pause;
                    }

                    double overdue = (long)HighResTimer.GetCurrent() - (dueAt += period);
                    if (overdue < 0 || overdue > lateness)
                    {
                        lastCounts = counts;
                        if (!Await(position, checksum))
                        {
                            return true;
                        }

                        dueAt = Pacer.NextDue;
                    }

                    isReading = true;
                    counts = read();
                    isReading = false;
                    if (counts < lowest || counts > highest)
                    {
                        if (!isDirect)
                        {
                            break;
                        }

                        Pacer.Counters.ClippedCount++;
                    }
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

            lastCounts = counts;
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

        /// <summary>Reads and judges every channel. Returns the first one's counts, if it has any.</summary>
        private int ReadAll()
        {
            _source.Read(Fresh);
            if (!Judge())
            {
                return NoCounts;
            }

            return _isWhole ? (int)Fresh[0] : 0;
        }

        /// <summary>Filters and records what the loop has not, and calls the handlers. Returns the checksum.</summary>
        private long TakeRest(int counts, int position, long checksum)
        {
            Channel[] channels = Channels;
            double[] raw = Raw, filtered = Filtered, fresh = Fresh;
            raw[0] = _isWhole ? fresh[0] = counts : fresh[0];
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
