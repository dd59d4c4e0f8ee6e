#nullable enable
using System.Reflection;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.Sampling
{
    // A generated filter has no base class, and nanoFramework has no generics, so each number format has its delegates.
    public delegate float FloatProcess(float input);

    public delegate void FloatReset(float input);

    public delegate double FloatUnits(float output);

    public delegate double DoubleProcess(double input);

    public delegate void DoubleReset(double input);

    public delegate double DoubleUnits(double output);

    public delegate int FixedProcess(int input);

    public delegate void FixedReset(int input);

    public delegate double FixedUnits(int output);

    /// <summary>Reads a filter's HasValue.</summary>
    public delegate bool TruthReader();

    /// <summary>
    /// One instance of a generated filter, of any format:
    /// <c>new Channel(filter.Process, filter.Reset, SensorFilter.OutputFractionBits)</c>. With a calibration, add the
    /// filter's <c>ToUnits</c>.
    /// </summary>
    public sealed class Channel
    {
        // One of these three is set. They are fields, since a property would cost a call.
        internal readonly FloatProcess? Float;
        internal readonly DoubleProcess? Double;
        internal readonly FixedProcess? Fixed;

        /// <summary>The input's unit for each unit of the filter's output.</summary>
        internal readonly double Scale;

        /// <summary>The filter itself.</summary>
        internal readonly object? Instance;

        private readonly DoubleReset _reset;
        private readonly DoubleUnits? _toUnits;

        // Both are set for a filter that rejects bad readings and keeps its own value, and neither for any other.
        private TruthReader? _hasValue;
        private ValueReader? _value;

        public Channel(FloatProcess process, FloatReset reset, int outputFractionBits, FloatUnits? toUnits = null)
            : this(process.Target, outputFractionBits, input => reset((float)input))
        {
            Float = process;
            _toUnits = toUnits == null ? null : output => toUnits((float)output);
        }

        public Channel(DoubleProcess process, DoubleReset reset, int outputFractionBits, DoubleUnits? toUnits = null)
            : this(process.Target, outputFractionBits, reset)
        {
            Double = process;
            _toUnits = toUnits;
        }

        public Channel(FixedProcess process, FixedReset reset, int outputFractionBits, FixedUnits? toUnits = null)
            : this(process.Target, outputFractionBits, input => reset(SampleLoop.Whole(input)))
        {
            Fixed = process;
            _toUnits = toUnits == null ? null : output => toUnits((int)output);
        }

        private Channel(object? instance, int outputFractionBits, DoubleReset reset)
        {
            Instance = instance;
            Scale = FilterInfo.PowerOfTwo(-outputFractionBits);
            _reset = reset;
            if (instance?.GetType().GetMethod("get_HasValue") is MethodInfo hasValue && instance.GetType().GetMethod("get_Value") is MethodInfo value)
            {
                _hasValue = () => (bool)hasValue.Invoke(instance, null)!;
                _value = () => (double)value.Invoke(instance, null)!;
            }
        }

        /// <summary>Whether the filter rejects bad readings itself, and so is told of each read that fails.</summary>
        internal bool IsGuarded => _value != null;

        internal bool HasValue => _hasValue == null || _hasValue();

        /// <summary>Whether the value differs from the output.</summary>
        internal bool HasUnits => _toUnits != null || IsGuarded;

        /// <summary>
        /// For a filter that has <c>HasValue</c> and <c>Value</c>: <c>WithValue(() => filter.HasValue, () => filter.Value)</c>.
        /// Without this they are found by reflection, which allocates each time that they are read.
        /// </summary>
        public Channel WithValue(TruthReader hasValue, ValueReader value)
        {
            _hasValue = hasValue;
            _value = value;
            return this;
        }

        /// <summary>Settles as if this input had always been there.</summary>
        public void Reset(double input) => _reset(input);

        /// <summary>Filters one sample. The output is in the input's unit, whatever the format.</summary>
        public double Process(double input)
        {
            // Only fixed point has fraction bits, but a double may stand in for it.
            if (Float is FloatProcess process)
            {
                return process((float)input);
            }

            return (Fixed != null ? Fixed(SampleLoop.Whole(input)) : Double!(input)) * Scale;
        }

        /// <summary>An output of <see cref="Process"/> after the calibration, if there is one.</summary>
        public double ToUnits(double filtered) => _toUnits == null ? filtered : _toUnits(filtered / Scale);

        /// <summary>The value for the last output of <see cref="Process"/>: after any calibration and tare.</summary>
        internal double ValueOf(double filtered) => _value == null ? ToUnits(filtered) : _value();
    }
}
