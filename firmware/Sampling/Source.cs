#nullable enable
using System;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>Reads a sensor that gives whole counts.</summary>
    public delegate int CountsReader();

    /// <summary>Reads a sensor that gives a real number.</summary>
    public delegate double ValueReader();

    /// <summary>Reads a sensor with several channels, and stores one reading for each.</summary>
    public delegate void ValuesReader(double[] readings);

    /// <summary>
    /// Where readings come from: your own code for any sensor, or an <see cref="AdcSource"/>. The code may throw; that
    /// read is then counted as failed, and so is one that gives NaN or infinity.
    /// </summary>
    public class Source
    {
        private readonly CountsReader? _counts;
        private readonly ValueReader? _value;
        private readonly ValuesReader? _values;

        public Source(CountsReader read) : this(1) => _counts = read;

        public Source(ValueReader read) : this(1) => _value = read;

        /// <param name="channels">1 to 4.</param>
        /// <param name="read">Reads them all.</param>
        public Source(int channels, ValuesReader read) : this(channels) => _values = read;

        private protected Source(int channels)
        {
            if (channels < 1 || channels > Protocol.MaxChannels)
            {
                throw new ArgumentException("A source has 1 to 4 channels.");
            }

            Channels = channels;
        }

        public int Channels { get; }

        /// <summary>Whether every reading is a whole number from 0 to 4095.</summary>
        public virtual bool GivesAdcCounts => false;

        /// <summary>The ends of the readings that are not clipped.</summary>
        internal virtual double Lowest => -double.MaxValue;

        internal virtual double Highest => double.MaxValue;

        /// <summary>What reads it with no call in between, if it has one channel of whole counts.</summary>
        internal virtual CountsReader? SingleCounts => GetType() == typeof(Source) ? _counts : null;

        /// <summary>Stores one reading for each channel.</summary>
        public virtual void Read(double[] readings)
        {
            if (_values != null)
            {
                _values(readings);
            }
            else
            {
                readings[0] = _counts != null ? _counts() : _value!();
            }
        }
    }
}
