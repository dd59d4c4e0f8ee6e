#nullable enable
namespace NanoIir.Firmware.Dsp
{
    /// <summary>A cascade of any format. A double holds every format's output exactly.</summary>
    public interface ICascade
    {
        /// <summary>Settles as if this input had always been there.</summary>
        void Settle(int counts);

        /// <summary>Filters one sample. A fixed-point output keeps its fraction bits.</summary>
        double Filter(int counts);
    }
}
