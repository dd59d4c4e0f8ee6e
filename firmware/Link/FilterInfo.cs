#nullable enable
using System;

namespace NanoIir.Firmware.Link
{
    /// <summary>
    /// What both ends must know of a filter. On the wire: fingerprint (text), format (text), sample rate (the bits of a
    /// double), input minimum and maximum (4 each), output fraction bits (1) and output bits (1). The extension, which
    /// the first release did not have, is the median's length (1), whether the input is real (1), and its ends (doubles).
    /// </summary>
    public sealed class FilterInfo
    {
        public const int WireLength = 34, ExtensionLength = 18;

        /// <summary>A text has so many ASCII bytes, padded with zeros.</summary>
        internal const int TextLength = 8;

        public FilterInfo(
            string fingerprint, string format, double sampleRateHz, int inputMin, int inputMax, int outputFractionBits, int outputBits)
        {
            Fingerprint = fingerprint;
            Format = format;
            SampleRateHz = sampleRateHz;
            InputMin = inputMin;
            InputMax = inputMax;
            OutputFractionBits = outputFractionBits;
            OutputBits = outputBits;
            InputLow = inputMin;
            InputHigh = inputMax;
        }

        public string Fingerprint { get; }

        public string Format { get; }

        public double SampleRateHz { get; }

        public int InputMin { get; }

        public int InputMax { get; }

        public int OutputFractionBits { get; }

        /// <summary>For input in range, the output stays within +/- 2^OutputBits counts.</summary>
        public int OutputBits { get; }

        /// <summary>The samples in the running median; 0 if there is none.</summary>
        public int MedianLength { get; set; }

        /// <summary>Whether the input is a real number, and not whole counts.</summary>
        public bool InputIsReal { get; set; }

        /// <summary>The input range's lower end, with any fraction.</summary>
        public double InputLow { get; set; }

        /// <summary>The input range's upper end, with any fraction.</summary>
        public double InputHigh { get; set; }

        /// <summary>
        /// The fraction bits of a streamed output: as many as an int has room for, even if the ADC's 12 bits exceed the
        /// input range.
        /// </summary>
        public int StreamFractionBits
        {
            get
            {
                int bits = 31 - OutputBits;
                for (int reach = InputMax > -InputMin ? InputMax : -InputMin; InputMax < 4095 && reach > 0 && reach < 2 * 4095; reach *= 2)
                {
                    bits--;
                }

                return bits;
            }
        }

        public static FilterInfo Read(Frame frame) => new FilterInfo(
            ReadText(frame), ReadText(frame), BitConverter.Int64BitsToDouble(frame.Take(8)), (int)frame.Take(4),
            (int)frame.Take(4), (int)frame.Take(1), (int)frame.Take(1));

        /// <summary>2^exponent; CoreLibrary has no Math.</summary>
        public static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((long)(1023 + exponent) << 52);

        public void Write(Frame frame)
        {
            WriteText(frame, Fingerprint);
            WriteText(frame, Format);
            frame.Put(BitConverter.DoubleToInt64Bits(SampleRateHz), 8);
            frame.Put(InputMin, 4);
            frame.Put(InputMax, 4);
            frame.Put(OutputFractionBits, 1);
            frame.Put(OutputBits, 1);
        }

        public void WriteExtension(Frame frame)
        {
            frame.Put(MedianLength, 1);
            frame.Put(InputIsReal ? 1 : 0, 1);
            frame.Put(BitConverter.DoubleToInt64Bits(InputLow), 8);
            frame.Put(BitConverter.DoubleToInt64Bits(InputHigh), 8);
        }

        /// <summary>Reads the extension, if the frame goes on far enough to have one.</summary>
        public void ReadExtension(Frame frame)
        {
            if (frame.Remaining >= ExtensionLength)
            {
                MedianLength = (int)frame.Take(1);
                InputIsReal = frame.Take(1) != 0;
                InputLow = BitConverter.Int64BitsToDouble(frame.Take(8));
                InputHigh = BitConverter.Int64BitsToDouble(frame.Take(8));
            }
        }

        internal static string ReadText(Frame frame)
        {
            char[] letters = new char[TextLength];
            int length = 0;
            for (int i = 0; i < TextLength; i++)
            {
                int letter = (int)frame.Take(1);
                if (letter > ' ' && letter < 127)
                {
                    letters[length++] = (char)letter;
                }
            }

            return new string(letters, 0, length);
        }

        internal static void WriteText(Frame frame, string text)
        {
            for (int i = 0; i < TextLength; i++)
            {
                frame.Put(i < text.Length ? text[i] : 0, 1);
            }
        }
    }
}
