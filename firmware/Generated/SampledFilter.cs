#nullable enable
namespace NanoIir.Firmware.Sampling
{
    /// <summary>One channel of a generated sampler. A filter overrides the members whose keys its design has.</summary>
    internal abstract class SampledFilter
    {
        /// <summary>The last sample's value, in its unit; NaN while there is none.</summary>
        public abstract double Value { get; }

        public virtual bool IsStable => true;

        public virtual bool IsDue => false;

        public virtual int Rejected => 0;

        public virtual double TareValue { get; set; }

        public virtual void Tare()
        {
        }

        /// <summary>Settles as if this input had always been there.</summary>
        public abstract void Settle(double reading);

        /// <summary>Filters one sample outside the loop. The output is in the input's unit.</summary>
        public abstract double Step(double reading);
    }
}
