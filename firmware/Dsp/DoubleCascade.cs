#nullable enable
using System;

namespace NanoIir.Firmware.Dsp
{
    /// <summary>
    /// A cascade of Direct Form II transposed sections in double, for coefficients that arrive at run time.
    /// It gives the same bits as the generated class. Each section is six table entries, b0, b1, b2, a1, a2 and gain:
    /// <code>
    /// y  = b0*x + s1
    /// s1 = b1*x - a1*y + s2
    /// s2 = b2*x - a2*y
    /// </code>
    /// and the next section takes y*gain. Input out of range is filtered as it is.
    /// </summary>
    public sealed class DoubleCascade : ICascade
    {
        private const int Row = 6;

        private readonly double[] _table;
        private readonly double[] _state;
        private readonly double _zero;

        /// <param name="table">The entries, each as the bits of a double.</param>
        public DoubleCascade(long[] table)
        {
            if (table.Length == 0 || table.Length % Row != 0)
            {
                throw new ArgumentException("A section has six entries.");
            }

            _table = new double[table.Length];
            _state = new double[2 * table.Length / Row];

            // The generated class leaves out zero terms, which can change the sign of a zero output. Adding +0 makes
            // both positive; adding -0 changes nothing.
            _zero = -0d;
            for (int i = 0; i < table.Length; i++)
            {
                _table[i] = BitConverter.Int64BitsToDouble(table[i]);
                _zero = table[i] == 0 ? 0d : _zero;
            }
        }

        /// <summary>Settles as if this input had always been there.</summary>
        public void Reset(double x)
        {
            double[] t = _table;
            for (int i = 0, s = 0; i < t.Length; i += Row, s += 2)
            {
                double y = x * ((t[i] + t[i + 1] + t[i + 2]) / (1.0 + t[i + 3] + t[i + 4]));
                _state[s] = y - t[i] * x;
                _state[s + 1] = t[i + 2] * x - t[i + 4] * y;
                x = y * t[i + 5];
            }
        }

        /// <summary>Filters one sample.</summary>
        public double Process(double x)
        {
            double[] t = _table, state = _state;
            for (int i = 0, s = 0; i < t.Length; i += Row, s += 2)
            {
                double y = t[i] * x + state[s];
                state[s] = t[i + 1] * x - t[i + 3] * y + state[s + 1];
                state[s + 1] = t[i + 2] * x - t[i + 4] * y;
                x = y * t[i + 5];
            }

            return x + _zero;
        }

        void ICascade.Settle(int counts) => Reset(counts);

        double ICascade.Filter(int counts) => Process(counts);
    }
}
