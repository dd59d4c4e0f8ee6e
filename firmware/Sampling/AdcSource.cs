#nullable enable
using System;
using System.Device.Adc;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>One to four channels of the chip's own ADC, read one after another.</summary>
    public sealed class AdcSource : Source
    {
        /// <summary>The highest count.</summary>
        public const int FullScale = 4095;

        private const int MostReads = 1024;

        private readonly AdcChannel[] _channels;
        private int _reads = 1;
        private double _atZero, _perCount = 1;

        /// <param name="channels">The ADC's channel numbers, which are not GPIO numbers. Use ADC1: ADC2 fails beside Wi-Fi.</param>
        /// <exception cref="ArgumentException">This chip cannot read one of them.</exception>
        public AdcSource(params int[] channels) : base(channels.Length)
        {
            // ADC pins are fixed, and SetPinFunction refuses them.
            var controller = new AdcController();
            _channels = new AdcChannel[channels.Length];
            for (int i = 0; i < channels.Length; i++)
            {
                try
                {
                    _channels[i] = controller.OpenChannel(channels[i]);
                    _channels[i].ReadValue();
                }
                catch (Exception failure)
                {
                    throw new ArgumentException(
                        "This chip cannot read ADC channel " + channels[i].ToString() + ". A channel's number is not its GPIO's.", failure);
                }
            }
        }

        /// <summary>Each sample is the mean of so many reads, in whole counts. The noise falls as their square root.</summary>
        public int ReadsPerSample
        {
            get => _reads;
            set => _reads = value >= 1 && value <= MostReads ? value : throw new ArgumentException("ReadsPerSample is 1 to 1024.");
        }

        public override bool GivesAdcCounts => _atZero == 0 && _perCount == 1;

        internal override double Lowest => _atZero + _perCount;

        internal override double Highest => _atZero + (FullScale - 1) * _perCount;

        internal override CountsReader? SingleCounts
        {
            get
            {
                if (Channels > 1 || !GivesAdcCounts)
                {
                    return null;
                }

                return _reads == 1 ? new CountsReader(_channels[0].ReadValue) : () => Mean(_channels[0]);
            }
        }

        /// <summary>Gives real readings in place of counts, such as 0 to 3.3 for volts. Call it before the sampler starts.</summary>
        public void ScaleTo(double atZero, double atFullScale)
        {
            if (double.IsNaN(atFullScale - atZero) || atFullScale <= atZero)
            {
                throw new ArgumentException("The reading at full scale must be above the one at zero.");
            }

            _atZero = atZero;
            _perCount = (atFullScale - atZero) / FullScale;
        }

        public override void Read(double[] readings)
        {
            AdcChannel[] channels = _channels;
            double atZero = _atZero, perCount = _perCount;
            bool isSingle = _reads == 1;
            for (int i = 0; i < channels.Length; i++)
            {
                readings[i] = atZero + perCount * (isSingle ? channels[i].ReadValue() : Mean(channels[i]));
            }
        }

        private int Mean(AdcChannel channel)
        {
            int reads = _reads, sum = reads / 2;
            for (int i = 0; i < reads; i++)
            {
                sum += channel.ReadValue();
            }

            return sum / reads;
        }
    }
}
