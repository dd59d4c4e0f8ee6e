#nullable enable
using System;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>The values of one sample, with their marks. It does not change once you have it.</summary>
    internal sealed class Reading
    {
        private readonly double[] _values;
        private readonly string _unit;
        private readonly int _decimals;

        internal Reading(int channels, string unit, int decimals)
        {
            _values = new double[channels];
            _unit = unit;
            _decimals = decimals;
        }

        /// <summary>The first channel's value, in its unit; NaN if there is none.</summary>
        public double Value => _values[0];

        /// <summary>Whether every channel has a value.</summary>
        public bool HasValue { get; private set; }

        /// <summary>Whether every channel is at rest. Without follow-steps, any value counts as stable.</summary>
        public bool IsStable { get; private set; }

        /// <summary>Why the last read failed; null if it did not.</summary>
        public Exception? Failure { get; private set; }

        /// <summary>A channel's value. They are numbered from zero.</summary>
        public double this[int channel] => _values[channel];

        /// <summary>"500.0 g", "497.3 g (moving)", "0.02, 0.10, 9.81 m/s²", or "no value" and the cause.</summary>
        public override string ToString()
        {
            if (!HasValue)
            {
                return "no value: " + (Failure == null ? "the readings are rejected" : Failure.Message);
            }

            string text = Number(_values[0]);
            for (int i = 1; i < _values.Length; i++)
            {
                text += ", " + Number(_values[i]);
            }

            return text + (_unit.Length == 0 ? "" : " " + _unit) + (IsStable ? "" : " (moving)");
        }

        internal void Fill(SampledFilter[] filters, bool isLive, Exception? failure)
        {
            bool hasValue = true, isStable = true;
            for (int i = 0; i < filters.Length; i++)
            {
                _values[i] = isLive ? filters[i].Value : double.NaN;
                hasValue &= !double.IsNaN(_values[i]);
                isStable &= filters[i].IsStable;
            }

            HasValue = hasValue;
            IsStable = hasValue && isStable;
            Failure = failure;
        }

        internal void Fill(Reading other)
        {
            Array.Copy(other._values, _values, _values.Length);
            HasValue = other.HasValue;
            IsStable = other.IsStable;
            Failure = other.Failure;
        }

        private string Number(double value)
        {
            double halfDigit = 0.5;
            for (int i = 0; i < _decimals; i++)
            {
                halfDigit /= 10;
            }

            // An empty scale would otherwise show "-0.0".
            return (value > -halfDigit && value < halfDigit ? 0.0 : value).ToString("F" + _decimals.ToString());
        }
    }
}
