#nullable enable
using System;

namespace NanoIir.Firmware.Dsp
{
    /// <summary>
    /// A cascade of Direct Form II transposed sections in float, for coefficients that arrive at run time.
    /// It gives the same bits as the generated class. Each section is six table entries, b0, b1, b2, a1, a2 and gain:
    /// <code>
    /// y  = b0*x + s1
    /// s1 = b1*x - a1*y + s2
    /// s2 = b2*x - a2*y
    /// </code>
    /// and the next section takes y*gain. Input out of range is filtered as it is.
    /// </summary>
    public sealed class FloatCascade : ICascade
    {
        private const int Row = 6;

        private readonly float[] _table;
        private readonly float[] _state;
        private readonly float _zero;

        /// <param name="table">The entries, each as the bits of a double.</param>
        public FloatCascade(long[] table)
        {
            if (table.Length == 0 || table.Length % Row != 0)
            {
                throw new ArgumentException("A section has six entries.");
            }

            _table = new float[table.Length];
            _state = new float[2 * table.Length / Row];

            // The generated class leaves out zero terms, which can change the sign of a zero output. Adding +0 makes
            // both positive; adding -0 changes nothing.
            _zero = -0f;
            for (int i = 0; i < table.Length; i++)
            {
                _table[i] = (float)BitConverter.Int64BitsToDouble(table[i]);
                _zero = table[i] == 0 ? 0f : _zero;
            }
        }

        /// <summary>Settles as if this input had always been there.</summary>
        public void Reset(float x)
        {
            float[] t = _table;
            for (int i = 0, s = 0; i < t.Length; i += Row, s += 2)
            {
                float y = x * (float)(((double)t[i] + t[i + 1] + t[i + 2]) / (1.0 + t[i + 3] + t[i + 4]));
                _state[s] = y - t[i] * x;
                _state[s + 1] = t[i + 2] * x - t[i + 4] * y;
                x = y * t[i + 5];
            }
        }

        /// <summary>Filters one sample.</summary>
        public float Process(float x)
        {
            float[] t = _table, state = _state;
            for (int i = 0, s = 0; i < t.Length; i += Row, s += 2)
            {
                float y = t[i] * x + state[s];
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
