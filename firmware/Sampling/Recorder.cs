#nullable enable
using System;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>
    /// Packs every sample into frames for <c>nanoiir capture</c>; a subclass sends them. A frame holds only neighbouring
    /// samples, so the host can see every gap.
    /// </summary>
    public abstract class Recorder
    {
        internal const int FirstSample = Frame.HeaderLength + 4, CountsLength = 6, RealLength = 16;

        /// <summary>A frame leaves about so many times a second, or when it is full.</summary>
        private const int FramesPerSecond = 20;

        /// <summary>So much spare time lets a frame drain and something else follow it, even at 115200 baud.</summary>
        private const double AmpleMicroseconds = 20_000;

        // The loops write to the frame themselves.
        internal readonly byte[] Bytes;
        internal int SampleLength, PerFrame;
        internal bool IsReal;

        /// <summary>What an output is multiplied by to make the int that is sent.</summary>
        internal double ToStream;

        private readonly Frame _frame = new Frame();
        private readonly int _longestFrame, _mostChannels;
        private int _channels;
        private byte _type, _sequence;

        /// <param name="filter">The filter. Without it, the ADC's counts are sent in the longer form that suits any sensor.</param>
        /// <param name="longestFrame">In bytes, from 77 to 128.</param>
        /// <param name="mostChannels">Further channels are left out.</param>
        protected Recorder(FilterInfo? filter, int longestFrame, int mostChannels)
        {
            Filter = filter;
            Bytes = _frame.Bytes;
            _longestFrame = longestFrame;
            _mostChannels = mostChannels;
        }

        private FilterInfo? Filter { get; }

        /// <summary>Whether an <see cref="IdleHandler"/> that is given this time can write without meeting a frame in the FIFO.</summary>
        public static bool IsBetweenFrames(double spareMicroseconds) => spareMicroseconds == 0 || spareMicroseconds > AmpleMicroseconds;

        /// <summary>Writes a reading and its output as doubles, and returns the checksum with them in it.</summary>
        internal static long PutReals(byte[] bytes, int at, double raw, double output, long checksum)
        {
            long bits = BitConverter.DoubleToInt64Bits(raw), modulus = Frame.Modulus, lowWord = 0xFFFFFFFFL;
            for (int end = at + RealLength; ; bits = BitConverter.DoubleToInt64Bits(output))
            {
                int high = (int)(bits >> 32), low = (int)bits;
                bytes[at] = (byte)(high >> 24);
                bytes[at + 1] = (byte)(high >> 16);
                bytes[at + 2] = (byte)(high >> 8);
                bytes[at + 3] = (byte)high;
                bytes[at + 4] = (byte)(low >> 24);
                bytes[at + 5] = (byte)(low >> 16);
                bytes[at + 6] = (byte)(low >> 8);
                bytes[at + 7] = (byte)low;
                checksum = (((((checksum << 32) + (high & lowWord)) % modulus) << 32) + (bits & lowWord)) % modulus;
                if ((at += 8) == end)
                {
                    return checksum;
                }
            }
        }

        /// <summary>The samples in each frame.</summary>
        internal int SamplesPerFrame(int channels, bool givesAdcCounts, double sampleRateHz)
        {
            int most = (_longestFrame - FirstSample - Frame.ChecksumLength) / Length(channels, givesAdcCounts);
            return sampleRateHz < FramesPerSecond * most ? 1 + (int)(sampleRateHz / FramesPerSecond) : most;
        }

        /// <summary>Gets ready for a sampler.</summary>
        internal virtual void Begin(int channels, bool givesAdcCounts, double sampleRateHz, Counters counters)
        {
            IsReal = SendsReal(givesAdcCounts);
            _channels = Sent(channels);
            _type = (byte)((IsReal ? Protocol.RealSamples : Protocol.Samples) + _channels - 1);
            ToStream = IsReal ? 1 : FilterInfo.PowerOfTwo(Filter!.StreamFractionBits);
            SampleLength = Length(channels, givesAdcCounts);
            PerFrame = SamplesPerFrame(channels, givesAdcCounts, sampleRateHz);
        }

        /// <summary>
        /// Writes a sample at a place in the frame, and returns the checksum with it in it. The first channel's counts
        /// are left out, since the loop has written them.
        /// </summary>
        internal long Put(int at, double[] raw, double[] filtered, long checksum)
        {
            byte[] bytes = Bytes;
            int channels = _channels;
            if (IsReal)
            {
                for (int i = 0; i < channels; i++, at += RealLength)
                {
                    checksum = PutReals(bytes, at, raw[i], filtered[i], checksum);
                }

                return checksum;
            }

            for (int i = 1; i < channels; i++)
            {
                int counts = (int)raw[i], output = (int)(filtered[i] * ToStream);
                bytes[at += CountsLength] = (byte)(counts >> 8);
                bytes[at + 1] = (byte)counts;
                bytes[at + 2] = (byte)(output >> 24);
                bytes[at + 3] = (byte)(output >> 16);
                bytes[at + 4] = (byte)(output >> 8);
                bytes[at + 5] = (byte)output;
                checksum = (checksum * Frame.SixBytes + ((long)counts << 32) + (output & 0xFFFFFFFFL)) % Frame.Modulus;
            }

            return checksum;
        }

        /// <summary>
        /// Sends the frame, if it holds anything, and starts one whose first sample has this number. Returns the new
        /// frame's checksum so far.
        /// </summary>
        internal long NextFrame(long number, int end, long checksum)
        {
            if (end > FirstSample)
            {
                _frame.Seal(_type, _sequence++, end, checksum);
                Send(Bytes, end + Frame.ChecksumLength);
            }

            _frame.PutWord(Frame.HeaderLength, (int)number);
            return ((Frame.Seed << 32) + (number & 0xFFFFFFFFL)) % Frame.Modulus;
        }

        protected abstract void Send(byte[] frame, int length);

        private bool SendsReal(bool givesAdcCounts) => Filter == null || !givesAdcCounts;

        private int Sent(int channels) => channels < _mostChannels ? channels : _mostChannels;

        private int Length(int channels, bool givesAdcCounts) =>
            Sent(channels) * (SendsReal(givesAdcCounts) ? RealLength : CountsLength);
    }
}
